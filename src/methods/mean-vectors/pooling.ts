import { TwosampleError } from "../../numerics/error.js";
import { columnSquares, type Centred } from "../../numerics/linear/index.js";

/** Groups that share a covariance matrix, S = RᵀR/df. */
export interface Pooled {
  means: readonly Float64Array[];
  residuals: Centred;
  df: number;
}

/** `leastDf` is the fewest degrees of freedom that the method can work with. */
export function poolGroups(residuals: Centred, leastDf: number): Pooled {
  const { rows, groups } = residuals;
  const df = rows - groups.length;
  if (df < leastDf) {
    throw new TwosampleError(`This method needs at least ${leastDf + groups.length} rows in all, but has ${rows}.`);
  }
  return { means: residuals.means, residuals, df };
}

/** The mean square of each column of residuals, for a method that divides by it. */
export function residualVariances(residuals: Centred, divisor: number): Float64Array {
  const squares = columnSquares(residuals);
  const constant = squares.indexOf(0);
  if (constant < 0) return squares.map((total) => total / divisor);
  throw new TwosampleError(
    `Column ${constant} is constant within every group, and this test divides by its variance. Drop that column.`,
  );
}
