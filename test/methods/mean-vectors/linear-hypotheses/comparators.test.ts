import { expect, test } from "vitest";
import {
  caiXiaTest,
  chenQinTest,
  chiSquared,
  hotellingTest,
  shrinkagePower,
  zhouGuoZhangTest,
} from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups, indices } from "../literal.js";

test("for two groups Zhou, Guo and Zhang's test is Chen and Qin's", () => {
  const groups = drawGroups(1, 20, 5, 8);
  expectClose(zhouGuoZhangTest(groups).statistic, chenQinTest(...groups, { variance: "unbiased" }).statistic);
  expect(() => zhouGuoZhangTest(drawGroups(1, 20, 5, 3))).toThrow(/groups\[1\] has 3 rows/);
});

test("for two groups Cai and Xia's statistic is the largest squared t", () => {
  const groups = drawGroups(2, 6, 5, 8);
  const squares = indices(6).map((j) => hotellingTest(...groups.map((rows) => rows.map((row) => row[j]))).statistic);
  const { statistic, pValue, details } = caiXiaTest(groups, { calibration: "chi-square" });
  expectClose([statistic, squares[details.column]], Array(2).fill(Math.max(...squares)));
  expectClose(pValue, 1 - chiSquared.cdf(statistic, 1) ** 6);
});

test("Cai and Xia's limit warns for many equal groups and for nearly equal ones", () => {
  const warnings = (...sizes) => caiXiaTest(drawGroups(3, 4, ...sizes)).warnings.join();
  expect(warnings(20, 20, 20, 20, 20)).toMatch(/"chi-square"/);
  expect(warnings(20, 20, 21)).toMatch(/"chi-square"/);
  expect(warnings(20, 20, 20)).toBe("");
  expect(warnings(3, 3, 3)).toMatch(/too small/);
});

test("the power of a huge ridge is that of a constant, and with no signal it is the size", () => {
  const options = { gamma: 2, signal: 3, hypothesisDf: 2, prior: [1, 1, 0] };
  const { drift } = shrinkagePower([1, 3], { ...options, family: "identity" });
  expectClose(shrinkagePower([1, 3], { ...options, lambda: 1e11 }).drift, drift);
  expectClose(shrinkagePower([1, 3], { ...options, lambda: 1, signal: 0 }).power, 0.05);
  expect(() => shrinkagePower([1, 3], options)).toThrow(/needs lambda/);
});
