import { dense, type Dense } from "../dense.js";
import { checkSizes } from "./checks.js";

/** The right-hand side of a linear system: one vector, or a matrix with one per column. */
export type RightSide = Dense | ArrayLike<number>;
/** A solution has the form of its right-hand side. */
export type Solution<B extends RightSide> = B extends Dense ? Dense : Float64Array;

/** L⁻¹·B for lower triangular L. With a Cholesky factor, this whitens B's columns. */
export function solveLower<B extends RightSide>(lower: Dense, b: B): Solution<B> {
  return shapedLike(b, substituteForward(lower, workingCopy(b, lower.rows)));
}

/** L⁻ᵀ·B for lower triangular L. */
export function solveLowerTransposed<B extends RightSide>(lower: Dense, b: B): Solution<B> {
  return shapedLike(b, substituteBack(lower, workingCopy(b, lower.rows)));
}

/** L⁻¹, in a third of the time that solving for the identity takes, as it is triangular too. */
export function invertLower({ rows: n, data: lower }: Dense): Dense {
  const out = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    out[i * n + i] = 1 / lower[i * n + i];
    for (let k = 0; k < i; k++) {
      const factor = lower[i * n + k] / lower[i * n + i];
      for (let j = 0, to = i * n, from = k * n; j <= k; j++) out[to + j] -= factor * out[from + j];
    }
  }
  return dense(n, n, out);
}

/** A right-hand side as a matrix that may be overwritten. */
export function workingCopy(b: RightSide, rows: number): Dense {
  const copy = "data" in b ? dense(b.rows, b.columns, b.data.slice()) : dense(b.length, 1, new Float64Array(b));
  checkSizes("A linear system", rows, copy.rows);
  return copy;
}

export function shapedLike<B extends RightSide>(b: B, solution: Dense): Solution<B> {
  return ("data" in b ? solution : solution.data) as Solution<B>;
}

/** Overwrites X with L⁻¹·X. */
export function substituteForward({ rows: n, data: lower }: Dense, x: Dense): Dense {
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < i; k++) subtractRow(x, i, lower[i * n + k], k);
    divideRow(x, i, lower[i * n + i]);
  }
  return x;
}

/** Overwrites X with L⁻ᵀ·X. */
export function substituteBack({ rows: n, data: lower }: Dense, x: Dense): Dense {
  for (let i = n - 1; i >= 0; i--) {
    divideRow(x, i, lower[i * n + i]);
    for (let k = 0; k < i; k++) subtractRow(x, k, lower[i * n + k], i);
  }
  return x;
}

function subtractRow({ columns, data }: Dense, target: number, factor: number, source: number): void {
  for (let j = 0, to = target * columns, from = source * columns; j < columns; j++) {
    data[to + j] -= factor * data[from + j];
  }
}

function divideRow({ columns, data }: Dense, i: number, divisor: number): void {
  for (let j = 0; j < columns; j++) data[i * columns + j] /= divisor;
}
