import { expect, test } from "vitest";
import { adjustPValues } from "../../src/numerics/adjust.js";

test.each([
  ["bonferroni", [0.07, 0.28, 0.21, 0.035, 0.28, 1, 1]],
  ["holm", [0.06, 0.16, 0.15, 0.035, 0.16, 0.9, 0.4]],
  ["hochberg", [0.06, 0.12, 0.12, 0.035, 0.12, 0.9, 0.4]],
  ["benjamini-hochberg", [0.035, 0.056, 0.056, 0.035, 0.056, 0.9, 0.23333333333333]],
  ["benjamini-yekutieli", [0.09075, 0.1452, 0.1452, 0.09075, 0.1452, 1, 0.605]],
])("%s agrees with R's p.adjust", (method, expected) => {
  const adjusted = adjustPValues([0.01, 0.04, 0.03, 0.005, 0.04, 0.9, 0.2], method);
  expect(adjusted).toEqual(expected.map((p) => expect.closeTo(p, 12)));
});

test("Šidák keeps tiny p-values", () => {
  expect(adjustPValues([1e-30, 0.5], "sidak")).toEqual([2e-30, 0.75]);
});

test("bad input is named", () => {
  expect(() => adjustPValues([0.1, NaN], "holm")).toThrow("pValues[1]");
  expect(() => adjustPValues([0.1], "fdr")).toThrow("benjamini-hochberg");
});
