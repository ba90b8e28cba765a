import { seed } from "../../../inference/common-options.js";
import { plural } from "../../../inference/format.js";
import type { MatrixLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { choice, numeric, readOptions, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { MAX_RESAMPLES } from "../../../inference/resampling/index.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { adjustPValues } from "../../../numerics/adjust.js";
import { toRows, type Dense } from "../../../numerics/dense.js";
import { normal } from "../../../numerics/distributions/index.js";
import { normalMaximumTail } from "../../../numerics/distributions/multivariate-normal.js";
import * as linear from "../../../numerics/linear/index.js";
import { clamp } from "../../../numerics/summary.js";
import { referenceOptions } from "./contrast.js";
import { compareFamily, familyOptions } from "./family.js";

export const comparisonsOptions = {
  ...familyOptions,
  ...referenceOptions,
  adjust: choice(
    ["sidak", "bonferroni", "joint", "none"],
    'How p-values allow for the whole family. "joint" uses the correlations between the statistics.',
  ),
  resamples: numeric(
    1_000_000,
    { integer: true, min: 1, max: MAX_RESAMPLES },
    'About the most points that "joint" spends on one integral. It stops sooner, at a relative error of 0.001.',
  ),
  seed,
};

export type MeanVectorComparisonsOptions = OptionsOf<typeof comparisonsOptions>;

/** One pair of groups; the fields are those of `ahmadTest`. */
export interface MeanVectorComparison {
  groups: [number, number];
  statistic: number;
  df: number;
  z: number;
  estimate: number;
  pValue: number;
  adjustedPValue: number;
}

/** The largest statistic and the smallest adjusted p-value, which may belong to different pairs. */
export type MeanVectorComparisonsResult = TestResult<{
  comparisons: MeanVectorComparison[];
  /** Of the statistics, when all the means are equal. */
  covariance: number[][];
  /** Its inverse, if it has one. */
  precision: number[][] | null;
}>;

const ADJUSTMENTS = { sidak: "Šidák's", bonferroni: "Bonferroni's", joint: "the joint normal", none: "no" };

/** All pairs of ten groups. The work grows with the fourth power of the number of comparisons. */
const MAX_JOINT = 45;

/**
 * Finds which groups have different mean vectors, over all pairs or against a control, while holding down the chance of
 * any false rejection: Ahmad (2019). Each pair is tested as by `ahmadTest`. At most 2000 comparisons, or 45 with the
 * joint adjustment. Time O(N·p·min(N, p)).
 *
 * @example meanVectorComparisonsTest([[1, 2, 4, 0], [3, 5, 6, 4], [2, 2, 7, 1]]).details.comparisons
 */
export function meanVectorComparisonsTest(
  groups: readonly MatrixLike[],
  options?: MeanVectorComparisonsOptions,
): MeanVectorComparisonsResult {
  const settings = readOptions(options, comparisonsOptions);
  const { pairs, contrasts, covariance, warnings } = compareFamily(groups, settings, settings.method);
  const adjusted = adjustFamily(
    contrasts.map(({ pValue }) => pValue),
    covariance,
    settings,
  );
  const comparisons = contrasts.map(({ statistic, df, z, estimate, pValue }, k) => {
    return { groups: pairs[k], statistic, df, z, estimate, pValue, adjustedPValue: adjusted[k].pValue };
  });
  const { lower } = linear.tryCholesky(covariance);
  if (!lower) warnings.push("The statistics' covariance matrix is singular, so details.precision is null.");
  if (settings.adjust === "none" && pairs.length > 1) {
    warnings.push("Without adjustment, the smallest p-value overstates the evidence that some pair differs.");
  }
  return testResult({
    method: `${plural(pairs.length, "comparison")} of mean vectors, with ${ADJUSTMENTS[settings.adjust]} adjustment`,
    statistic: Math.max(...contrasts.map(({ statistic }) => statistic)),
    statisticName: "largest T",
    ...adjusted.reduce((least, next) => (next.pValue < least.pValue ? next : least)),
    details: {
      comparisons,
      covariance: toRows(covariance),
      precision: lower ? toRows(linear.choleskyInverse(lower)) : null,
    },
    warnings,
  });
}

function adjustFamily(
  pValues: number[],
  covariance: Dense,
  { adjust, resamples, seed }: SettingsOf<typeof comparisonsOptions>,
): { pValue: number; pValueStandardError?: number }[] {
  if (adjust !== "joint")
    return (adjust === "none" ? pValues : adjustPValues(pValues, adjust)).map((pValue) => ({ pValue }));
  requireWithinLimit(pValues.length, MAX_JOINT, "Comparisons to adjust jointly", 'Use adjust: "sidak".');
  const factors = linear.diagonal(covariance).map((variance) => 1 / Math.sqrt(variance));
  const correlation = linear.scaleRows(linear.scaleColumns(covariance, factors), factors);
  // No correlation is negative, so Šidák's value is an upper bound.
  return adjustPValues(pValues, "sidak").map((bound, k) => {
    const own = pValues[k];
    if (own === bound) return { pValue: own };
    const { probability, error } = normalMaximumTail(normal.upperQuantile(own), correlation, {
      maxPoints: resamples,
      seed,
    });
    return { pValue: clamp(probability, own, bound), pValueStandardError: error / 3.5 };
  });
}
