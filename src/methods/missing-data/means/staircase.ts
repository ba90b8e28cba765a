import { plural } from "../../../inference/format.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { centreColumns, columnMeans, crossProduct, stackRows, submatrix } from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import { monotoneOrder, readPatterns } from "../pattern.js";

/** The shape of monotone data. The null distribution of every statistic here depends on nothing else. */
export interface Staircase {
  /** The numbers of values that a row can have, in decreasing order. */
  dimensions: number[];
  /** `sizes[g][i]` rows of group g have exactly `dimensions[i]` values. */
  sizes: number[][];
}

/** The sufficient statistics of the rows of one length. */
export interface Step {
  /** One row for each group; zeros for a group that has no such rows. */
  means: Dense;
  /** The sums of squares and products about those means. Only the lower triangle is read. */
  scatter: Dense;
}

export interface MonotoneSample extends Staircase {
  steps: Step[];
  /** The data's columns, from the first to be observed to the last. Steps are in this order. */
  order: number[];
  /** What errors call each group, and each of the data's columns. */
  names: readonly string[];
  columnName: (column: number) => string;
  warnings: string[];
}

const MAX_FIT_WORK = 2e10;

/** Finds the staircase in the groups, whatever the order of their rows and columns, and summarises each step. */
export function monotoneSample(
  groups: readonly Dense[],
  names: readonly string[] = groups.map((_, g) => `groups[${g}]`),
  columnName: (column: number) => string = (column) => `column ${column}`,
): MonotoneSample {
  const p = groups[0].columns;
  const { patterns, warnings } = readPatterns(groups, names);
  const order = monotoneOrder(patterns, p, names);
  const dimensions = patterns.map(({ missing }) => p - missing.length);
  const sizes = groups.map((_, g) => patterns.map(({ rows }) => rows[g].length));
  requireEstimable({ dimensions, sizes }, names);
  requireWithinLimit(fitWork({ dimensions, sizes }), MAX_FIT_WORK, "Operations in the fit", "Use fewer columns.");

  const steps = patterns.map(({ rows }, i) => {
    const means = dense(groups.length, dimensions[i]);
    const residuals = groups.flatMap((group, g) => {
      if (rows[g].length === 0) return [];
      const values = submatrix(group, rows[g], order.slice(0, dimensions[i]));
      const centre = columnMeans(values);
      means.data.set(centre, g * dimensions[i]);
      return centreColumns(values, centre);
    });
    return { means, scatter: crossProduct(stackRows(residuals)) };
  });
  return { dimensions, sizes, steps, order, names, columnName, warnings };
}

export function requireEstimable(staircase: Staircase, names: readonly string[]): void {
  const { dimensions, sizes } = staircase;
  const lacking = sizes.findIndex(([complete]) => complete === 0);
  if (lacking >= 0) {
    throw new TwosampleError(
      `${names[lacking]} has no complete row, so its last means are unknown. Use fewer columns.`,
    );
  }
  const [complete, least] = [stepTotals(staircase)[0], dimensions[0] + sizes.length];
  if (complete >= least) return;
  throw new TwosampleError(
    `With ${plural(dimensions[0], "column")} and ${plural(sizes.length, "group")}, the covariance matrix needs at ` +
      `least ${least} complete rows, but the data have ${complete}. Drop the columns that are missing most often.`,
  );
}

/** The number of rows of each length, over all groups. */
export function stepTotals({ dimensions, sizes }: Staircase): number[] {
  return dimensions.map((_, i) => sum(sizes.map((counts) => counts[i])));
}

/** Roughly the multiplications in one fit from sufficient statistics. */
export function fitWork({ dimensions, sizes }: Staircase): number {
  return sum(dimensions.map((length) => length ** 2 * (length / 3 + sizes.length)));
}
