import { type BitState, nextBits, nextUniform } from "./bits.js";

const LAYERS = 128;
/** Where the ziggurat's tail starts, and the area of each layer (Marsaglia and Tsang, 2000). */
const TAIL_START = 3.442619855899;
const LAYER_AREA = 9.91256303526217e-3;

let layerWidths: Float64Array | undefined;

/** A standard normal variate, by the ziggurat method. */
export function nextNormal(state: BitState): number {
  const widths = (layerWidths ??= zigguratWidths());
  for (;;) {
    // The layer and the position within it use separate bits; sharing them correlates the two (Doornik, 2005).
    const bits = nextBits(state);
    const layer = bits & (LAYERS - 1);
    const x = ((nextBits(state) + ((bits >>> 12) + 0.5) / 1048576) / 2147483648) * widths[layer];
    if (Math.abs(x) < widths[layer + 1]) return x;
    if (layer === 0) return Math.sign(x) * normalTail(state);
    const bottom = Math.exp(-0.5 * widths[layer] ** 2);
    const top = Math.exp(-0.5 * widths[layer + 1] ** 2);
    if (bottom + nextUniform(state) * (top - bottom) < Math.exp(-0.5 * x * x)) return x;
  }
}

/** A gamma variate of scale 1, by Marsaglia and Tsang's squeeze. */
export function nextGamma(state: BitState, shape: number): number {
  if (shape < 1) return Math.exp(nextLogGamma(state, shape));
  const centre = shape - 1 / 3;
  const spread = 1 / Math.sqrt(9 * centre);
  for (;;) {
    const z = nextNormal(state);
    const root = 1 + spread * z;
    if (root <= 0) continue;
    const cube = root * root * root;
    const square = z * z;
    const u = nextUniform(state);
    if (u < 1 - 0.0331 * square * square || Math.log(u) < square / 2 + centre * (1 - cube + Math.log(cube))) {
      return centre * cube;
    }
  }
}

export function nextBeta(state: BitState, a: number, b: number): number {
  // With small shapes both gamma variates can underflow, but their logarithms cannot.
  if (a < 1 || b < 1) return 1 / (1 + Math.exp(nextLogGamma(state, b) - nextLogGamma(state, a)));
  const first = nextGamma(state, a);
  return first / (first + nextGamma(state, b));
}

/** Inversion when few successes are expected; otherwise the median of the n uniforms halves the problem. */
export function nextBinomial(state: BitState, n: number, p: number): number {
  if (p > 0.5) return n - nextBinomial(state, n, 1 - p);
  if (n * p > 40) {
    const rank = Math.ceil(n / 2);
    const median = nextBeta(state, rank, n + 1 - rank);
    if (median > p) return nextBinomial(state, rank - 1, p / median);
    return rank + nextBinomial(state, n - rank, (p - median) / (1 - median));
  }
  const odds = p / (1 - p);
  let mass = Math.exp(n * Math.log1p(-p));
  let count = 0;
  for (let u = nextUniform(state) - mass; u > 0 && mass > 0 && count < n; u -= mass) {
    mass *= (odds * (n - count)) / ++count;
  }
  return count;
}

/** Inversion for a small mean; otherwise a gamma waiting time skips most of the arrivals. */
export function nextPoisson(state: BitState, mean: number): number {
  if (mean > 40) {
    const arrivals = Math.floor(0.875 * mean);
    const time = nextGamma(state, arrivals);
    return time < mean ? arrivals + nextPoisson(state, mean - time) : nextBinomial(state, arrivals - 1, mean / time);
  }
  let mass = Math.exp(-mean);
  let count = 0;
  for (let u = nextUniform(state) - mass; u > 0 && mass > 0; u -= mass) mass *= mean / ++count;
  return count;
}

function nextLogGamma(state: BitState, shape: number): number {
  return Math.log(nextGamma(state, shape + 1)) + Math.log(nextUniform(state)) / shape;
}

function normalTail(state: BitState): number {
  for (;;) {
    const excess = -Math.log(nextUniform(state)) / TAIL_START;
    if (-2 * Math.log(nextUniform(state)) > excess * excess) return TAIL_START + excess;
  }
}

function zigguratWidths(): Float64Array {
  const widths = new Float64Array(LAYERS + 1);
  const height = (x: number): number => Math.exp(-0.5 * x * x);
  widths[0] = LAYER_AREA / height(TAIL_START);
  widths[1] = TAIL_START;
  for (let i = 2; i < LAYERS; i++) {
    widths[i] = Math.sqrt(-2 * Math.log(LAYER_AREA / widths[i - 1] + height(widths[i - 1])));
  }
  return widths;
}
