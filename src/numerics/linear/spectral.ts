import type { Dense } from "../dense.js";
import { TwosampleError } from "../error.js";
import { scaleRows } from "./arithmetic.js";
import { rowRange } from "./arrange.js";
import { smallerGram } from "./centred-products.js";
import { symmetricEigen, type Eigen } from "./eigen.js";
import { crossProduct, mirrorLower, multiply } from "./product.js";

/** By default an eigenvalue counts as zero at this fraction of the largest. */
export const RANK_TOLERANCE = 1e-10;

/** How many of these descending eigenvalues exceed `tolerance` times the largest. */
export function countPositive(values: ArrayLike<number>, tolerance: number = RANK_TOLERANCE): number {
  let count = 0;
  while (count < values.length && values[count] > tolerance * values[0]) count++;
  return count;
}

/** The positive eigenvalues of a positive semidefinite matrix, and their vectors. Their number is its rank. */
export function positiveEigen(a: Dense, tolerance: number = RANK_TOLERANCE): Eigen {
  return leading(symmetricEigen(a), tolerance);
}

/** The positive eigenpairs of Xᵀ·X, found from X·Xᵀ when that is smaller. Centre X first for principal components. */
export function crossProductEigen(x: Dense, tolerance: number = RANK_TOLERANCE): Eigen {
  const { values, vectors } = positiveEigen(smallerGram(x), tolerance);
  if (x.rows > x.columns) return { values, vectors };
  const inverseLengths = values.map((value) => 1 / Math.sqrt(value));
  return { values, vectors: multiply(scaleRows(vectors, inverseLengths), x) };
}

/** Σ f(λ)·v·vᵀ over the given eigenpairs, exactly symmetric. f(A) is `spectralFunction(symmetricEigen(a), f)`. */
export function spectralFunction({ values, vectors }: Eigen, f: (eigenvalue: number) => number): Dense {
  const weights = values.map((value) => f(value));
  const bad = weights.findIndex((weight) => !Number.isFinite(weight));
  if (bad >= 0) throw new TwosampleError(`The matrix function is not finite at the eigenvalue ${values[bad]}.`);
  return mirrorLower(crossProduct(vectors, scaleRows(vectors, weights)));
}

/** The symmetric square root of a positive semidefinite matrix, which may be singular. */
export function symmetricRoot(a: Dense, name: string = "The matrix"): Dense {
  const eigen = symmetricEigen(a);
  const smallest = eigen.values[a.rows - 1];
  if (smallest < -RANK_TOLERANCE * eigen.values[0]) {
    throw new TwosampleError(`${name} must be positive semidefinite, but has the eigenvalue ${smallest}.`);
  }
  // Rounding leaves a zero eigenvalue near ε, and its root near √ε would show.
  return spectralFunction(leading(eigen, a.rows * Number.EPSILON), Math.sqrt);
}

/** The symmetric A^(−1/2) of a positive definite matrix. */
export function symmetricInverseRoot(a: Dense, name: string = "The matrix"): Dense {
  const eigen = positiveEigen(a, 8 * a.rows * Number.EPSILON);
  if (eigen.values.length < a.rows) {
    throw new TwosampleError(
      `${name} must be positive definite, but only ${eigen.values.length} of its ${a.rows} eigenvalues are clearly ` +
        "positive. Drop redundant columns, or put the columns on similar scales.",
    );
  }
  return spectralFunction(eigen, (value) => 1 / Math.sqrt(value));
}

function leading({ values, vectors }: Eigen, tolerance: number): Eigen {
  const rank = countPositive(values, tolerance);
  return rank === values.length
    ? { values, vectors }
    : { values: values.slice(0, rank), vectors: rowRange(vectors, 0, rank) };
}
