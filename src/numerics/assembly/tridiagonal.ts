import { addProduct, addScaled, dot, get, rowAt, set, sumLanes } from "./vector";

/** The matrix arrives scaled to about 1, so a smaller sum of squares is nothing, and is close to underflow. */
const NEGLIGIBLE_SQUARES: f64 = 1e-200;

/**
 * Householder reduction of a symmetric matrix, given by its lower triangle, to Qᵀ·A·Q tridiagonal.
 * `offDiagonal[i]` couples i and i + 1. Row i is left holding the u of its reflection I − u·uᵀ.
 */
export function tridiagonalize(a: usize, n: i32, diagonal: usize, offDiagonal: usize, work: usize): void {
  for (let i = n - 1; i > 0; i--) {
    const u = rowAt(a, n, i);
    set(diagonal, i, get(u, i));
    set(offDiagonal, i - 1, makeReflection(u, i));
    if (get(u, i - 1) === 0) continue;
    multiplySymmetric(a, n, i, u, work);
    addScaled(work, -0.5 * dot(u, work, i), u, i);
    for (let j = 0; j < i; j++) subtractRankTwo(rowAt(a, n, j), j, u, work);
  }
  set(diagonal, 0, get(a, 0));
  set(offDiagonal, n - 1, 0);
}

/** Overwrites the reflections that `tridiagonalize` left with Qᵀ. */
export function accumulateReflections(a: usize, n: i32): void {
  for (let i = 0; i < n; i++) {
    const u = rowAt(a, n, i);
    for (let j = 0; j < i; j++) {
      const row = rowAt(a, n, j);
      addScaled(row, -dot(row, u, i), u, i);
    }
    memory.fill(u, 0, (n as usize) << 3);
    set(u, i, 1);
  }
}

/** Replaces x by the u whose reflection maps x onto its last axis (0 if it lies there), and returns that coordinate. */
function makeReflection(x: usize, length: i32): f64 {
  const last = get(x, length - 1);
  const others = dot(x, x, length - 1);
  if (others < NEGLIGIBLE_SQUARES) {
    memory.fill(x, 0, (length as usize) << 3);
    return last;
  }
  const norm = copysign(sqrt(others + last * last), last);
  const scale = 1 / sqrt(norm * (norm + last));
  set(x, length - 1, last + norm);
  for (let k = 0; k < length; k++) set(x, k, get(x, k) * scale);
  return -norm;
}

/** out = B·u for the leading `size` × `size` block B, in one pass over its lower triangle. */
function multiplySymmetric(a: usize, n: i32, size: i32, u: usize, out: usize): void {
  for (let j = 0; j < size; j++) {
    const row = rowAt(a, n, j);
    const weight = get(u, j);
    const weights = v128.load64_splat(rowAt(u, 1, j));
    let low = f64x2.splat(0);
    let high = low;
    const end = ((j & ~3) as usize) << 3;
    for (let at: usize = 0; at < end; at += 32) {
      const first = v128.load(row + at);
      const second = v128.load(row + at, 16);
      low = addProduct(low, first, v128.load(u + at));
      high = addProduct(high, second, v128.load(u + at, 16));
      v128.store(out + at, addProduct(v128.load(out + at), weights, first));
      v128.store(out + at, addProduct(v128.load(out + at, 16), weights, second), 16);
    }
    let sum = sumLanes(f64x2.add(low, high)) + get(row, j) * weight;
    for (let k = j & ~3; k < j; k++) {
      sum += get(row, k) * get(u, k);
      set(out, k, get(out, k) + weight * get(row, k));
    }
    set(out, j, sum);
  }
}

/** Subtracts row j of u·wᵀ + w·uᵀ, up to the diagonal. */
function subtractRankTwo(row: usize, j: i32, u: usize, w: usize): void {
  const uj = v128.load64_splat(rowAt(u, 1, j));
  const wj = v128.load64_splat(rowAt(w, 1, j));
  const end = (j as usize) << 3;
  // When j is even the last pair spills into the upper triangle, which is never read.
  for (let at: usize = 0; at <= end; at += 16) {
    const change = addProduct(f64x2.mul(uj, v128.load(w + at)), wj, v128.load(u + at));
    v128.store(row + at, f64x2.sub(v128.load(row + at), change));
  }
}
