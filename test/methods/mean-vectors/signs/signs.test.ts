import { expect, test } from "vitest";
import * as library from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups } from "../literal.js";
import * as twins from "./twins.js";

const { generalizedSignOneSampleTest: oneSample, generalizedSignTest: twoSample } = library;
const { wangPengLiTest, wangPengLiTwoSampleTest } = library;
const [x, y] = drawGroups(1, 6, 6, 4);
const exact = { method: "exact" };
const both = ({ statistic, pValue }) => [statistic, pValue];
const change = (rows, f) => rows.map((row) => row.map(f));

test.each([
  [1, {}, (g) => g],
  [2, { kernel: "polynomial", offset: 4 }, (g) => g / 4],
  [3, { kernel: "polynomial", offset: 4, degree: 4 }, (g) => ((g + 4) ** 4 - 4 ** 4) / 4 ** 4],
  [9, { kernel: "polynomial", offset: 0.5, degree: 3 }, (g) => ((g + 0.5) ** 3 - 0.5 ** 3) / 0.5 ** 3],
  [9, { kernel: "polynomial", offset: 0.5, degree: 2 }, (g) => ((g + 0.5) ** 2 - 0.5 ** 2) / 0.5 ** 2],
  [2, { kernel: "polynomial", offset: 0, degree: 3 }, (g) => g ** 3],
])("both exact tests equal their definitions, ties included (%#)", (norm, settings, kernel) => {
  const options = { ...exact, norm, ...settings };
  const markers = change(x, (value) => Math.sign(Math.round(value)));
  for (const [a, b] of [
    [x, y],
    [y, x],
    [markers.slice(0, 4), [...markers.slice(3), markers[0]]],
  ]) {
    const [s, t] = [a, b].map((rows) => twins.signsOf(rows, norm));
    expectClose(both(oneSample(a, options)), twins.literalOneSample(s, kernel), { abs: 1e-14 });
    expectClose(both(twoSample(a, b, options)), twins.literalTwoSample(s, t, kernel), { abs: 1e-14 });
  }
});

test("a kernel past the range of doubles still gives the exact p-value", () => {
  const rows = change(drawGroups(2, 40, 7)[0], (value) => Math.round(3 * value));
  const result = oneSample(rows, { ...exact, norm: "none", kernel: "polynomial", offset: 4, degree: 784 });
  expect(result.pValue).toBe(twins.integerOneSample(rows, 4, 784));
  expect(result.statistic).toBe(Infinity);
  expect(result.warnings.join()).toMatch(/too large to represent/);
});

test("random relabellings approach the exact p-value", () => {
  const random = twoSample(x, y, { resamples: 20000 });
  expectClose(random.pValue, twoSample(x, y, exact).pValue, { abs: 4 * random.pValueStandardError });
});

test.each([{ center: "pooled-median" }, { norm: "none" }])("%o makes the test ignore a shift", (options) => {
  const moved = [x, y].map((rows) => change(rows, (value) => value + 1e7));
  expectClose(both(twoSample(...moved, { ...exact, ...options })), both(twoSample(x, y, { ...exact, ...options })), {
    rel: 1e-6,
  });
});

test("the threshold applies to length over depth, and a zero sign stays in the sample", () => {
  const result = oneSample(
    [
      [3, 4],
      [6, 8],
      [0, 2],
      [0, 2],
    ],
    { ...exact, threshold: 2, depths: [1, 1, 1, 0.5] },
  );
  expect(result.details.zeroSigns).toBe(1);
  expectClose(result.statistic, (1 + 0.4 + 0.4) / 6);
});

test("data with nothing to rearrange give 1, with the reason", () => {
  const proportional = [1, 3, 7, 0.1, 11, 13].map((factor) => x[0].map((value) => factor * value));
  for (const [result, reason] of [
    [oneSample(change(x, () => 0)), /signs are 0/],
    [oneSample(x, { kernel: "polynomial", offset: 0, degree: 2 }), /even degree/],
    [twoSample(proportional.slice(0, 3), proportional.slice(3)), /same sign/],
  ]) {
    expect(result.pValue).toBe(1);
    expect(result.warnings.join()).toMatch(reason);
  }
  expect(() => wangPengLiTest(proportional)).toThrow(/do not vary/);
});

test("the Wang-Peng-Li tests equal their definitions", () => {
  const [s, t] = [x, y].map((rows) => twins.signsOf(rows, 1));
  expectClose(wangPengLiTest(x, { norm: "l1" }).statistic, twins.literalWangPengLi(s));
  expectClose(wangPengLiTwoSampleTest(x, y, { norm: "l1" }).pValue, library.chenQinTest(s, t).pValue);
});

test("bad settings and work past the limits are refused", () => {
  expect(() => oneSample(x, { depths: [1, 1, 1, 1, 1, 0] })).toThrow(/depths\[5\]/);
  expect(() => twoSample(x, y, { depths: [1] })).toThrow(/10 values/);
  expect(() => twoSample(x, y, { center: [0] })).toThrow(/center must have 6/);
  expect(() => oneSample(x, { norm: 0.5 })).toThrow(/at least 1/);
  expect(() => oneSample(drawGroups(3, 2, 25)[0], exact)).toThrow(/random resamples/);
  expect(() => oneSample(Array(5001).fill(1))).toThrow(/limit is 5000/);
});
