import { TwosampleError } from "../../numerics/error.js";
import { columnSquares, type Centred } from "../../numerics/linear/index.js";

/** The divisor of S = RᵀR/df for groups that share a covariance matrix. The method needs at least `leastDf`. */
export function pooledDf({ rows, groups }: Centred, leastDf: number): number {
  const df = rows - groups.length;
  if (df >= leastDf) return df;
  throw new TwosampleError(`This method needs at least ${leastDf + groups.length} rows in all, but has ${rows}.`);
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
