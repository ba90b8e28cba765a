import { seed } from "../../../inference/common-options.js";
import { asVector, type VectorLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { numeric, readOptions, structure, type OptionsOf } from "../../../inference/options.js";
import { TwosampleError } from "../../../numerics/error.js";
import type { Random } from "../../../numerics/random.js";
import { asColumnOf } from "../columns.js";
import { streams } from "../engine/streams.js";

export const rejectionOptions = {
  bound: numeric(undefined, { above: 0 }, "A bound on the ratios; by default the largest."),
  uniforms: structure<VectorLike>("a number from 0 to 1 for each row", "The uniform draws, in place of the seed's."),
  seed,
};

export const distinctOptions = {
  size: numeric(undefined, { integer: true, min: 1 }, "How many rows to draw; by default ⌊√n⌋."),
  seed,
};

export type RejectionSampleOptions = OptionsOf<typeof rejectionOptions>;
export type DistinctSampleOptions = OptionsOf<typeof distinctOptions>;

const MAX_TABLE = 5e7;

/**
 * Thins a sample from one distribution into a sample from another, given the ratio of their densities at each row.
 * Row i is kept with probability ratio/bound: Guo and Shah (2025), Proposition 1.
 *
 * @example rejectionSample([0.5, 2, 1.2, 0.1, 4, 3]).indices
 */
export function rejectionSample(ratios: VectorLike, options?: RejectionSampleOptions): { indices: number[] } {
  const settings = readOptions(options, rejectionOptions);
  const weights = asRatios(ratios);
  const largest = weights.reduce((a, b) => Math.max(a, b));
  const bound = settings.bound ?? largest;
  if (bound < largest)
    throw new TwosampleError(`bound is ${bound}, but must be at least the largest ratio, ${largest}.`);
  const random = streams(settings.seed)(0);
  const uniforms = settings.uniforms
    ? asColumnOf(settings.uniforms, "uniforms", weights.length, "ratios")
    : weights.map(() => random.uniform());
  if (uniforms.some((u) => u < 0 || u > 1)) throw new TwosampleError("uniforms must lie between 0 and 1.");
  return { indices: Array.from(weights.keys()).filter((i) => uniforms[i] < weights[i] / bound) };
}

/**
 * Draws a set of different rows, with probability in proportion to the product of their ratios (Thams, Saengkyongam,
 * Pfister and Peters, 2021). It needs no bound on the ratios. Time and memory O(n·size), at most 5e7.
 *
 * @example distinctSample([0.5, 2, 1.2, 0.1, 4, 3], { size: 2 }).indices
 */
export function distinctSample(ratios: VectorLike, options?: DistinctSampleOptions): { indices: number[] } {
  const settings = readOptions(options, distinctOptions);
  const weights = asRatios(ratios);
  const size = settings.size ?? Math.floor(Math.sqrt(weights.length));
  const positive = weights.filter((weight) => weight > 0).length;
  if (size > positive) throw new TwosampleError(`size is ${size}, but only ${positive} of the ratios are positive.`);
  return { indices: distinctSampler(weights, size)(streams(settings.seed)(0)) };
}

/**
 * Let e(i, k) be the sum of the products of k weights from row i on. With k rows still wanted, row i is taken with
 * probability wᵢ·e(i + 1, k − 1)/e(i, k). The sums are kept as logarithms, since they overflow.
 */
export function distinctSampler(weights: Float64Array, size: number): (random: Random) => number[] {
  requireWithinLimit(weights.length * size, MAX_TABLE, "Rows times the sample's size", "Use rejection sampling.");
  const chances = new Float64Array(weights.length * size);
  const logSums = new Float64Array(size + 1).fill(-Infinity, 1);
  for (let i = weights.length - 1; i >= 0; i--) {
    const logWeight = Math.log(weights[i]);
    for (let k = size; k >= 1; k--) {
      const taken = logWeight + logSums[k - 1];
      if (taken === -Infinity) continue;
      logSums[k] = Math.max(taken, logSums[k]) + Math.log1p(Math.exp(-Math.abs(taken - logSums[k])));
      chances[i * size + k - 1] = Math.exp(taken - logSums[k]);
    }
  }
  return (random) => {
    const kept: number[] = [];
    for (let i = 0; kept.length < size; i++)
      if (random.uniform() < chances[(i + 1) * size - kept.length - 1]) kept.push(i);
    return kept;
  };
}

function asRatios(ratios: VectorLike): Float64Array {
  const weights = asVector(ratios, "ratios");
  const negative = weights.findIndex((weight) => weight < 0);
  if (negative >= 0) throw new TwosampleError(`ratios[${negative}] is negative, which a ratio of densities cannot be.`);
  if (!weights.some((weight) => weight > 0)) throw new TwosampleError("ratios needs at least one positive value.");
  return weights;
}
