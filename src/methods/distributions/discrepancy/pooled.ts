import { plural } from "../../../inference/format.js";
import type { MatrixLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { flag } from "../../../inference/options.js";
import { twoMatrices } from "../../../inference/samples.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import {
  areRowsEqual,
  centreColumns,
  columnVariances,
  scaleColumns,
  selectColumns,
  stackRows,
} from "../../../numerics/linear/index.js";

export const standardizeOption = flag(
  false,
  "Divide each column by its standard deviation in both samples stacked together.",
);

/** The rows of x, then those of y. */
export interface PooledRows {
  rows: Dense;
  sizes: Sizes;
  /** The columns that are left, by their places among the `columns` given. */
  kept: number[];
  columns: number;
  warnings: string[];
}

export type Sizes = readonly [number, number];

/** Each n × n matrix then takes 200 MB. */
const MAX_ROWS = 5000;

export function poolRows(x: MatrixLike, y: MatrixLike, standardize: boolean): PooledRows {
  const both = twoMatrices(x, y, { minRows: 2, borrow: true });
  const sizes = [both.x.rows, both.y.rows] as const;
  requireKernelFits(sizes[0] + sizes[1]);
  const rows = stackRows([both.x, both.y]);
  const { columns } = rows;
  if (areRowsEqual(rows)) {
    throw new TwosampleError("All the rows of x and y are the same, so there is no variation to compare.");
  }
  const all = new Array<number>(columns).fill(0).map((_, j) => j);
  if (!standardize) return { rows, sizes, kept: all, columns, warnings: [] };
  const variances = columnVariances(rows);
  const kept = all.filter((j) => variances[j] > 0);
  const factors = kept.map((j) => 1 / Math.sqrt(variances[j]));
  const warnings = kept.length < columns ? [`Dropped ${plural(columns - kept.length, "constant column")}.`] : [];
  return { rows: scaleColumns(centreColumns(selectColumns(rows, kept)), factors), sizes, kept, columns, warnings };
}

export function requireKernelFits(rows: number): void {
  requireWithinLimit(rows, MAX_ROWS, "Rows of the kernel matrix", "Test a random subsample of each group.");
}
