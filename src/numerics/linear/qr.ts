import { dense, row, type Dense } from "../dense.js";
import { TwosampleError } from "../error.js";
import { scaleRows, subtract, sumOfSquares } from "./arithmetic.js";
import { block, column, identity, rowRange } from "./arrange.js";
import { binaryScale, checkSquare } from "./checks.js";
import { crossProduct, multiply } from "./product.js";
import { shapedLike, substituteBack, workingCopy, type RightSide, type Solution } from "./triangular.js";

/** The independent columns of X, in their order, equal Q·R. */
export interface Qr {
  rank: number;
  /** The columns of X that were kept. */
  independent: number[];
  /** The columns of X that are combinations of earlier ones. */
  dependent: number[];
  /** Qᵀ: its `rank` **rows** are an orthonormal basis of X's column space. */
  basis: Dense;
  /** Rᵀ, with a positive diagonal: the Cholesky factor of the kept columns' cross-product. */
  lower: Dense;
}

export interface LeastSquares<B extends RightSide> {
  /** One per column of X; 0 for the dependent columns. */
  coefficients: Solution<B>;
  residuals: Solution<B>;
}

/** A column is dependent if the earlier ones leave less than this share of its length, whatever its units. */
const COLUMN_TOLERANCE = 1e-9;
const SOLVE_TOLERANCE = 1e-13;

/** Rank-revealing QR by Gram-Schmidt, done twice, which keeps Q orthonormal to rounding error. Time O(np²). */
export function qr(x: Dense, tolerance: number = COLUMN_TOLERANCE): Qr {
  const { rows: n, columns: p } = x;
  const most = Math.min(n, p);
  const basis = dense(most, n);
  const lower = dense(most, most);
  const independent: number[] = [];
  const dependent: number[] = [];
  for (let j = 0; j < p; j++) {
    const rank = independent.length;
    const kept = extendBasis(basis, lower, rank, column(x, j), tolerance);
    (kept ? independent : dependent).push(j);
  }
  const rank = independent.length;
  if (rank === most) return { rank, independent, dependent, basis, lower };
  return { rank, independent, dependent, basis: rowRange(basis, 0, rank), lower: block(lower, 0, 0, rank, rank) };
}

/** Fits a response, or each column of a matrix of them, on the decomposed design: `leastSquares(qr(x), y)`. */
export function leastSquares<B extends RightSide>(design: Qr, y: B): LeastSquares<B> {
  const { basis, lower, independent, dependent } = design;
  const response = workingCopy(y, basis.columns);
  const projections = multiply(basis, response);
  const residuals = subtract(response, crossProduct(basis, projections));
  const kept = substituteBack(lower, projections);
  const coefficients = dense(independent.length + dependent.length, response.columns);
  independent.forEach((j, i) => coefficients.data.set(row(kept, i), j * response.columns));
  return { coefficients: shapedLike(y, coefficients), residuals: shapedLike(y, residuals) };
}

/** A⁻¹·B for any square A; `name` begins the error if it is singular. For a covariance matrix, prefer `cholesky`. */
export function solve<B extends RightSide>(a: Dense, b: B, name: string = "The matrix"): Solution<B> {
  checkSquare(a, name);
  // QR ignores the units of columns, and this removes those of rows.
  const factors = Array.from({ length: a.rows }, (_, i) => 1 / binaryScale(row(a, i), name));
  const { basis, lower, dependent } = qr(scaleRows(a, factors), SOLVE_TOLERANCE);
  if (dependent.length > 0) {
    throw new TwosampleError(`${name} is singular: column ${dependent[0]} is zero or a combination of earlier ones.`);
  }
  return shapedLike(b, substituteBack(lower, multiply(basis, scaleRows(workingCopy(b, a.rows), factors))));
}

export function inverse(a: Dense, name: string = "The matrix"): Dense {
  return solve(a, identity(a.rows), name);
}

/** Makes row `rank` of the basis and of Rᵀ from `v`, which it overwrites, unless `v` is in the span so far. */
function extendBasis(basis: Dense, lower: Dense, rank: number, v: Float64Array, tolerance: number): boolean {
  const unit = binaryScale(v, "The matrix to decompose");
  if (rank === basis.rows) return false;
  const { columns: n, data: q } = basis;
  const at = rank * lower.columns;
  for (let i = 0; i < n; i++) v[i] /= unit;
  const length = Math.sqrt(sumOfSquares(v));

  lower.data.fill(0, at, at + rank);
  for (let pass = 0; pass < 2; pass++) {
    for (let k = 0; k < rank; k++) {
      let along = 0;
      for (let i = 0, from = k * n; i < n; i++) along += q[from + i] * v[i];
      for (let i = 0, from = k * n; i < n; i++) v[i] -= along * q[from + i];
      lower.data[at + k] += along * unit;
    }
  }
  const rest = Math.sqrt(sumOfSquares(v));
  if (rest <= tolerance * length) return false;
  lower.data[at + rank] = rest * unit;
  for (let i = 0; i < n; i++) q[rank * n + i] = v[i] / rest;
  return true;
}
