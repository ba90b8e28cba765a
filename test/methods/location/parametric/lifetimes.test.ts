import { expect, test } from "vitest";
import { mean, midranks, Random, variance, weibullFit, weibullScalesTest as compare } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { cAlpha, lifetimeHeight, likelihoodRatio, total, upTo } from "./twins.js";

const methods = ["likelihood-ratio", "score", "cran", "teimouri-gupta"];

function drawGroups(seed, scale) {
  const random = new Random(seed);
  return [
    random.vector(8, () => 10 * random.exponential() ** 0.5),
    random.vector(6, () => scale * random.exponential() ** 0.25),
  ];
}

test.each([10, 14, 25, 40])("the likelihood ratio equals a search of the likelihood, second scale %d", (scale) => {
  const groups = drawGroups(scale, scale);
  const expected = likelihoodRatio(groups, lifetimeHeight, [3, 60], () => [0.1, 30]);
  expectClose(compare(...groups).statistic, expected, { rel: 1e-6, abs: 1e-7 });
});

test.each(methods.slice(1))("%s equals the statistic with the full information matrix", (method) => {
  const groups = drawGroups(1, 13);
  const {
    statistic,
    details: { nullScale, nullShapes },
  } = compare(...groups, { method });
  const outcomes = (_, g) =>
    upTo(140)
      .map((i) => nullScale * Math.exp((4 - i / 4) / nullShapes[g]))
      .map((y) => [y, y / (4 * nullShapes[g])]);
  expectClose(statistic, cAlpha(groups, lifetimeHeight, nullScale, nullShapes, outcomes), { rel: 1e-6 });
});

test("the moment shapes equal the thesis's formulas, with ties", () => {
  const y = [2, 3, 3, 5, 8, 8, 8, 13];
  const moment = (k) => total(y.map((value, r) => (1 - r / 8) ** k * (value - (y[r - 1] ?? 0))));
  expectClose(weibullFit(y, { method: "cran" }).shape, Math.LN2 / Math.log(moment(1) / moment(2)));
  const ranks = midranks(y);
  const r =
    total(y.map((value, i) => (value - mean(y)) * (ranks[i] - 4.5))) / (7 * Math.sqrt(variance(y) * variance(ranks)));
  const argument = 1 - (r / Math.sqrt(3)) * (Math.sqrt(variance(y)) / mean(y)) * Math.sqrt(9 / 7);
  expectClose(weibullFit(y, { method: "teimouri-gupta" }).shape, -Math.LN2 / Math.log(argument));
});

test.each(methods)("%s ignores the unit of time, and has a direction", (method) => {
  const groups = drawGroups(2, 15);
  const { pValue } = compare(...groups, { method });
  for (const unit of [1e-100, 1e100]) {
    expectClose(compare(...groups.map((group) => group.map((y) => y * unit)), { method }).pValue, pValue);
  }
  expectClose(compare(...groups, { method, alternative: "less" }).pValue, pValue / 2);
});

test("the likelihood ratio survives enormous shapes, since a power of the lifetimes leaves it alone", () => {
  const groups = drawGroups(3, 15);
  const squeezed = groups.map((group) => group.map((y) => 1000 * y ** 1e-5));
  expectClose(compare(...squeezed).statistic, compare(...groups).statistic, { rel: 1e-7 });
});

test("the information as printed comes with a warning", () => {
  expect(compare(...drawGroups(1, 12), { method: "score", information: "as-printed" }).warnings.join()).toMatch(
    /unit of time/,
  );
});

test("refuses lifetimes that no Weibull distribution fits, and a score that overflows", () => {
  expect(() => compare([1, 0], [1, 2])).toThrow(/x holds 0/);
  expect(() => compare([1, 2], [3, 3, 3])).toThrow(/values of y are equal/);
  expect(() => weibullFit([1, 1, 1, 1000], { method: "teimouri-gupta" })).toThrow(/vary too much/);
  expect(() => compare([1, 1.0001, 1.0002], [2, 2.0001, 2.0002], { method: "cran" })).toThrow(/overflows/);
});
