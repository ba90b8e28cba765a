// Algorithm 2.1: three disjoint parts of n rows, one from each sample and a reference part from the larger.
import { asMatrix, type MatrixLike } from "../../../../inference/input.js";
import { requireWithinLimit } from "../../../../inference/limits.js";
import { row } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import type { Random } from "../../../../numerics/random.js";
import type { EigenSplitSettings } from "./options.js";

/** How many further splits tune the bandwidth. */
export const PILOT_SPLITS = 500;
/** The most splits times n³: several minutes. */
const MAX_WORK = 1e12;
/** The most rows in one Gram matrix. */
const MAX_ROWS = 5000;

/** The rows of x, of y and of the reference part. */
export type Split = [number[], number[], number[]];

export interface SplitPlan {
  sizes: [number, number];
  columns: number;
  /** The sample that supplies the reference part: 0 for x, 1 for y. */
  reference: number;
  splitSize: number;
  count: number;
  /** The caller's own splits. */
  given?: Split[];
}

/** Settles the splits, and refuses work past the limits for this many runs of the test. */
export function planSplits(
  sizes: [number, number],
  columns: number,
  settings: EigenSplitSettings,
  runs = 1,
): SplitPlan {
  const { splits, bandwidthFactor } = settings;
  const reference = sizes[0] > sizes[1] ? 0 : 1;
  requireFewRows(sizes[reference]);
  const given = typeof splits === "number" ? undefined : givenSplits(splits, sizes, reference);
  const most = Math.min(Math.floor(sizes[reference] / 2), ...sizes);
  const splitSize = settings.splitSize ?? given?.[0][0].length ?? most - 5;
  if (splitSize < 4 || most < 4) {
    throw new TwosampleError(
      `Samples of ${sizes.join(" and ")} rows are too small to split: the default needs 9 rows in each and 18 in one. ` +
        "Use liChenCovarianceTest.",
    );
  }
  if (splitSize > most) {
    throw new TwosampleError(`splitSize is ${splitSize}, but samples of ${sizes.join(" and ")} rows allow ${most}.`);
  }
  if (given && given[0][0].length !== splitSize) {
    throw new TwosampleError(`splitSize is ${splitSize}, but the parts of splits have ${given[0][0].length} rows.`);
  }
  if (columns < splitSize) {
    throw new TwosampleError(
      `This test needs more columns than the ${splitSize} rows of a part, but there are ${columns}. ` +
        "Use covarianceHypothesisTest or liChenCovarianceTest.",
    );
  }
  const count = given?.length ?? (splits as number);
  const work = runs * (count + (given || bandwidthFactor ? 0 : PILOT_SPLITS)) * splitSize ** 3;
  requireWithinLimit(work, MAX_WORK, "Splits times cubed split size", "Lower splitSize, or fix bandwidthFactor.");
  return { sizes, columns, reference, splitSize, count, given };
}

export function requireFewRows(rows: number): void {
  requireWithinLimit(rows, MAX_ROWS, "Rows in one sample", "Use a random subset of the rows.");
}

export function randomSplit({ sizes, reference, splitSize: n }: SplitPlan, random: Random): Split {
  const rows = sizes.map((size, g) => random.sample(size, g === reference ? 2 * n : n));
  return [rows[0].slice(0, n), rows[1].slice(0, n), rows[reference].slice(n)];
}

function givenSplits(value: MatrixLike, sizes: number[], reference: number): Split[] {
  const matrix = asMatrix(value, "splits");
  const n = matrix.columns / 3;
  if (!Number.isInteger(n) || n < 4) {
    throw new TwosampleError(`Each row of splits needs 3 equal parts of 4 or more indices, but has ${matrix.columns}.`);
  }
  return Array.from({ length: matrix.rows }, (_, b) => {
    const split = [0, 1, 2].map((part) => Array.from(row(matrix, b).subarray(part * n, (part + 1) * n))) as Split;
    sizes.forEach((size, g) => {
      const used = g === reference ? [...split[g], ...split[2]] : split[g];
      if (new Set(used).size === used.length && used.every((i) => Number.isInteger(i) && i >= 0 && i < size)) return;
      throw new TwosampleError(
        `splits: row ${b} needs ${used.length} different whole numbers from 0 to ${size - 1} for ${"xy"[g]}` +
          `${g === reference ? " and the reference part" : ""}.`,
      );
    });
    return split;
  });
}
