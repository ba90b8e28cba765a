import { expect, test } from "vitest";
import * as library from "../../../../src/index.js";
import { normalMatrices } from "../../../../src/methods/examples.js";
import { expectClose } from "../../../support/close.js";
import { indices } from "../../mean-vectors/literal.js";

const { caiLiuXiaCovarianceTest, eigenSplitCalibration, eigenSplitCovarianceTest, heChenCovarianceTest } = library;
const { liChenCovarianceTest, Random, srivastavaYanagiharaTest, zhengCovarianceTest } = library;
const [x, y] = normalMatrices(new Random(1), 400, 30, 36);
const times = (rows, factor) => rows.map((row) => row.map((value) => value * factor));
const split = (first, second, options) => eigenSplitCovarianceTest(first, second, { bandwidthFactor: 1, ...options });

test("in small units no split is efficient, and the warning names epsilon", () => {
  const small = [times(x, 0.1), times(y, 0.1)];
  expect(split(x, y).warnings).toEqual([]);
  expect(split(...small).details).toMatchObject({ efficient: 0, rejected: true });
  expect(split(...small).warnings.join()).toMatch(/epsilon/);
  expectClose(split(...small, { epsilon: 0.0005 }).details.splitStatistics, split(x, y).details.splitStatistics);
});

test("if no split can vote there is no p-value", () => {
  const result = split(times(x, 0.1), times(y, 0.1), { method: "paper" });
  expect(result).toMatchObject({ statistic: 1, pValue: null, details: { rejected: true, rejections: 0 } });
  expect(result.warnings.join()).toMatch(/No split could vote/);
});

test("spectra that do not meet are rejected by the paper's rules, and warned of by the package's", () => {
  expect(split(times(x, 2), y).warnings.join()).toMatch(/Use method "paper"/);
  expect(split(times(x, 2), y, { method: "paper" }).details).toMatchObject({ separated: 100, rejected: true });
});

test("the decision agrees with the p-value, and tuning leaves the voting splits as they are", () => {
  const results = [0.6, 0.9, 1.2, 1.5, 1.8, 2.1].map((splitCriticalValue) => split(x, y, { splitCriticalValue }));
  expect(new Set(results.map(({ details }) => details.rejected)).size).toBe(2);
  for (const { pValue, details } of results) expect(details.rejected).toBe(pValue <= 0.05);
  const tuned = eigenSplitCovarianceTest(x, y);
  expect(split(x, y, { bandwidthFactor: tuned.details.bandwidthFactor })).toEqual(tuned);
  expect(
    eigenSplitCovarianceTest(x, y, { splits: [[0, 1, 2, 3, 0, 1, 2, 3, 4, 5, 6, 7]] }).details.bandwidthFactor,
  ).toBe(2.8);
});

test.each([
  [() => split(x.slice(0, 8), y), /too small to split/],
  [() => split(x, y, { splitSize: 19 }), /allow 18/],
  [() => split(...normalMatrices(new Random(), 5, 30, 30)), /more columns than the 10 rows/],
  [() => split(x, y, { splits: [indices(13)] }), /3 equal parts/],
  [() => split(x, y, { splits: [indices(12)], splitSize: 5 }), /have 4 rows/],
  [() => split(x, y, { splits: [[0, 1, 2, 30, 0, 1, 2, 3, 4, 5, 6, 7]] }), /0 to 29 for x/],
  [() => split(x, y, { splits: [[0, 1, 2, 3, 0, 1, 2, 3, 3, 5, 6, 7]] }), /y and the reference part/],
  [() => eigenSplitCalibration(2000, 2000, 1e6), /limit is .* Lower splitSize/],
  [() => eigenSplitCalibration(30, 30, 500, { epsilon: 50, resamples: 1 }), /Lower epsilon/],
  [() => heChenCovarianceTest(x, y, { maxLag: 400 }), /at most 399/],
  [() => caiLiuXiaCovarianceTest(...normalMatrices(new Random(), 1, 9, 9)), /1 column.*at least 2/],
  [() => srivastavaYanagiharaTest(times(x, 0), y), /x does not vary/],
  [() => srivastavaYanagiharaTest(times(x, 0.01), times(y, 0.01)), /Use correction: true/],
  [() => liChenCovarianceTest(times(x, 0), times(y, 0)), /Every column is constant/],
])("refusal %# names its cause", (call, message) => expect(call).toThrow(message));

test("scans that would take too long are refused", () => {
  const wide = indices(4).map((i) => new Float64Array(400_000).fill(i));
  expect(() => caiLiuXiaCovarianceTest(wide, wide)).toThrow(/limit is .* liChenCovarianceTest/);
  expect(() => heChenCovarianceTest(wide, wide, { maxLag: 399_999 })).toThrow(/limit is .* Lower maxLag/);
});

test.each([1e-120, 1e120])("data in units of %f give the same p-values", (unit) => {
  const corrected = (first, second) => srivastavaYanagiharaTest(first, second, { correction: true });
  const near = (first, second) => heChenCovarianceTest(first, second, { maxLag: 3 });
  for (const run of [liChenCovarianceTest, caiLiuXiaCovarianceTest, corrected, near]) {
    expectClose(run(times(x, unit), times(y, unit)).pValue, run(x, y).pValue);
  }
});

test("a constant column is passed over", () => {
  const [first, second] = [x, y].map((rows) => rows.map((row) => [...row.slice(0, 9), 7]));
  const without = [x, y].map((rows) => rows.map((row) => row.slice(0, 9)));
  expect(caiLiuXiaCovarianceTest(first, second).details).toEqual(caiLiuXiaCovarianceTest(...without).details);
  expect(heChenCovarianceTest(first, second, { maxLag: 9 }).warnings.join()).toMatch(/p-value of 1: 1\./);
});

test("tests that are liberal on few rows say so", () => {
  for (const run of [caiLiuXiaCovarianceTest, zhengCovarianceTest, heChenCovarianceTest]) {
    expect(run(x.slice(0, 10), y.slice(0, 10)).warnings.join()).toMatch(/rejects too often/);
  }
  for (const run of [caiLiuXiaCovarianceTest, zhengCovarianceTest, liChenCovarianceTest]) {
    expect(run(x, y).warnings).toEqual([]);
  }
});
