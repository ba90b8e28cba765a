import { alpha } from "../../../inference/common-options.js";
import { asMatrix, asVector, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { readOptions, requireNumber, type OptionsOf } from "../../../inference/options.js";
import { toRows } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { calibrate, calibrationOptions, familyOf, familyOptions } from "./calibration.js";
import { requireEstimable, type Staircase } from "./staircase.js";
import { whitenedVariances } from "./statistic.js";

export const criticalValueOptions = { alpha, ...calibrationOptions, ...familyOptions };

export type MonotoneCriticalValueOptions = OptionsOf<typeof criticalValueOptions>;

const MAX_COLUMNS = 10_000;

/**
 * The critical value of the T²-type statistic for a shape of monotone data, as in the tables of Yagi's chapters 2 and
 * 3. `dimensions` lists the lengths of the rows in decreasing order, and `sizes[g][i]` counts the rows of group g with
 * length `dimensions[i]`. One row of sizes is the one-sample problem; with three or more, the value holds for all the
 * comparisons at once. A simulation takes time O(kp³) a resample for k lengths, and is refused past 3e10 operations.
 *
 * @example monotoneCriticalValue([4, 3, 2], [[36, 7, 12]], { alpha: 0.01 }).criticalValue
 */
export function monotoneCriticalValue(
  dimensions: VectorLike,
  sizes: MatrixLike,
  options?: MonotoneCriticalValueOptions,
): { criticalValue: number; warnings: string[] } {
  const settings = readOptions(options, criticalValueOptions);
  const staircase = readStaircase(dimensions, sizes);
  const names = staircase.sizes.map((_, g) => `sizes[${g}]`);
  requireEstimable(staircase, names);
  const variances = whitenedVariances(staircase, settings.covariance, names);
  const family = familyOf(names.length, settings);
  const { criticalValue, warnings } = calibrate(staircase, family, variances, settings.alpha, settings);
  return { criticalValue, warnings };
}

function readStaircase(givenDimensions: VectorLike, givenSizes: MatrixLike): Staircase {
  const dimensions = Array.from(asVector(givenDimensions, "dimensions"));
  dimensions.forEach((length, i) => {
    requireNumber(length, `dimensions[${i}]`, { integer: true, min: 1, max: MAX_COLUMNS });
    if (length >= dimensions[i - 1]) throw new TwosampleError("dimensions must decrease, from the complete rows down.");
  });
  const sizes = toRows(asMatrix(givenSizes, "sizes"));
  if (sizes[0].length !== dimensions.length) {
    throw new TwosampleError(
      `sizes needs one row for each group, with a count for each of the ${dimensions.length} dimensions, as in ` +
        `[[36, 7, 12]] for one group and three dimensions. Its rows have length ${sizes[0].length}.`,
    );
  }
  sizes.forEach((counts, g) =>
    counts.forEach((n, i) => requireNumber(n, `sizes[${g}][${i}]`, { integer: true, min: 0 })),
  );
  // A length that no row has would cut a block in two, and change the moments of "moment-f".
  const isUsed = (_: number, i: number): boolean => i === 0 || sizes.some((counts) => counts[i] > 0);
  return { dimensions: dimensions.filter(isUsed), sizes: sizes.map((counts) => counts.filter(isUsed)) };
}
