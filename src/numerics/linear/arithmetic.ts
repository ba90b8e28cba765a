import { dense, type Dense } from "../dense.js";
import { allocate, checkSizes, checkSquare } from "./checks.js";

export function dot(u: ArrayLike<number>, v: ArrayLike<number>): number {
  checkSizes("An inner product", u.length, v.length);
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += u[i] * v[i];
  return sum;
}

/** |v|². Of a symmetric matrix's `data`, it is the trace of the matrix's square. */
export function sumOfSquares(v: ArrayLike<number>): number {
  if (!(v instanceof Float64Array) || v.length < 256) return dot(v, v);
  // Four running sums do not wait for one another.
  let a = 0;
  let b = 0;
  let c = 0;
  let d = 0;
  let i = 0;
  for (const end = v.length - 3; i < end; i += 4) {
    a += v[i] * v[i];
    b += v[i + 1] * v[i + 1];
    c += v[i + 2] * v[i + 2];
    d += v[i + 3] * v[i + 3];
  }
  for (; i < v.length; i++) a += v[i] * v[i];
  return a + b + (c + d);
}

/** u − v. */
export function subtractVectors(u: ArrayLike<number>, v: ArrayLike<number>): Float64Array {
  checkSizes("A difference", u.length, v.length);
  const out = new Float64Array(u.length);
  for (let i = 0; i < out.length; i++) out[i] = u[i] - v[i];
  return out;
}

/** A + factor·B. */
export function add(a: Dense, b: Dense, factor: number = 1): Dense {
  checkSizes("A sum of matrices", a.rows, b.rows);
  checkSizes("A sum of matrices", a.columns, b.columns);
  const out = new Float64Array(a.data.length);
  for (let i = 0; i < out.length; i++) out[i] = a.data[i] + factor * b.data[i];
  return dense(a.rows, a.columns, out);
}

export function subtract(a: Dense, b: Dense): Dense {
  return add(a, b, -1);
}

export function scale({ rows, columns, data }: Dense, factor: number): Dense {
  const out = new Float64Array(data.length);
  for (let i = 0; i < out.length; i++) out[i] = factor * data[i];
  return dense(rows, columns, out);
}

/** diag(factors)·A. */
export function scaleRows({ rows, columns, data }: Dense, factors: ArrayLike<number>): Dense {
  checkSizes("Scaling rows", rows, factors.length);
  const out = new Float64Array(data.length);
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j < columns; j++, at++) out[at] = factors[i] * data[at];
  return dense(rows, columns, out);
}

/** A·diag(factors). */
export function scaleColumns({ rows, columns, data }: Dense, factors: ArrayLike<number>): Dense {
  checkSizes("Scaling columns", columns, factors.length);
  const out = new Float64Array(data.length);
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j < columns; j++, at++) out[at] = factors[j] * data[at];
  return dense(rows, columns, out);
}

export function trace(a: Dense): number {
  checkSquare(a, "A matrix with a trace");
  let sum = 0;
  for (let i = 0; i < a.rows; i++) sum += a.data[i * a.rows + i];
  return sum;
}

/** tr(A·B), without forming the product. */
export function traceOfProduct(a: Dense, b: Dense): number {
  checkSizes("The trace of a product", a.columns, b.rows);
  checkSizes("The trace of a product", a.rows, b.columns);
  let sum = 0;
  for (let i = 0; i < a.rows; i++) {
    for (let j = 0; j < a.columns; j++) sum += a.data[i * a.columns + j] * b.data[j * a.rows + i];
  }
  return sum;
}

/** u·vᵀ; without `v`, u·uᵀ. */
export function outer(u: ArrayLike<number>, v: ArrayLike<number> = u): Dense {
  const out = allocate(u.length, v.length, "The outer product");
  for (let i = 0, at = 0; i < u.length; i++) for (let j = 0; j < v.length; j++) out.data[at++] = u[i] * v[j];
  return out;
}

/** A ⊗ B. */
export function kronecker(a: Dense, b: Dense): Dense {
  const out = allocate(a.rows * b.rows, a.columns * b.columns, "The Kronecker product");
  let at = 0;
  for (let i = 0; i < a.rows; i++) {
    for (let k = 0; k < b.rows; k++) {
      for (let j = 0; j < a.columns; j++) {
        const factor = a.data[i * a.columns + j];
        for (let l = 0; l < b.columns; l++) out.data[at++] = factor * b.data[k * b.columns + l];
      }
    }
  }
  return out;
}

/** The largest absolute entry of a symmetric matrix, its diagonal apart. */
export function largestOffDiagonal({ rows: k, data }: Dense): number {
  let largest = 0;
  for (let i = 0; i < k; i++) for (let j = 0; j < i; j++) largest = Math.max(largest, Math.abs(data[i * k + j]));
  return largest;
}
