import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { columnMeans, scatter, submatrix, subtractVectors, tryCholesky } from "../../../numerics/linear/index.js";
import { observedColumns, type Pattern } from "../pattern.js";

/** The complete rows and the incomplete ones, on the columns that both have. */
export interface TwoSteps {
  sharedColumns: number[];
  sizes: number[];
  /** The sums of squares and products of each kind of row about its own mean. */
  scatters: Dense[];
  /** The difference of the two means, scaled to have the covariance of one row: z of Theorem 2.2. */
  gap: Float64Array;
}

export function twoSteps(data: Dense, patterns: readonly Pattern[]): TwoSteps {
  const sharedColumns = observedColumns(patterns[1], data.columns);
  const parts = patterns.map(({ rows: [rows] }) => submatrix(data, rows, sharedColumns));
  const sizes = parts.map(({ rows }) => rows);
  const factor = Math.sqrt((sizes[0] * sizes[1]) / (sizes[0] + sizes[1]));
  const gap = subtractVectors(columnMeans(parts[0]), columnMeans(parts[1])).map((value) => factor * value);
  return { sharedColumns, sizes, scatters: parts.map((part) => scatter(part)), gap };
}

/** The Cholesky factor of a scatter matrix of the shared columns. `rows` says whose it is. */
export function sharedFactor(matrix: Dense, sharedColumns: readonly number[], rows: string): Dense {
  const { lower, singularColumn } = tryCholesky(matrix);
  if (lower) return lower;
  throw new TwosampleError(
    `The covariance matrix of ${rows} is singular: column ${sharedColumns[singularColumn]} is constant there, or a ` +
      "combination of earlier columns. Drop that column.",
  );
}
