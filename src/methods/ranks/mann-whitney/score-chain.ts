/**
 * The upper tail of the score T under proportional hazards, without enumerating arrangements.
 *
 * Equation 16 of Fay and Malinovsky (2018) is a Markov chain. Going up the sorted sample with a x's and b y's still to
 * place, the next value is an x with probability φa/(φa + (1 − φ)b). A tie block of size d that takes k y's when i x's
 * lie below it adds k(2i + d − k) to T. After each block we keep, for each count of y's placed, the probabilities of
 * only those partial scores that could still end on either side of the threshold.
 */

/** The undecided partial scores `low` to `high` of one count of y's, and where their probabilities are stored. */
interface Window {
  low: number;
  high: number;
  offset: number;
}

/** The windows after a block, by the count of y's placed. */
type Layer = Map<number, Window>;

export interface ScoreChain {
  /** The multiplications in one call of `upperTail`; past the budget, counting stopped and it must not be called. */
  work: number;
  /** The most probabilities held for one block. */
  width: number;
  /** P(T ≥ threshold) when φ/(1 − φ) is `odds`. */
  upperTail(odds: number): number;
}

/** Lays out the windows, which do not depend on φ. No probabilities are allocated until a tail is asked for. */
export function scoreChain(sizes: Int32Array, m: number, n: number, threshold: number, budget: number): ScoreChain {
  // With only odd blocks, as when nothing ties, T is even: counting in twos halves every window.
  const unit = sizes.every((size) => size % 2 === 1) ? 2 : 1;
  const target = Math.ceil(threshold / unit);
  const gain = (xs: number, size: number, k: number): number => (k * (2 * xs + size - k)) / unit;
  // Each y still to come will pass at least the x's already placed, and at most all of them.
  const certain = (xs: number, ys: number): number => target - (2 * xs * (n - ys)) / unit;
  const possible = (ys: number): number => certain(m, ys);

  const layers: Layer[] = [new Map([[0, { low: 0, high: 0, offset: 0 }]])];
  let [work, width] = [0, 1];
  for (let block = 0, placed = 0; layers[block].size > 0; placed += sizes[block++]) {
    const size = sizes[block];
    const next: Layer = new Map();
    for (const [ys, { low, high }] of layers[block]) {
      const xs = placed - ys;
      const [fewest, most] = [Math.max(0, size - (m - xs)), Math.min(size, n - ys)];
      work += (most - fewest + 1) * (high - low + BOOKKEEPING) + (most > fewest ? size * (most - fewest + 1) : 0);
      if (work > budget) return { work, width, upperTail };
      for (let k = fewest; k <= most; k++) {
        const from = Math.max(low + gain(xs, size, k), possible(ys + k));
        const to = Math.min(high + gain(xs, size, k), certain(xs + size - k, ys + k) - 1);
        if (from <= to) widen(next, ys + k, from, to);
      }
    }
    width = Math.max(width, pack(next));
    layers.push(next);
  }

  let buffers: [Float64Array, Float64Array, Float64Array] | undefined;

  function upperTail(odds: number): number {
    buffers ??= [new Float64Array(width), new Float64Array(width), new Float64Array(Math.min(m, n) + 2)];
    let [before, after] = buffers;
    const chances = buffers[2];
    let tail = 0;
    before[0] = 1;
    for (let block = 0, placed = 0; block + 1 < layers.length; placed += sizes[block++]) {
      const size = sizes[block];
      for (const { low, high, offset } of layers[block + 1].values()) after.fill(0, offset, offset + high - low + 1);
      for (const [ys, source] of layers[block]) {
        const xs = placed - ys;
        const fewest = blockChances(chances, size, m - xs, n - ys, odds);
        for (let k = fewest; k <= Math.min(size, n - ys); k++) {
          const chance = chances[k - fewest];
          const [low, high] = [source.low + gain(xs, size, k), source.high + gain(xs, size, k)];
          const start = source.offset - low;
          for (let s = Math.max(low, certain(xs + size - k, ys + k)); s <= high; s++)
            tail += chance * before[start + s];
          const window = layers[block + 1].get(ys + k);
          if (window === undefined) continue;
          const from = Math.max(low, window.low);
          const length = Math.min(high, window.high) - from + 1;
          addScaled(after, window.offset + from - window.low, before, start + from, length, chance);
        }
      }
      [before, after] = [after, before];
    }
    return tail;
  }

  return { work, width, upperTail };
}

/** What visiting one window costs, in multiplications. */
const BOOKKEEPING = 200;

function widen(layer: Layer, ys: number, low: number, high: number): void {
  const window = layer.get(ys);
  if (window === undefined) layer.set(ys, { low, high, offset: 0 });
  else [window.low, window.high] = [Math.min(window.low, low), Math.max(window.high, high)];
}

/** Lays a layer's windows end to end, and returns their total length. */
function pack(layer: Layer): number {
  let length = 0;
  for (const window of layer.values()) {
    window.offset = length;
    length += window.high - window.low + 1;
  }
  return length;
}

/**
 * Wallenius's distribution: the chance of each number of y's among the next `size` places, written to `chances` from
 * the fewest possible, which is returned.
 */
function blockChances(chances: Float64Array, size: number, xsLeft: number, ysLeft: number, odds: number): number {
  const fewest = Math.max(0, size - xsLeft);
  chances[0] = 1;
  if (fewest === Math.min(size, ysLeft)) return fewest;
  for (let step = 0; step < size; step++) {
    const [first, last] = [Math.max(0, step - xsLeft), Math.min(step, ysLeft)];
    const nextFirst = Math.max(0, step + 1 - xsLeft);
    let carried = 0;
    for (let k = first; k <= last; k++) {
      const xWeight = odds * (xsLeft - step + k);
      const share = chances[k - first] / (xWeight + (ysLeft - k));
      if (k >= nextFirst) chances[k - nextFirst] = carried + share * xWeight;
      carried = share * (ysLeft - k);
    }
    chances[last + 1 - nextFirst] = carried;
  }
  return fewest;
}

function addScaled(to: Float64Array, at: number, from: Float64Array, start: number, length: number, by: number): void {
  for (let i = 0, a = at | 0, b = start | 0; i < length; i++) to[a++] += by * from[b++];
}
