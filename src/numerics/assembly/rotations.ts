import { addProduct, get, rowAt, set } from "./vector";

/**
 * For i from `last` − 1 down to `first`, rotates rows i and i + 1 of an n × n matrix by the cosine and sine at 2i and
 * 2i + 1 in `rotations`.
 */
export function applyRotations(matrix: usize, n: i32, first: i32, last: i32, rotations: usize): void {
  let i = last;
  for (; i - 4 >= first; i -= 4) rotateFiveRows(rowAt(matrix, n, i - 4), n, rowAt(rotations, 2, i - 4));
  // What is left: all columns under the last few rotations, and an odd last column under the rest.
  for (let k = last - 1; k >= first; k--) {
    const upper = rowAt(matrix, n, k);
    const lower = rowAt(matrix, n, k + 1);
    const cosine = get(rotations, 2 * k);
    const sine = get(rotations, 2 * k + 1);
    for (let j = k < i ? 0 : n & ~1; j < n; j++) {
      const above = get(upper, j);
      const below = get(lower, j);
      set(upper, j, cosine * above - sine * below);
      set(lower, j, sine * above + cosine * below);
    }
  }
}

/** Four rotations in one pass over pairs of columns, so that the row that each hands to the next stays in a register. */
function rotateFiveRows(top: usize, n: i32, rotations: usize): void {
  const rowBytes = (n as usize) << 3;
  const cosine0 = v128.load64_splat(rotations);
  const sine0 = v128.load64_splat(rotations, 8);
  const cosine1 = v128.load64_splat(rotations, 16);
  const sine1 = v128.load64_splat(rotations, 24);
  const cosine2 = v128.load64_splat(rotations, 32);
  const sine2 = v128.load64_splat(rotations, 40);
  const cosine3 = v128.load64_splat(rotations, 48);
  const sine3 = v128.load64_splat(rotations, 56);
  const end = top + (rowBytes & ~15);
  for (let at = top; at < end; at += 16) {
    let carried = v128.load(at + rowBytes * 4);
    carried = rotate(v128.load(at + rowBytes * 3), carried, cosine3, sine3, at + rowBytes * 4);
    carried = rotate(v128.load(at + rowBytes * 2), carried, cosine2, sine2, at + rowBytes * 3);
    carried = rotate(v128.load(at + rowBytes), carried, cosine1, sine1, at + rowBytes * 2);
    v128.store(at, rotate(v128.load(at), carried, cosine0, sine0, at + rowBytes));
  }
}

/** Stores the new lower pair and returns the new upper one. */
function rotate(above: v128, below: v128, cosine: v128, sine: v128, lower: usize): v128 {
  v128.store(lower, addProduct(f64x2.mul(sine, above), cosine, below));
  return f64x2.sub(f64x2.mul(cosine, above), f64x2.mul(sine, below));
}
