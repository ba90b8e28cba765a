import type { Interval } from "../../../inference/alternative.js";
import { confLevel, seed } from "../../../inference/common-options.js";
import { asVector, requireAtLeast, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { numeric, readOptions, required, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { mean, sum, squaredDeviations } from "../../../numerics/summary.js";
import { asSubsampled, lowerQuantile, missingWarnings, presentRows, zeroWarnings } from "../engine/calibrate.js";
import { countBelow, countUpTo, rankScores, rankTransformOptions } from "../engine/rank-transform.js";
import { subsampleOptions, subsampleSizeFor } from "../engine/subsamples.js";

export const crossFitOptions = {
  n: required(numeric(undefined, { integer: true, min: 8 }, "The number of rows in the whole sample.")),
  subsampleSize: subsampleOptions.subsampleSize,
  confLevel,
  trim: numeric(0.1, { min: 0, below: 1 }, "The share of extreme estimates that the estimate of σ leaves out."),
  ties: rankTransformOptions.ties,
  seed,
};

export type CrossFitOptions = OptionsOf<typeof crossFitOptions>;

export interface CrossFitDetails {
  /** The standard deviation of √rows times one fold's estimate. */
  sigma: number;
  foldEstimates: number[];
  /** The number of subsamples. */
  count: number;
}

/** The statistic and the p-value are for a parameter of 0. */
export type CrossFitResult = TestResult<CrossFitDetails, { estimate: number; confInt: Interval }>;

/**
 * An interval around the mean of L cross-fitted estimates that allows for the correlation between folds. `subsampled`
 * has a row of L such estimates for each subsample. Guo and Shah (2025), equation 20. Time O(BL log BL).
 *
 * @example crossFitInterval([0.9, 0.7], [[0.2, 0.5], [1.4, 0.9], [1, 0.1], [0.6, 2]], { n: 100, confLevel: 0.5 }).confInt
 */
export function crossFitInterval(
  foldEstimates: VectorLike,
  subsampled: MatrixLike,
  options: CrossFitOptions,
): CrossFitResult {
  const settings = readOptions(options, crossFitOptions);
  const estimates = asVector(foldEstimates, "foldEstimates");
  requireAtLeast(estimates.length, 2, "foldEstimates", "value");
  return testResult(
    subsampledInterval(estimates, asSubsampled(subsampled, estimates.length, "foldEstimates"), settings),
  );
}

export function subsampledInterval(
  estimates: Float64Array,
  subsampled: Dense,
  { n, subsampleSize, confLevel, trim, ties, seed }: SettingsOf<typeof crossFitOptions>,
): CrossFitResult {
  const folds = estimates.length;
  const size = subsampleSizeFor(n, subsampleSize);
  const { ranks, scores, present } = rankScores(subsampled, { nullLaw: "normal", ties, seed });
  const margin = (present * trim) / 2 + 1e-9;
  const isCentral = (_: number, at: number): boolean => ranks[at] > margin && ranks[at] < present - margin;
  const [inputs, outputs] = [subsampled.data.filter(isCentral), scores.data.filter(isCentral)];
  const centre = mean(inputs);
  const slope = sum(inputs.map((value, at) => (value - centre) * outputs[at])) / squaredDeviations(inputs);
  if (!(slope > 0 && slope < Infinity)) {
    throw new TwosampleError("The estimates from the subsamples are missing or do not vary, so σ cannot be estimated.");
  }

  const sigma = Math.sqrt(size / folds) / slope;
  const [estimate, unit] = [mean(estimates), Math.sqrt(folds / n) * sigma];
  const means = Float64Array.from(presentRows(scores), mean).sort();
  const [count, statistic, tail] = [means.length, estimate / unit, (1 - confLevel) / 2];
  const pValue = Math.min(1, (2 * Math.min(count - countUpTo(means, statistic), countBelow(means, statistic))) / count);
  return {
    method: "Cross-fitted estimate with an interval by rank-transformed subsampling",
    statistic,
    statisticName: "mean",
    pValue,
    estimand: "θ",
    estimate,
    confInt: [estimate - unit * lowerQuantile(means, 1 - tail), estimate - unit * lowerQuantile(means, tail)],
    confLevel,
    nullValue: 0,
    alternative: "two-sided",
    details: { sigma, foldEstimates: Array.from(estimates), count },
    warnings: [
      ...missingWarnings(subsampled.data, "on subsamples"),
      ...(count * tail < 1 - 1e-9
        ? [`${count} subsamples are too few for this level, so the interval is too short.`]
        : []),
      ...zeroWarnings(pValue, Math.floor(count / 2)),
    ],
  };
}
