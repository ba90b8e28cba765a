import { addScaled, dot, get, rowAt, set } from "./vector";

const MAX_PASSES = 1000;

/**
 * One sweep of the graphical lasso over k × k matrices, scaled so that the covariances have a unit diagonal. Row j of
 * `slopes` is the lasso of variable j on the others, with penalty lambda·scales[i]·scales[j] for variable i; row and
 * column j of `fitted` follow from it. Returns the largest change in `fitted`. `work` holds k doubles.
 */
export function sweepGraph(
  observed: usize,
  fitted: usize,
  slopes: usize,
  scales: usize,
  work: usize,
  k: i32,
  lambda: f64,
  tolerance: f64,
): f64 {
  let change: f64 = 0;
  for (let j = 0; j < k; j++) {
    const target = rowAt(observed, k, j);
    const beta = rowAt(slopes, k, j);
    const penalty = lambda * get(scales, j);
    for (let i = 0; i < k; i++) set(work, i, 0);
    for (let i = 0; i < k; i++) if (get(beta, i) !== 0) addScaled(work, get(beta, i), rowAt(fitted, k, i), k);

    for (let pass = 0; pass < MAX_PASSES; pass++) {
      let largest: f64 = 0;
      for (let i = 0; i < k; i++) {
        const free = get(target, i) - get(work, i) + get(beta, i);
        const excess = Math.abs(free) - penalty * get(scales, i);
        const next = excess > 1e-14 && i !== j ? copysign<f64>(excess, free) : 0;
        const step = next - get(beta, i);
        if (step === 0) continue;
        set(beta, i, next);
        addScaled(work, step, rowAt(fitted, k, i), k);
        if (Math.abs(step) > largest) largest = Math.abs(step);
      }
      // Stopping early is safe only well within the residual variance, which keeps `fitted` positive definite.
      if (largest <= tolerance && largest <= 0.1 * (1 - dot(work, beta, k))) break;
    }

    const own = rowAt(fitted, k, j);
    for (let i = 0; i < k; i++) {
      if (i === j) continue;
      change = Math.max(change, Math.abs(get(work, i) - get(own, i)));
      set(own, i, get(work, i));
      set(rowAt(fitted, k, i), j, get(work, i));
    }
  }
  return change;
}
