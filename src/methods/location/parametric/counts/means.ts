import { symmetricPValue } from "../../../../inference/alternative.js";
import { alternative } from "../../../../inference/common-options.js";
import type { VectorLike } from "../../../../inference/input.js";
import { choice, flag, readOptions, type OptionsOf } from "../../../../inference/options.js";
import { testResult, type TestResult } from "../../../../inference/result.js";
import { twoSamples } from "../../../../inference/samples.js";
import { normal } from "../../../../numerics/distributions/normal.js";
import { sum } from "../../../../numerics/summary.js";
import { welchTest } from "../../classical/index.js";
import { underdispersion } from "../dispersion.js";
import { chiSquaredFields, GROUP_NAMES, liberalWarning, unusedOptions } from "../outcome.js";
import { likelihoodTest, type CountDetails } from "./likelihood-tests.js";
import { requireCounts, tabulateCounts } from "./likelihood.js";

export const negativeBinomialMeansOptions = {
  method: choice(
    ["welch", "normal", "likelihood-ratio", "score"],
    "Welch's statistic against the t or the normal distribution, or a test from the likelihood.",
  ),
  biasCorrect: flag(false, "Correct the dispersions for bias, in the likelihood ratio and score tests."),
  underdispersion,
  alternative: alternative("x has the larger mean"),
};

export type NegativeBinomialMeansOptions = OptionsOf<typeof negativeBinomialMeansOptions>;

export type NegativeBinomialMeansResult = TestResult<CountDetails, { estimate: number; df?: number }>;

const BY_LIKELIHOOD = ["likelihood-ratio", "score"];

/**
 * Tests whether two samples of counts have one mean, when each has its own negative binomial dispersion.
 * Alam (2014), chapter 3. The likelihood methods take time in proportion to the largest count, at most a million.
 * The score test loses power against very large differences, which its null fit explains as dispersion.
 *
 * @example negativeBinomialMeansTest([0, 1, 1, 2, 5], [2, 4, 7, 9, 15], { method: "likelihood-ratio" }).pValue
 */
export function negativeBinomialMeansTest(
  x: VectorLike,
  y: VectorLike,
  options?: NegativeBinomialMeansOptions,
): NegativeBinomialMeansResult {
  const settings = readOptions(options, negativeBinomialMeansOptions);
  const { method, alternative, biasCorrect } = settings;
  const samples = twoSamples(x, y, { minSize: 2 });
  const groups = [samples.x, samples.y];
  groups.forEach((values, g) => requireCounts(values, GROUP_NAMES[g]));
  const sizes = groups.map(({ length }) => length);
  const means = groups.map((values) => sum(values) / values.length);
  const effect = { estimand: "mean of x − mean of y", estimate: means[0] - means[1], nullValue: 0, alternative };
  const users = { biasCorrect: BY_LIKELIHOOD, underdispersion: BY_LIKELIHOOD };
  const warnings = [...samples.warnings, ...unusedOptions(settings, negativeBinomialMeansOptions, users)];
  const liberal = (enough: number): string[] => liberalWarning(sizes, enough, "counts", 'Prefer the method "welch".');

  if (BY_LIKELIHOOD.includes(method)) {
    const tables = groups.map((values, g) => tabulateCounts(values, GROUP_NAMES[g]));
    const outcome = likelihoodTest(tables, settings);
    const [name, statisticName] = method === "score" ? ["score", "T²"] : ["likelihood ratio", "LR"];
    return testResult({
      method: `Negative binomial ${name} test${biasCorrect ? ", corrected for bias" : ""}`,
      statisticName,
      ...chiSquaredFields(outcome.root, alternative),
      ...effect,
      details: outcome.details,
      warnings: [...warnings, ...outcome.warnings, ...(method === "score" || outcome.root === null ? [] : liberal(15))],
    });
  }

  const { statistic, df, pValue } = welchTest(samples.x, samples.y, { alternative });
  const shared = { statistic, ...effect, details: { means } };
  if (method === "welch") {
    return testResult({ method: "Welch's test for counts", statisticName: "t", df, pValue, ...shared, warnings });
  }
  return testResult({
    method: "Welch's statistic for counts, with a normal reference",
    statisticName: "z",
    pValue: symmetricPValue(statistic, alternative, (z) => normal.sf(z)),
    ...shared,
    warnings: [...warnings, ...liberal(20)],
  });
}
