import { seed } from "../../../inference/common-options.js";
import { plural } from "../../../inference/format.js";
import { commonCovarianceWarnings } from "../../../inference/liberal.js";
import { numeric, type SettingsOf } from "../../../inference/options.js";
import { groupPermutations, resample } from "../../../inference/resampling/index.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import {
  centreColumns,
  centred,
  columnMeans,
  selectRows,
  stackRows,
  type Centred,
} from "../../../numerics/linear/index.js";
import type { Tail } from "../composite.js";
import { residualSpectrum } from "../spectrum.js";

export const relabellingOptions = {
  permutations: numeric(
    0,
    { integer: true, min: 0, max: 1e7 },
    "How many relabellings of the rows give the p-value; all, if there are no more than this. 0 uses the formula.",
  ),
  seed,
};

export const PERMUTE = "Set permutations, which is exact when the groups have one distribution.";

/** A statistic of the pooled rows, dealt out in this order: x takes the first of them. */
export type Relabelled = (order: Int32Array) => number;

export interface Calibrated extends Tail {
  method: string;
  statistic: number;
  warnings: string[];
}

interface Calibration {
  method: string;
  statistic: number;
  /** Left out if unequal covariance matrices mislead the test whatever the sizes. */
  unequalCovariances?: "valid" | "valid-if-balanced";
  formula(): Tail & { warnings: string[] };
  relabelled(): Relabelled;
}

/** A test's p-value, by its formula or by relabelling. Each way is prepared only if it is used. */
export function calibrate(
  residuals: Centred,
  { permutations, seed }: SettingsOf<typeof relabellingOptions>,
  test: Calibration,
): Calibrated {
  const { method, statistic, unequalCovariances } = test;
  const { groups } = residuals;
  const unequal =
    unequalCovariances === "valid"
      ? []
      : commonCovarianceWarnings(residuals, unequalCovariances === "valid-if-balanced");
  if (permutations === 0) {
    const { warnings, ...tail } = test.formula();
    return { method, statistic, ...tail, warnings: [...warnings, ...unequal] };
  }
  if (groups.length === 1) throw new TwosampleError("permutations needs two samples to relabel, but y is null.");
  const [n, m] = groups.map(({ rows }) => rows);
  const relabelled = test.relabelled();
  const { pValue, standardError, exact, resamples, undefinedCount } = resample({
    observed: statistic,
    scheme: groupPermutations([n, m]),
    // The observed split must tie with itself, whatever rounding does to a short cut.
    statistic: (order) => (isObservedSplit(order, n, m) ? statistic : orUndefined(relabelled, order)),
    resamples: permutations,
    seed,
    scale: 1,
    onUndefined: "extreme",
    label: method,
  });
  const lost = `The statistic is undefined in ${plural(undefinedCount, "relabelling")}, counted as extreme.`;
  return {
    method: `${method}, by ${exact ? "all " : ""}${plural(resamples, "permutation")}`,
    statistic,
    pValue,
    pValueStandardError: standardError,
    warnings: undefinedCount > 0 ? [lost, ...unequal] : unequal,
  };
}

/** Works the statistic out afresh for each relabelling of the pooled rows. */
export function recompute(pooled: Dense, n: number, statistic: (residuals: Centred) => number): Relabelled {
  return (order) =>
    statistic(centred([selectRows(pooled, order.subarray(0, n)), selectRows(pooled, order.subarray(n))]));
}

/**
 * The pooled rows in no more columns than rows, for a statistic that rotation leaves alone. Differences of rows keep
 * their inner products with each other and with the rows.
 */
export function narrowRows(groups: readonly Dense[]): Dense {
  const pooled = stackRows(groups);
  if (pooled.columns <= pooled.rows) return pooled;
  const mean = columnMeans(pooled);
  const spectrum = residualSpectrum(centreColumns(pooled, mean), pooled.rows - 1);
  const origin = spectrum.coordinates(dense(1, mean.length, mean)).data.map((value) => -value);
  return centreColumns(spectrum.scores(), origin);
}

function isObservedSplit(order: Int32Array, n: number, m: number): boolean {
  let kept = 0;
  for (let i = 0; i < n; i++) if (order[i] < n) kept++;
  return kept === n || (kept === 0 && n === m);
}

function orUndefined(relabelled: Relabelled, order: Int32Array): number {
  try {
    return relabelled(order);
  } catch (error) {
    if (error instanceof TwosampleError) return NaN;
    throw error;
  }
}
