import { confidenceInterval, symmetricPValue, type Interval } from "../../../inference/alternative.js";
import { confLevel } from "../../../inference/common-options.js";
import { asVector, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { readOptions, required, structure, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { normal } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { dot, quadraticForm } from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import { compareFamily, familyOptions } from "./family.js";

export const combinationOptions = {
  weights: required(
    structure<VectorLike>("one number per comparison", "What each comparison's statistic is multiplied by."),
  ),
  ...familyOptions,
  confLevel,
};

export type MeanVectorCombinationOptions = OptionsOf<typeof combinationOptions>;

/** The pairs and their statistics, in the order of the weights, and the null standard error of the weighted sum. */
export type MeanVectorCombinationResult = TestResult<
  { pairs: [number, number][]; statistics: number[]; standardError: number },
  { estimate: number; confInt: Interval }
>;

/**
 * Tests equal means by a weighted sum of the pairwise statistics of `meanVectorComparisonsTest`: Ahmad (2019),
 * equations 14 and 15. The interval is for the mean of that sum, not for any difference of means, and its width is
 * right only under the null hypothesis. Time O(N·p·min(N, p)).
 *
 * @example meanVectorCombinationTest([[1, 2, 4, 0], [3, 5, 6, 4], [2, 2, 7, 1]], { weights: [1, 1, 0] }).pValue
 */
export function meanVectorCombinationTest(
  groups: readonly MatrixLike[],
  options: MeanVectorCombinationOptions,
): MeanVectorCombinationResult {
  const settings = readOptions(options, combinationOptions);
  const { pairs, contrasts, covariance, warnings } = compareFamily(groups, settings, "chi-square");
  const weights = asVector(settings.weights, "weights");
  if (weights.length !== pairs.length) {
    throw new TwosampleError(`weights must have ${pairs.length} values, one a comparison, but has ${weights.length}.`);
  }
  const variance = quadraticForm(covariance, weights);
  if (!(variance > 1e-12 * quadraticForm(covariance, weights.map(Math.abs)))) {
    throw new TwosampleError("weights are all 0, or give a sum that cannot vary. Choose other weights.");
  }
  const statistics = contrasts.map(({ statistic }) => statistic);
  const [estimate, nullValue, standardError] = [dot(weights, statistics), sum(weights), Math.sqrt(variance)];
  const statistic = (estimate - nullValue) / standardError;
  const pValue = symmetricPValue(statistic, "two-sided", normal.sf);
  if (pValue <= 1 - settings.confLevel) {
    warnings.push(
      "The interval uses the variance under equal means, which the test rejects, so it is too narrow. It is one " +
        "interval for the mean of the weighted statistics, not a simultaneous one for differences of means.",
    );
  }
  const sides = { alternative: "two-sided", confLevel: settings.confLevel } as const;
  return testResult({
    method: "Weighted sum of comparisons of mean vectors",
    statistic,
    statisticName: "z",
    pValue,
    estimand: "the mean of the weighted sum",
    estimate,
    confInt: confidenceInterval(sides, (side, tail) => estimate + side * normal.upperQuantile(tail) * standardError),
    ...sides,
    nullValue,
    details: { pairs, statistics, standardError },
    warnings,
  });
}
