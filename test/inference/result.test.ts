import { inspect } from "node:util";
import { expect, test } from "vitest";
import { formatNumber } from "../../src/inference/format.js";
import { choice, either, numeric, readOptions, required } from "../../src/inference/options.js";
import { testResult } from "../../src/inference/result.js";

const fields = {
  method: "A test",
  statistic: 2.34567,
  statisticName: "t",
  df: 9,
  pValue: 0.0218,
  estimand: "the mean",
  estimate: 1.5,
  confInt: [0.25, Infinity],
  confLevel: 0.95,
  nullValue: 0,
  alternative: "greater",
  criticalValue: undefined,
  details: { weights: Float64Array.of(1, -Infinity) },
  warnings: ["Take care."],
};

test("a result prints as a report, in a template and in a terminal", () => {
  const result = testResult(fields);
  expect(`${result}`.split("\n")).toEqual([
    "\tA test",
    "",
    "t = 2.346, df = 9, p-value = 0.0218",
    "alternative hypothesis: the mean is greater than 0",
    "estimate of the mean: 1.5",
    "95% confidence interval: 0.25 to Infinity",
    "warning: Take care.",
  ]);
  expect(inspect(result)).toBe(`${result}`);
});

test("JSON keeps infinities, as strings", () => {
  const saved = JSON.parse(JSON.stringify(testResult(fields)));
  expect(saved).toEqual({ ...fields, confInt: [0.25, "Infinity"], details: { weights: [1, "-Infinity"] } });
  expect("criticalValue" in testResult(fields)).toBe(false);
});

test("a NaN anywhere is an error that names the field", () => {
  expect(() => testResult({ ...fields, details: { stages: [{ z: NaN }] } })).toThrow(/details\.stages\[0\]\.z/);
});

test("numbers are shown to four digits", () => {
  const shown = [0.58499, 55850.5, 2e-15, 1.23456e-7, 120000, -0, 0.99999].map((value) => formatNumber(value));
  expect(shown).toEqual(["0.585", "55850.5", "2e-15", "1.235e-7", "120000", "0", "1"]);
});

test("options get their defaults, and a wrong one is explained", () => {
  const set = {
    width: either(choice(["median"], "A rule."), numeric(undefined, { above: 0 }, "")),
    size: required(numeric(undefined, { integer: true, min: 2 }, "How many.")),
  };
  expect(readOptions({ size: 2 }, set)).toEqual({ width: "median", size: 2 });
  expect(readOptions({ size: 2, width: 3 }, set).width).toBe(3);
  expect(() => readOptions({}, set)).toThrow("size is required");
  expect(() => readOptions({ size: 2.5 }, set)).toThrow("size must be a whole number, at least 2, but is 2.5.");
  expect(() => readOptions({ size: 2, width: null }, set)).toThrow('"median" or a finite number, above 0, but is null');
  expect(() => readOptions({ size: 2, toString: 1 }, set)).toThrow(
    'Unknown option "toString". The options are width, size.',
  );
  expect(() => readOptions(0.95, set)).toThrow("object of options");
});
