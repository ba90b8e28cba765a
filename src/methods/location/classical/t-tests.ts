import { confidenceInterval, symmetricPValue, type Interval } from "../../../inference/alternative.js";
import { alternative, confLevel } from "../../../inference/common-options.js";
import type { VectorLike } from "../../../inference/input.js";
import { lopsidedWarnings, poolingWarnings } from "../../../inference/liberal.js";
import { numeric, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoSamples } from "../../../inference/samples.js";
import { studentT } from "../../../numerics/distributions/student-t.js";
import { groupMoments, poolingWeights, combinedDf, weightedSum } from "./moments.js";

export const MEAN_DIFFERENCE = "mean(x) − mean(y)";

export const tTestOptions = {
  alternative: alternative("the mean of x exceeds that of y by more than nullValue"),
  nullValue: numeric(0, {}, "The difference of means, x minus y, under the null hypothesis."),
  confLevel,
};

export type TTestOptions = OptionsOf<typeof tTestOptions>;

export type TTestResult = TestResult<
  { means: number[]; standardError: number },
  { df: number; estimate: number; confInt: Interval }
>;

/**
 * Tests whether two means are equal when the variances may differ: Welch's t, on Satterthwaite's degrees of freedom.
 * Time O(N).
 *
 * @example welchTest([2.1, 4.7, 6.8, 7.9, 8.6], [7.5, 8.9, 9.2, 9.3]).pValue
 */
export function welchTest(x: VectorLike, y: VectorLike, options?: TTestOptions): TTestResult {
  return tTest("welch", x, y, options);
}

/**
 * Tests whether two means are equal, assuming that the variances are: Student's t. Time O(N).
 *
 * @example pooledTTest([2.1, 4.7, 6.8, 7.9, 8.6], [7.5, 8.9, 9.2, 9.3]).confInt
 */
export function pooledTTest(x: VectorLike, y: VectorLike, options?: TTestOptions): TTestResult {
  return tTest("pooled", x, y, options);
}

/** What multiplies each of the two variances in the squared standard error of the difference of means. */
export function errorWeights(kind: "welch" | "pooled", [m, n]: readonly number[]): number[] {
  return kind === "welch" ? [1 / m, 1 / n] : poolingWeights([m, n]).map((weight) => weight * (1 / m + 1 / n));
}

function tTest(kind: "welch" | "pooled", x: VectorLike, y: VectorLike, options?: TTestOptions): TTestResult {
  const settings = readOptions(options, tTestOptions);
  const samples = twoSamples(x, y, { minSize: 2 });
  const moments = groupMoments([samples.x, samples.y]);
  const { sizes, means, variances } = moments;
  const separate = errorWeights("welch", sizes);
  const squaredError = weightedSum(errorWeights(kind, sizes), variances);
  const standardError = Math.sqrt(squaredError);
  const df = kind === "welch" ? combinedDf(separate, moments) : sizes[0] + sizes[1] - 2;
  const estimate = means[0] - means[1];
  const statistic = (estimate - settings.nullValue) / standardError;

  return testResult({
    method: kind === "welch" ? "Welch two-sample t test" : "Pooled two-sample t test",
    statistic,
    statisticName: "t",
    df,
    pValue: symmetricPValue(statistic, settings.alternative, (t) => studentT.sf(t, df)),
    estimand: MEAN_DIFFERENCE,
    estimate,
    confInt: confidenceInterval(
      settings,
      (side, tail) => estimate + side * standardError * studentT.upperQuantile(tail, df),
    ),
    ...settings,
    details: { means, standardError },
    warnings: [
      ...samples.warnings,
      ...poolingWarnings(weightedSum(separate, variances) / squaredError, "welchTest"),
      ...lopsidedWarnings([samples.x, samples.y]),
    ],
  });
}
