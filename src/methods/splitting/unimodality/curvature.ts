import { findRootFrom } from "../../../numerics/roots.js";

const LEAST_BANDWIDTH = 0.1;
/** The mode is sought among 512 points, first at every seventh. */
const [GRID_STEPS, STRIDE] = [511, 7];

/**
 * |f″|/f³ at the mode of a Gaussian kernel estimate f, for values from 0 to 1. It is all that the limiting law of the
 * dip depends on (Cheng and Hall, 1998).
 */
export function modeCurvature(values: Float64Array, bandwidth: number): number {
  const mode = gridMode(values, bandwidth);
  let [height, bend] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    const square = ((values[i] - mode) / bandwidth) ** 2;
    const kernel = Math.exp(-square / 2);
    height += kernel;
    bend += (square - 1) * kernel;
  }
  return (2 * Math.PI * values.length ** 2 * Math.abs(bend)) / height ** 3;
}

/**
 * The first maximum from 0.1 upward of the leave-one-out likelihood, for values from 0 to 1. No distance exceeds 1, so
 * the likelihood is falling by then.
 */
export function likelihoodBandwidth(values: Float64Array): number {
  const atLeast = likelihoodSlope(values, LEAST_BANDWIDTH);
  if (atLeast <= 0) return LEAST_BANDWIDTH;
  const slope = (h: number): number => (h === LEAST_BANDWIDTH ? atLeast : likelihoodSlope(values, h));
  return findRootFrom(slope, LEAST_BANDWIDTH, { step: 0.04, limit: 1, tolerance: 1e-6 }) ?? 1;
}

/**
 * The slope of the mean leave-one-out log likelihood in ln h. It takes O(n) time, not O(n²), because the kernel is
 * exp(−u²/2)·exp(−v²/2)·Σ (uv)ᵏ/k!, and the sums over v are the same for every u.
 */
function likelihoodSlope(values: Float64Array, h: number): number {
  const reach = 0.5 / h;
  const terms = Math.ceil(reach * reach + 8 * reach + 10);
  const moments = new Float64Array(terms + 2);
  for (let i = 0; i < values.length; i++) {
    const v = (values[i] - 0.5) / h;
    for (let k = 0, power = Math.exp((-v * v) / 2); k < terms + 2; k++, power *= v) moments[k] += power;
  }
  let slope = 0;
  for (let i = 0; i < values.length; i++) {
    const u = (values[i] - 0.5) / h;
    let [total, first, second] = [0, 0, 0];
    for (let k = 0, power = Math.exp((-u * u) / 2); k < terms; power *= u / ++k) {
      total += power * moments[k];
      first += power * moments[k + 1];
      second += power * moments[k + 2];
    }
    // For a lone value, taking its own kernel from the total would leave only rounding.
    slope += total > 1.001 ? (u * u * total - 2 * u * first + second) / (total - 1) : meanSquareTo(values, i, h);
  }
  return slope / values.length - 1;
}

function meanSquareTo(values: Float64Array, i: number, h: number): number {
  let [total, squares] = [0, 0];
  for (let j = 0; j < values.length; j++) {
    const square = ((values[j] - values[i]) / h) ** 2;
    const kernel = j === i ? 0 : Math.exp(-square / 2);
    total += kernel;
    squares += kernel * square;
  }
  return squares / total;
}

function gridMode(values: Float64Array, h: number): number {
  const [start, step] = [-4 * h, (1 + 8 * h) / GRID_STEPS];
  const coarse = kernelSums(values, h, start, STRIDE * step, GRID_STEPS / STRIDE + 1);
  // ln f + x²/(2h²) is convex, which bounds how far f can rise between two points.
  const contender = Math.max(...coarse) * Math.exp(-(((STRIDE * step) / h) ** 2) / 8);
  let [low, high] = [0, coarse.length - 1];
  while (coarse[low] < contender) low++;
  while (coarse[high] < contender) high--;
  const [from, to] = [Math.max(0, (low - 1) * STRIDE), Math.min(GRID_STEPS, (high + 1) * STRIDE)];
  const fine = kernelSums(values, h, start + from * step, step, to - from + 1);
  return start + (from + fine.indexOf(Math.max(...fine))) * step;
}

/** Along equally spaced points, the ratios of a Gaussian kernel's neighbouring values form a geometric sequence. */
function kernelSums(values: Float64Array, h: number, start: number, step: number, count: number): number[] {
  const sums: number[] = new Array(count).fill(0);
  const gap = step / h;
  const shrink = Math.exp(-gap * gap);
  for (let i = 0; i < values.length; i++) {
    const nearest = Math.min(count - 1, Math.max(0, Math.round((values[i] - start) / step)));
    const z = (start + nearest * step - values[i]) / h;
    const peak = Math.exp((-z * z) / 2);
    const upward = Math.exp(-gap * (z + gap / 2));
    sums[nearest] += peak;
    for (let k = nearest + 1, kernel = peak, ratio = upward; k < count; k++, ratio *= shrink) {
      sums[k] += kernel *= ratio;
    }
    for (let k = nearest - 1, kernel = peak, ratio = shrink / upward; k >= 0; k--, ratio *= shrink) {
      sums[k] += kernel *= ratio;
    }
  }
  return sums;
}
