import type { VectorLike } from "../../../inference/input.js";
import { readOptions } from "../../../inference/options.js";
import { twoSamples } from "../../../inference/samples.js";
import { medianDifference } from "../../../numerics/pairwise-differences.js";
import { allDifferences, rankDifferences, signedRankSum } from "./signed-ranks.js";

export interface PseudoMedianDifference {
  /** Half the median of all sums of two differences x − y, each order of a pair counted and each with itself. */
  estimate: number;
  /** Estimates P(X₁ + X₂ > Y₁ + Y₂) by 2S/N², for N differences with signed-rank sum S. It can reach 1 + 1/N. */
  theta: number;
  warnings: string[];
}

/**
 * Estimates the pseudo-median of X − Y, median(X₁ + X₂ − Y₁ − Y₂)/2. Steland, Padmanabhan and Akram, section 3.1.
 * Time O(N log N) and memory O(N) for N pairs of an x and a y, of which there may be four million.
 *
 * @example pseudoMedianDifference([2.1, 4.7, 6.8, 7.9, 28.6], [1.5, 2.9, 3.2, 4.3]).estimate
 */
export function pseudoMedianDifference(
  x: VectorLike,
  y: VectorLike,
  options?: Record<string, never>,
): PseudoMedianDifference {
  readOptions(options, {});
  const { warnings, ...samples } = twoSamples(x, y, { minSize: 2 });
  const rankSum = signedRankSum(rankDifferences(samples.x, samples.y, 0), "half");
  const theta = (2 * rankSum) / (samples.x.length * samples.y.length) ** 2;
  return { estimate: pseudoMedian(samples.x, samples.y), theta, warnings };
}

/** A sum of two differences is one less the negative of the other, so selection finds their median unformed. */
export function pseudoMedian(x: Float64Array, y: Float64Array): number {
  const differences = allDifferences(x, y).sort();
  return medianDifference(differences, differences.map((value) => -value).reverse()) / 2;
}
