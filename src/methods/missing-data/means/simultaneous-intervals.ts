import type { MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { requireDefined } from "../../../inference/result.js";
import { severalMatrices } from "../../../inference/samples.js";
import { familyOf, familyOptions } from "./calibration.js";
import { compareMeans, intervalOptions, type Compared } from "./compare.js";
import { monotoneSample } from "./staircase.js";

export const simultaneousOptions = { ...familyOptions, ...intervalOptions };

export type MonotoneIntervalOptions = OptionsOf<typeof simultaneousOptions>;

export interface MonotoneIntervals {
  criticalValue: number;
  /** Each is group a minus group b. Its p-value is adjusted for the number of comparisons. */
  comparisons: (Compared & { groups: [a: number, b: number] })[];
  warnings: string[];
}

/**
 * Intervals that hold at once for all pairs of groups, or all comparisons with a control, and for every combination
 * of the columns, when missing values are monotone. All groups help to estimate the covariance matrix. Yagi, sections
 * 3.1.4 and 3.2.3. The thesis studies its approximations for groups of one size; simulation is exact for any.
 *
 * @example monotoneSimultaneousIntervals([[[1, 2], [2, 1], [3, null]], [[3, 6], [5, 5]], [[0, 1], [2, 4], [1, 1]]]).comparisons
 */
export function monotoneSimultaneousIntervals(
  groups: readonly MatrixLike[],
  options?: MonotoneIntervalOptions,
): MonotoneIntervals {
  const settings = readOptions(options, simultaneousOptions);
  const sample = monotoneSample(severalMatrices(groups, { allowMissing: true }));
  const family = familyOf(sample.sizes.length, settings);
  const { criticalValue, compared, warnings } = compareMeans(sample, family, settings);
  const comparisons = compared.map((fields, c) => ({ groups: family[c] as [number, number], ...fields }));
  return requireDefined({ criticalValue, comparisons, warnings }, "monotoneSimultaneousIntervals");
}
