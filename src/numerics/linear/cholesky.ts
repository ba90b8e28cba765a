import { dense, type Dense } from "../dense.js";
import { TwosampleError } from "../error.js";
import { sumOfSquares } from "./arithmetic.js";
import { checkSquare, notFinite } from "./checks.js";
import { crossProduct } from "./product.js";
import { invertLower, shapedLike, solveLower, substituteBack, substituteForward, workingCopy } from "./triangular.js";
import type { RightSide, Solution } from "./triangular.js";

/** The factor, or else the first column that is constant or a combination of those before it. */
export type CholeskyAttempt =
  { lower: Dense; singularColumn?: undefined } | { lower?: undefined; singularColumn: number };

/** For a covariance matrix, the least 1 − R² of a column on the earlier ones. It does not depend on their units. */
const PIVOT_TOLERANCE = 1e-10;

/** The lower triangular L with L·Lᵀ = A. Uses A's lower triangle; `name` begins the error if A has no such factor. */
export function cholesky(a: Dense, name: string = "The matrix"): Dense {
  const { lower, singularColumn } = tryCholesky(a);
  if (lower) return lower;
  throw new TwosampleError(
    `${name} is singular or not positive definite at column ${singularColumn}. ` +
      "Drop that column if it is constant or a combination of earlier ones.",
  );
}

/** As `cholesky`, for callers to whom a singular matrix is an answer, or who word the error themselves. */
export function tryCholesky(a: Dense, tolerance: number = PIVOT_TOLERANCE): CholeskyAttempt {
  checkSquare(a, "A matrix with a Cholesky factor");
  const { rows: n, data } = a;
  const lower = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = data[i * n + j];
      if (!Number.isFinite(rest)) throw notFinite("The matrix to factor");
      for (let k = 0, p = i * n, q = j * n; k < j; k++) rest -= lower[p + k] * lower[q + k];
      if (j < i) lower[i * n + j] = rest / lower[j * n + j];
      else if (rest > tolerance * data[i * n + i]) lower[i * n + i] = Math.sqrt(rest);
      else return { singularColumn: i };
    }
  }
  return { lower: dense(n, n, lower) };
}

/** A⁻¹·B, from A's Cholesky factor. */
export function choleskySolve<B extends RightSide>(lower: Dense, b: B): Solution<B> {
  return shapedLike(b, substituteBack(lower, substituteForward(lower, workingCopy(b, lower.rows))));
}

/** A⁻¹, exactly symmetric, from A's Cholesky factor. */
export function choleskyInverse(lower: Dense): Dense {
  return crossProduct(invertLower(lower));
}

/** log det A, from A's Cholesky factor. */
export function choleskyLogDeterminant({ rows: n, data }: Dense): number {
  let sum = 0;
  for (let i = 0; i < n; i++) sum += Math.log(data[i * n + i]);
  return 2 * sum;
}

/** vᵀ·A⁻¹·v, from A's Cholesky factor. */
export function squaredMahalanobis(lower: Dense, v: ArrayLike<number>): number {
  return sumOfSquares(solveLower(lower, v));
}
