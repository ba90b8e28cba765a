import { expect, test } from "vitest";
import { betaBinomialFit, betaBinomialProportionsTest as compare, Random } from "../../../../src/index.js";
import { betaBinomialProportionsOptions } from "../../../../src/methods/location/parametric/litters/proportions.js";
import { expectClose } from "../../../support/close.js";
import { cAlpha, likelihoodRatio, litterHeight, total, upTo } from "./twins.js";

const methods = betaBinomialProportionsOptions.method.choices;
const modelled = methods.filter((method) => !method.endsWith("rao-scott"));

function drawGroups(seed, count) {
  const random = new Random(seed);
  const litter = (a, b) => {
    const size = 2 + random.integer(7);
    return [random.binomial(size, random.beta(a, b)), size];
  };
  return [random.vector(count, () => litter(0.6, 2)), random.vector(count, () => litter(1.5, 1))];
}

test.each([1, 2])("the likelihood ratio equals a search of equation 4.3, seed %i", (seed) => {
  const groups = drawGroups(seed, 6);
  const expected = likelihoodRatio(groups, litterHeight, [0.001, 0.999], () => [0, 0.999999]);
  expectClose(compare(...groups).statistic, expected, { rel: 1e-6 });
});

test("a negative correlation keeps every probability positive, and the fit is still the maximum", () => {
  const groups = [
    [
      [1, 4],
      [1, 4],
      [1, 5],
      [2, 5],
    ],
    [
      [2, 5],
      [2, 4],
      [1, 4],
      [2, 5],
    ],
  ];
  const range = (_, pi) => [1e-5 - Math.min(pi, 1 - pi) / (4 - Math.min(pi, 1 - pi)), 0.9];
  const result = compare(...groups, { underdispersion: true });
  expectClose(result.statistic, likelihoodRatio(groups, litterHeight, [0.05, 0.7], range), { rel: 1e-4 });
  expect(Math.max(...result.details.nullDispersions)).toBeLessThan(0);
});

test.each(["score", "kleinman"])("%s equals the statistic with the full information matrix", (method) => {
  for (const seed of [1, 2, 3]) {
    const groups = drawGroups(seed, 15);
    const { statistic, details } = compare(...groups, { method });
    const outcomes = ([, n]) => upTo(n + 1).map((y) => [[y, n], 1]);
    const expected = cAlpha(groups, litterHeight, details.nullProportion, details.nullDispersions, outcomes);
    expectClose(statistic, expected, { rel: 1e-5 });
  }
});

test.each([0, 1, 2])("Breslow's estimates solve their equations with dfLoss %i", (dfLoss) => {
  const groups = drawGroups(4, 20);
  const { nullProportion: pi, nullDispersions } = compare(...groups, { method: "quasi-breslow", dfLoss }).details;
  const over = (g, term) => total(groups[g].map(([y, n]) => term(y - n * pi, n) / (1 + (n - 1) * nullDispersions[g])));
  expectClose(
    over(0, (gap) => gap),
    -over(1, (gap) => gap),
  );
  for (const g of [0, 1])
    expectClose(
      over(g, (gap, n) => gap ** 2 / (n * pi * (1 - pi))),
      20 - dfLoss,
    );
});

test.each(methods)("%s: the direction follows the groups, and not which outcome is counted", (method) => {
  const [x, y] = drawGroups(5, 25);
  const flip = (group) => group.map(([affected, size]) => [size - affected, size]);
  const half = compare(x, y, { method }).pValue / 2;
  expectClose(compare(x, y, { method, alternative: "less" }).pValue, half);
  expectClose(compare(y, x, { method, alternative: "greater" }).pValue, half, { rel: 1e-7 });
  expectClose(compare(flip(x), flip(y), { method, alternative: "greater" }).pValue, half, { rel: 1e-7 });
});

test.each(modelled.slice(1))("%s: litters of one give Pearson's test", (method) => {
  const singles = (affected, size) => upTo(size).map((j) => [Number(j < affected), 1]);
  const result = compare(singles(3, 10), singles(8, 12), { method });
  expectClose(result.statistic, (22 * (3 * 4 - 7 * 8) ** 2) / (10 * 12 * 11 * 11));
  expect(result.warnings.join()).toMatch(/size 1/);
});

test("groups without events", () => {
  const [none, some] = [
    [
      [0, 5],
      [0, 7],
      [0, 4],
    ],
    [
      [2, 5],
      [6, 7],
      [0, 4],
    ],
  ];
  for (const method of methods) expect(compare(none, none, { method })).toMatchObject({ statistic: 0, pValue: 1 });
  for (const method of modelled) expect(compare(none, some, { method, alternative: "less" }).pValue).toBeLessThan(0.5);
  expect(() => compare(none, some, { method: "rao-scott" })).toThrow(/x has the same proportion/);
  expect(betaBinomialFit(none)).toMatchObject({ proportion: 0, dispersion: 0 });
});

test("litters that respond as one stop the correlation just short of 1", () => {
  const fit = betaBinomialFit([
    [0, 5],
    [7, 7],
    [0, 4],
    [0, 3],
  ]);
  expectClose([fit.proportion, fit.dispersion], [0.25, 1], { rel: 1e-5 });
  expect(fit.warnings.join()).toMatch(/upper limit/);
});

test("refuses rows that are not litters, and impossible settings", () => {
  const good = [
    [1, 5],
    [2, 7],
  ];
  expect(() =>
    compare(
      [
        [6, 5],
        [1, 2],
      ],
      good,
    ),
  ).toThrow(/x: row 0 is \[6, 5\]/);
  expect(() => compare(good, [1, 2, 3])).toThrow(/y has 1 column/);
  expect(() => compare(good, good, { method: "kleinman", dfLoss: 2 })).toThrow(/dfLoss/);
  expect(() =>
    compare(good, [
      [1, 2],
      [5, 1e6],
    ]),
  ).toThrow(/largest litter in y/);
});
