import type { VectorLike } from "../../../inference/input.js";
import { lopsidedWarnings } from "../../../inference/liberal.js";
import { choice, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoSamples } from "../../../inference/samples.js";
import { groupMoments, quotient, weightedSum, type MeanStatistic } from "../classical/moments.js";
import { errorWeights, MEAN_DIFFERENCE, tTestOptions } from "../classical/t-tests.js";
import { bootstrapMeans, bootstrapOptions, smallGroupWarnings, unstudentisedWarnings } from "./null-bootstrap.js";
import type { BootstrapDetails } from "./null-bootstrap.js";

export const bootstrapMeanOptions = {
  statistic: choice(
    ["welch", "pooled", "difference"],
    "What the difference of means is divided by: Welch's standard error, the pooled one, or nothing.",
  ),
  alternative: tTestOptions.alternative,
  nullValue: tTestOptions.nullValue,
  ...bootstrapOptions,
};

export type BootstrapMeanOptions = OptionsOf<typeof bootstrapMeanOptions>;

export type BootstrapMeanResult = TestResult<BootstrapDetails, { estimate: number; pValueStandardError: number }>;

const NAMES = { welch: "Welch's t", pooled: "the pooled t", difference: "the difference of means" };

/**
 * Tests whether two means are equal when spreads and shapes may differ, by resampling each sample less its own mean.
 * Boos and Brownie (1988), section 3. Time O(N × resamples), which may not exceed 10¹⁰.
 *
 * @example bootstrapMeanTest([2.1, 4.7, 6.8, 7.9, 8.6], [7.5, 8.9, 9.2, 9.3, 9.9]).pValue
 */
export function bootstrapMeanTest(x: VectorLike, y: VectorLike, options?: BootstrapMeanOptions): BootstrapMeanResult {
  const settings = readOptions(options, bootstrapMeanOptions);
  const { statistic: kind, alternative, nullValue } = settings;
  const samples = twoSamples(x, y, { minSize: 2 });
  const groups = [samples.x, samples.y];
  const moments = groupMoments(groups);
  const isPlain = kind === "difference";
  const weights = errorWeights(isPlain ? "welch" : kind, moments.sizes);
  const error = Math.sqrt(weightedSum(weights, moments.variances));
  const estimate = moments.means[0] - moments.means[1];
  const observed = (estimate - nullValue) / (isPlain ? 1 : error);
  const statistic = (dust: number): MeanStatistic =>
    isPlain
      ? (means) => means[0] - means[1]
      : (means, variances) => quotient(means[0] - means[1], Math.sqrt(weightedSum(weights, variances)), dust);

  return testResult({
    method: `Bootstrap test of two means, with ${NAMES[kind]}`,
    statistic: observed,
    statisticName: isPlain ? "difference" : "t",
    ...bootstrapMeans(groups, moments, { observed, statistic, scale: isPlain ? error : 1 }, settings),
    estimand: MEAN_DIFFERENCE,
    estimate,
    nullValue,
    alternative,
    warnings: [
      ...samples.warnings,
      ...smallGroupWarnings(moments.sizes),
      ...lopsidedWarnings(groups),
      ...(isPlain ? unstudentisedWarnings(moments.sizes, "welch") : []),
    ],
  });
}
