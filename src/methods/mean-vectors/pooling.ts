import { dense, type Dense } from "../../numerics/dense.js";
import { TwosampleError } from "../../numerics/error.js";
import { columnMeans } from "../../numerics/linear/index.js";

/** Groups that share a covariance matrix, S = RᵀR/df. */
export interface Pooled {
  means: Float64Array[];
  /** Every row less its group's mean, group after group. */
  residuals: Dense;
  df: number;
}

/** `leastDf` is the fewest degrees of freedom that the method can work with. */
export function poolGroups(groups: readonly Dense[], leastDf: number): Pooled {
  const { columns } = groups[0];
  const rows = groups.reduce((total, group) => total + group.rows, 0);
  const df = rows - groups.length;
  if (df < leastDf) {
    throw new TwosampleError(`This method needs at least ${leastDf + groups.length} rows in all, but has ${rows}.`);
  }
  const means = groups.map((group) => columnMeans(group));
  const residuals = dense(rows, columns);
  let start = 0;
  groups.forEach((group, g) => {
    writeResiduals(group, means[g], residuals.data.subarray(start));
    start += group.data.length;
  });
  return { means, residuals, df };
}

/** The mean square of each column of residuals, for a method that divides by it. */
export function residualVariances({ rows, columns, data }: Dense, divisor: number): Float64Array {
  const squares = new Float64Array(columns);
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j < columns; j++, at++) squares[j] += data[at] * data[at];
  const constant = squares.indexOf(0);
  if (constant < 0) return squares.map((total) => total / divisor);
  throw new TwosampleError(
    `Column ${constant} is constant within every group, and this test divides by its variance. Drop that column.`,
  );
}

function writeResiduals({ rows, columns, data }: Dense, mean: Float64Array, out: Float64Array): void {
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j < columns; j++, at++) out[at] = data[at] - mean[j];
}
