import { applyRotations } from "./rotations";
import { get, set } from "./vector";

const PATIENT_SWEEPS = 30;
const MAX_SWEEPS = 300;

/**
 * The implicit QL algorithm with Wilkinson's shift, for a tridiagonal matrix scaled to about 1. Leaves the eigenvalues
 * in `diagonal`, unsorted, and rotates the rows of `vectors` alike. Returns whether it converged.
 * `work` holds 2n doubles.
 */
export function diagonalize(diagonal: usize, offDiagonal: usize, n: i32, work: usize, vectors: usize): bool {
  for (let first = 0; first < n; first++) {
    for (let sweeps = 0; ; sweeps++) {
      let last = first;
      while (last < n - 1 && abs(get(offDiagonal, last)) > negligible(diagonal, last, sweeps)) last++;
      if (last === first) break;
      if (giveUp(sweeps)) return false;
      const reached = sweep(diagonal, offDiagonal, first, last, work);
      applyRotations(vectors, n, reached, last, work);
    }
  }
  return true;
}

/** The size at which the entry that couples i and i + 1 counts as 0, after so many sweeps for one eigenvalue. */
export function negligible(diagonal: usize, i: i32, sweeps: i32): f64 {
  // Small eigenvalues get relative accuracy where that comes readily, and otherwise accuracy beside the largest.
  const floor = sweeps < PATIENT_SWEEPS ? f64.EPSILON * f64.EPSILON : f64.EPSILON;
  return 0.5 * f64.EPSILON * (abs(get(diagonal, i)) + abs(get(diagonal, i + 1))) + floor;
}

export function giveUp(sweeps: i32): bool {
  return sweeps === MAX_SWEEPS;
}

/** The eigenvalue of the 2 × 2 block at `first` that is nearer its first entry. */
export function wilkinsonShift(diagonal: usize, first: i32, coupling: f64): f64 {
  const gap = (get(diagonal, first + 1) - get(diagonal, first)) / (2 * coupling);
  return get(diagonal, first) - coupling / (gap + copysign(sqrt(gap * gap + 1), gap));
}

/** Chases the shift's bulge from `last` up to `first` with plane rotations, and returns the row that it reached. */
function sweep(diagonal: usize, offDiagonal: usize, first: i32, last: i32, rotations: usize): i32 {
  const shift = wilkinsonShift(diagonal, first, get(offDiagonal, first));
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
