import type { Interval } from "../../../inference/alternative.js";
import { confLevel } from "../../../inference/common-options.js";
import { asMatrix, asVector, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { structure, type SettingsOf } from "../../../inference/options.js";
import { row, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { dot, multiply, multiplyVector, scaleColumns } from "../../../numerics/linear/index.js";
import { subtractVectors } from "../../../numerics/linear/index.js";
import { calibrate, calibrationOptions } from "./calibration.js";
import { fitSample } from "./mle.js";
import type { MonotoneSample } from "./staircase.js";
import { tSquared, whitenedVariances, type Comparison } from "./statistic.js";

export const intervalOptions = {
  ...calibrationOptions,
  confLevel,
  contrasts: structure<MatrixLike>(
    "a matrix with one combination of the means in each row",
    "The combinations to give simultaneous intervals for. By default, each mean alone.",
  ),
};

export interface Compared {
  statistic: number;
  pValue: number;
  pValueStandardError?: number;
  estimate: number[];
  /** One for each row of `contrasts`. */
  intervals: Interval[];
}

const MAX_INTERVALS = 2_000_000;

/** Tests each comparison and gives its intervals. `spreadOf` is R, where RRᵀ is the covariance of an estimate. */
export function compareMeans(
  sample: MonotoneSample,
  family: readonly Comparison[],
  settings: SettingsOf<typeof intervalOptions>,
  nullValue?: Float64Array,
): { criticalValue: number; compared: Compared[]; spreadOf: (pair: Comparison) => Dense; warnings: string[] } {
  const { means, whiten, root } = fitSample(sample);
  const variances = whitenedVariances(sample, settings.covariance, sample.names);
  const loadings = settings.contrasts ? multiply(readContrasts(settings.contrasts, root.rows), root) : root;
  requireWithinLimit(family.length * loadings.rows, MAX_INTERVALS, "Intervals", "Give fewer contrasts or groups.");
  const { criticalValue, judge, warnings } = calibrate(sample, family, variances, 1 - settings.confLevel, settings);
  const centre =
    nullValue &&
    multiplyVector(
      whiten,
      sample.order.map((j) => nullValue[j]),
    );
  const errorsOf = ([a, b]: Comparison): Float64Array =>
    row(variances, a).map((variance, j) => Math.sqrt(variance + (b === undefined ? 0 : row(variances, b)[j])));

  const compared = family.map((pair) => {
    const [a, b] = pair;
    const statistic = tSquared(means, variances, pair, centre);
    const gap = b === undefined ? row(means, a) : subtractVectors(row(means, a), row(means, b));
    const spread = scaleColumns(loadings, errorsOf(pair));
    const intervals = Array.from(multiplyVector(loadings, gap), (middle, c): Interval => {
      const reach = Math.sqrt(criticalValue) * Math.sqrt(dot(row(spread, c), row(spread, c)));
      return [middle - reach, middle + reach];
    });
    return { statistic, ...judge(statistic), estimate: Array.from(multiplyVector(root, gap)), intervals };
  });
  const spreadOf = (pair: Comparison): Dense => scaleColumns(root, errorsOf(pair));
  return { criticalValue, compared, spreadOf, warnings: [...sample.warnings, ...warnings] };
}

export function readNullValue(value: VectorLike | undefined, length: number): Float64Array {
  if (value === undefined) return new Float64Array(length);
  const centre = asVector(value, "nullValue");
  if (centre.length === length) return centre;
  throw new TwosampleError(`nullValue must have ${length} values, as the estimate does, but has ${centre.length}.`);
}

function readContrasts(value: MatrixLike, length: number): Dense {
  const contrasts = asMatrix(value, "contrasts");
  if (contrasts.columns === length) return contrasts;
  throw new TwosampleError(
    `Each row of contrasts must have ${length} weights, as the estimate does, but has ${contrasts.columns}. ` +
      "Write a single contrast as a matrix of one row.",
  );
}
