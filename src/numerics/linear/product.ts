import { row, type Dense } from "../dense.js";
import { allocate, checkSizes } from "./checks.js";
import { packedInnerProducts, type Packable } from "./packed-product.js";

/** Below this many multiplications, packing for the SIMD kernel costs more than it saves. */
const SMALL_PRODUCT = 400;
/** So it does for this few combinations of long rows. */
const THIN = 3;
const LONG = 256;

/** A·B. */
export function multiply(a: Dense, b: Dense): Dense {
  if (a.rows > THIN || b.columns < LONG) return innerProducts(rowsOf(a), columnsOf(b), "The product");
  checkSizes("The product", a.columns, b.rows);
  const out = allocate(a.rows, b.columns, "The product");
  for (let i = 0; i < a.rows; i++) combineRows(b, row(a, i), row(out, i));
  return out;
}

/** Overwrites Y with Y − Aᵀ·B. */
export function subtractProductInPlace(y: Dense, a: Dense, b: Dense): void {
  checkSizes("A difference", y.rows, a.columns);
  checkSizes("A difference", y.columns, b.columns);
  checkSizes("The cross-product", a.rows, b.rows);
  const { rows, columns, data } = y;
  if (a.rows > THIN) {
    const product = crossProduct(a, b).data;
    for (let at = 0; at < data.length; at++) data[at] -= product[at];
    return;
  }
  const terms = b.data;
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < a.rows; k++) {
      const weight = a.data[k * rows + i];
      if (weight === 0) continue;
      for (let j = 0, at = i * columns, from = k * columns; j < columns; j++) data[at + j] -= weight * terms[from + j];
    }
  }
}

/** X·Yᵀ, the inner products of rows. Without `y` it is the Gram matrix X·Xᵀ, exactly symmetric and half the work. */
export function gram(x: Dense, y: Dense = x): Dense {
  const rows = rowsOf(x);
  return innerProducts(rows, y === x ? rows : rowsOf(y), "The Gram matrix");
}

/** Xᵀ·Y, the inner products of columns. Without `y` it is Xᵀ·X, exactly symmetric and half the work. */
export function crossProduct(x: Dense, y: Dense = x): Dense {
  const columns = columnsOf(x);
  return innerProducts(columns, y === x ? columns : columnsOf(y), "The cross-product");
}

/** A·S·Aᵀ for symmetric S, exactly symmetric: the covariance of A·x when x has covariance S. */
export function sandwich(a: Dense, s: Dense): Dense {
  return mirrorLower(gram(multiply(a, s), a));
}

/** A·v. A loop can pass `out`, which must not be `v`, to allocate nothing. */
export function multiplyVector(
  { rows, columns, data }: Dense,
  v: ArrayLike<number>,
  out: Float64Array = new Float64Array(rows),
): Float64Array {
  checkSizes("A matrix times a vector", columns, v.length);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0, at = i * columns; j < columns; j++) sum += data[at + j] * v[j];
    out[i] = sum;
  }
  return out;
}

/** Aᵀ·v, the sum of A's rows weighted by v. A loop can pass `out`, which must not be `v`, to allocate nothing. */
export function combineRows(
  { rows, columns, data }: Dense,
  v: ArrayLike<number>,
  out: Float64Array = new Float64Array(columns),
): Float64Array {
  checkSizes("A vector times a matrix", v.length, rows);
  out.fill(0);
  let i = 0;
  // Four rows a pass, added in the same order, so that `out` is read and written a quarter as often.
  for (; i + 4 <= rows; i += 4) {
    const [a, b, c, d] = [v[i], v[i + 1], v[i + 2], v[i + 3]];
    for (let j = 0, at = i * columns; j < columns; j++, at++) {
      out[j] = out[j] + a * data[at] + b * data[at + columns] + c * data[at + 2 * columns] + d * data[at + 3 * columns];
    }
  }
  for (; i < rows; i++) {
    const weight = v[i];
    for (let j = 0, at = i * columns; j < columns; j++) out[j] += weight * data[at + j];
  }
  return out;
}

/** uᵀ·A·v; without `v`, uᵀ·A·u. */
export function quadraticForm({ rows, columns, data }: Dense, u: ArrayLike<number>, v: ArrayLike<number> = u): number {
  checkSizes("A quadratic form", u.length, rows);
  checkSizes("A quadratic form", columns, v.length);
  let total = 0;
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0, at = i * columns; j < columns; j++) sum += data[at + j] * v[j];
    total += u[i] * sum;
  }
  return total;
}

/** A matrix or its transpose: entry k of vector i is at i·stride + k·step. */
interface Vectors extends Packable {
  data: Float64Array;
  stride: number;
  step: number;
}

export function rowsOf({ rows, columns, data }: Dense): Vectors {
  return { data, count: rows, depth: columns, stride: columns, step: 1, packPanel };
}

function columnsOf({ rows, columns, data }: Dense): Vectors {
  return { data, count: columns, depth: rows, stride: 1, step: columns, packPanel };
}

function packPanel(this: Vectors, i: number, from: number, to: number, heap: Float64Array, at: number): void {
  const { data, count, stride, step } = this;
  const second = Math.min(1, count - 1 - i) * stride;
  const third = Math.min(2, count - 1 - i) * stride;
  const fourth = Math.min(3, count - 1 - i) * stride;
  for (let k = from, source = i * stride + from * step; k < to; k++, source += step, at += 4) {
    heap[at] = data[source];
    heap[at + 1] = data[source + second];
    heap[at + 2] = data[source + third];
    heap[at + 3] = data[source + fourth];
  }
}

function innerProducts(left: Vectors, right: Vectors, what: string): Dense {
  checkSizes(what, left.depth, right.depth);
  const out = allocate(left.count, right.count, what);
  if (left.count * right.count * left.depth < SMALL_PRODUCT) plainInnerProducts(left, right, out);
  else packedInnerProducts(left, right, out);
  return left === right ? mirrorLower(out) : out;
}

function plainInnerProducts(left: Vectors, right: Vectors, out: Dense): void {
  const { data: a, step: leftStep, depth } = left;
  const { data: b, step: rightStep } = right;
  for (let i = 0; i < left.count; i++) {
    const end = left === right ? i + 1 : right.count;
    for (let j = 0; j < end; j++) {
      let sum = 0;
      for (let k = 0, p = i * left.stride, q = j * right.stride; k < depth; k++, p += leftStep, q += rightStep) {
        sum += a[p] * b[q];
      }
      out.data[i * right.count + j] = sum;
    }
  }
}

/** Copies the lower triangle over the upper, in place. */
export function mirrorLower(matrix: Dense): Dense {
  const { rows: n, data } = matrix;
  for (let i = 0; i < n; i++) for (let j = 0; j < i; j++) data[j * n + i] = data[i * n + j];
  return matrix;
}
