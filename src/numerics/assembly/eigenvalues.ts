import { giveUp, negligible, wilkinsonShift } from "./ql";
import { get, set } from "./vector";

/**
 * As `diagonalize` without vectors, in the form of Pal, Walker and Kahan: it works with the squares of the sines and
 * cosines, and so takes no square roots. Returns whether it converged.
 */
export function tridiagonalEigenvalues(diagonal: usize, squares: usize, n: i32): bool {
  for (let i = 0; i < n; i++) set(squares, i, get(squares, i) * get(squares, i));
  for (let first = 0; first < n; first++) {
    for (let sweeps = 0; ; sweeps++) {
      let last = first;
      for (; last < n - 1; last++) {
        const limit = negligible(diagonal, last, sweeps);
        if (get(squares, last) <= limit * limit) break;
      }
      if (last === first) break;
      if (giveUp(sweeps)) return false;
      sweep(diagonal, squares, first, last);
    }
  }
  return true;
}

function sweep(diagonal: usize, squares: usize, first: i32, last: i32): void {
  const shift = wilkinsonShift(diagonal, first, sqrt(get(squares, first)));
  let shifted = get(diagonal, last) - shift;
  let pivot = shifted * shifted;
  let sine: f64 = 0;
  let cosine: f64 = 1;
  for (let i = last - 1; i >= first; i--) {
    const square = get(squares, i);
    const radius = pivot + square;
    const ifVanishing = cosine * square;
    const growth = radius / pivot;
    set(squares, i + 1, sine * radius);
    cosine = pivot / radius;
    sine = square / radius;
    const previous = shifted;
    shifted = cosine * (get(diagonal, i) - shift) - sine * previous;
    set(diagonal, i + 1, previous + (get(diagonal, i) - shifted));
    pivot = cosine > 1e-200 ? shifted * shifted * growth : ifVanishing;
  }
  set(squares, first, sine * pivot);
  set(diagonal, first, shift + shifted);
}
