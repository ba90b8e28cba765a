import { expect, test } from "vitest";
import { negativeBinomialFit, negativeBinomialMeansTest, Random } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { countHeight, dispersionBias, likelihoodRatio } from "./twins.js";

const draw = (random, n, mu, c) => random.vector(n, () => random.poisson(random.gamma(1 / c, c * mu)));
const ratio = (x, y, options = {}) => negativeBinomialMeansTest(x, y, { method: "likelihood-ratio", ...options });
const [low, high] = [
  [0, 1, 1, 2, 5, 0, 3],
  [2, 4, 7, 9, 15, 3],
];

test.each([1, 2, 3])("the likelihood ratio equals a search of equation 3.2, seed %i", (seed) => {
  const random = new Random(seed);
  const groups = [draw(random, 7, 2, 0.5), draw(random, 6, 3 * seed, 0.1)];
  const expected = likelihoodRatio(groups, countHeight, [0.2, 20], () => [1e-8, 12]);
  expectClose(ratio(...groups).statistic, expected, { rel: 1e-5, abs: 1e-6 });
});

test("a negative dispersion stops at its limit, and the fit is still the maximum", () => {
  const groups = [
    [2, 2, 3, 3, 2, 3],
    [4, 5, 5, 4, 5, 6, 5],
  ];
  const range = (group, mu) => [1e-5 - 1 / Math.max(mu, ...group), 3];
  const result = ratio(...groups, { underdispersion: true });
  expectClose(result.statistic, likelihoodRatio(groups, countHeight, [2, 5.5], range), { rel: 1e-5 });
  expectClose(result.details.dispersions, [1e-5 - 1 / 3, 1e-5 - 1 / 6]);
  expect(result.warnings.join()).toMatch(/lower limit/);
});

test.each([
  [2, 0.8],
  [6, 0.4],
])("the bias equals the thesis's formula near mean %d and dispersion %d", (mu, c) => {
  const fit = negativeBinomialFit(draw(new Random(1), 60, mu, c));
  expectClose(fit.bias, dispersionBias(60, fit.mean, fit.dispersion), { rel: 1e-3 });
  expect(fit.correctedDispersion).toBe(fit.dispersion - fit.bias);
});

test("large counts have the bias of the gamma distribution that they approach", () => {
  const fit = negativeBinomialFit(draw(new Random(1), 40, 20000, 0.01));
  // With so small a dispersion the counts are nearly normal, and a variance with divisor n is short by one part in n.
  expectClose(fit.bias, -fit.dispersion / 40, { rel: 0.02 });
});

test("counts no more variable than Poisson ones have dispersion 0 and no correction", () => {
  for (const counts of [
    [3, 4, 4, 5],
    [2, 6],
    [0, 2],
  ]) {
    expect(negativeBinomialFit(counts)).toMatchObject({
      dispersion: 0,
      bias: 0,
      warnings: [expect.stringMatching(/limit/)],
    });
  }
});

test.each(["welch", "normal", "likelihood-ratio", "score"])("%s: one-sided tests follow the difference", (method) => {
  const p = (alternative) => negativeBinomialMeansTest(low, high, { method, alternative }).pValue;
  expectClose([p("less"), p("greater")], [p("two-sided") / 2, 1 - p("two-sided") / 2]);
});

test("a group of zeros gives no evidence by likelihood, and points to Welch's test", () => {
  const result = ratio([0, 0, 0], high, { alternative: "less", biasCorrect: true });
  expect(result).toMatchObject({ statistic: 0, pValue: 1, warnings: [expect.stringMatching(/"welch"/)] });
  expect(ratio([0, 0], [0, 0]).pValue).toBe(1);
});

test("refuses what are not counts, and counts past the limit", () => {
  expect(() => ratio([1, 2.5], high)).toThrow(/x holds 2.5/);
  expect(() => negativeBinomialMeansTest(low, [1, -1])).toThrow(/y holds -1/);
  expect(() => ratio(low, [1, 2e6])).toThrow(/largest count in y.*"welch"/);
});

test("says when an option does nothing", () => {
  expect(negativeBinomialMeansTest(low, high, { biasCorrect: true }).warnings.join()).toMatch(
    /biasCorrect has no effect/,
  );
});
