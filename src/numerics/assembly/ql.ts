import { applyRotations } from "./rotations";
import { get, set } from "./vector";

const PATIENT_SWEEPS = 30;
const MAX_SWEEPS = 300;

/**
 * The implicit QL algorithm with Wilkinson's shift, for a tridiagonal matrix scaled to about 1. Leaves the eigenvalues
 * in `diagonal`, unsorted, and with `withVectors` rotates the rows of `vectors` alike. Returns whether it converged.
 * `work` holds 2n doubles.
 */
export function diagonalize(
  diagonal: usize,
  offDiagonal: usize,
  n: i32,
  work: usize,
  vectors: usize,
  withVectors: bool,
): bool {
  for (let first = 0; first < n; first++) {
    for (let sweeps = 0; ; sweeps++) {
      // Small eigenvalues get relative accuracy where that comes readily, and otherwise accuracy beside the largest.
      const floor = sweeps < PATIENT_SWEEPS ? f64.EPSILON * f64.EPSILON : f64.EPSILON;
      const last = endOfBlock(diagonal, offDiagonal, n, first, floor);
      if (last === first) break;
      if (sweeps === MAX_SWEEPS) return false;
      const reached = sweep(diagonal, offDiagonal, first, last, work);
      if (withVectors) applyRotations(vectors, n, reached, last, work);
    }
  }
  return true;
}

function endOfBlock(diagonal: usize, offDiagonal: usize, n: i32, i: i32, floor: f64): i32 {
  for (; i < n - 1; i++) {
    const neighbours = abs(get(diagonal, i)) + abs(get(diagonal, i + 1));
    if (abs(get(offDiagonal, i)) <= 0.5 * f64.EPSILON * neighbours + floor) break;
  }
  return i;
}

/** Chases the shift's bulge from `last` up to `first` with plane rotations, and returns the row that it reached. */
function sweep(diagonal: usize, offDiagonal: usize, first: i32, last: i32, rotations: usize): i32 {
  const coupling = get(offDiagonal, first);
  const gap = (get(diagonal, first + 1) - get(diagonal, first)) / (2 * coupling);
  const shift = get(diagonal, first) - coupling / (gap + copysign(sqrt(gap * gap + 1), gap));
  let pivot = get(diagonal, last) - shift;
  let sine: f64 = 1;
  let cosine: f64 = 1;
  let moved: f64 = 0;
  let i = last - 1;
  for (; i >= first; i--) {
    const bulge = sine * get(offDiagonal, i);
    const kept = cosine * get(offDiagonal, i);
    const radius = sqrt(bulge * bulge + pivot * pivot);
    if (radius < 1e-150) {
      // The matrix has split here, and the rotation's squares would underflow.
      pivot = 0;
      break;
    }
    set(offDiagonal, i + 1, radius);
    sine = bulge / radius;
    cosine = pivot / radius;
    const below = get(diagonal, i + 1) - moved;
    const mixed = (get(diagonal, i) - below) * sine + 2 * cosine * kept;
    moved = sine * mixed;
    set(diagonal, i + 1, below + moved);
    pivot = cosine * mixed - kept;
    set(rotations, 2 * i, cosine);
    set(rotations, 2 * i + 1, sine);
  }
  set(diagonal, i + 1, get(diagonal, i + 1) - moved);
  set(offDiagonal, i + 1, pivot);
  set(offDiagonal, last, 0);
  return i + 1;
}
