import { formatNumber } from "../../../inference/format.js";
import { asVector, requireAtLeast, type VectorLike } from "../../../inference/input.js";
import { numeric, readOptions, type OptionsOf } from "../../../inference/options.js";
import { TwosampleError } from "../../../numerics/error.js";
import { sum } from "../../../numerics/summary.js";

export const efficiencyOptions = {
  correlation: numeric(0, { above: -1, max: 1 }, "The rank correlation of any two observations in one cluster."),
};

export type ClusterEfficiencyOptions = OptionsOf<typeof efficiencyOptions>;

export interface ClusterEfficiency {
  /** The variance of the weighted estimate over that of the unweighted one. Below 1, weighting is more precise. */
  ratio: number;
  /** The correlation at which the ratio is 1, or null if sizes are equal within each group, when it always is. */
  breakEven: number | null;
}

/**
 * Compares the two weightings of `clusteredBrunnerMunzelTest` for given cluster sizes, in large samples. It assumes
 * that placements vary equally in both groups, and that a cluster's size says nothing about its values.
 *
 * Roy, Harrar and Konietschke (2019), equations 24 and 25, extended to any sizes.
 *
 * @example clusterWeightingEfficiency([2, 8, 3], [5, 1, 9], { correlation: 0.2 }).ratio
 */
export function clusterWeightingEfficiency(
  sizesX: VectorLike,
  sizesY: VectorLike,
  options?: ClusterEfficiencyOptions,
): ClusterEfficiency {
  const { correlation } = readOptions(options, efficiencyOptions);
  const groups = [readSizes(sizesX, "sizesX"), readSizes(sizesY, "sizesY")];
  requirePossibleCorrelation(correlation, groups);
  const variance = (weightOf: (size: number) => number, r: number): number =>
    sum(
      groups.map(
        (sizes) =>
          sum(sizes.map((size) => (weightOf(size) ** 2 * designEffect(size, r)) / size)) /
          sum(sizes.map(weightOf)) ** 2,
      ),
    );
  const weighted = (r: number): number => variance((size) => size, r);
  const unweighted = (r: number): number => variance(() => 1, r);
  // Both variances are linear in the correlation.
  const [atZero, atOne] = [0, 1].map((r) => weighted(r) - unweighted(r));
  const isBalanced = groups.every((sizes) => sizes.every((size) => size === sizes[0]));
  return {
    ratio: isBalanced ? 1 : weighted(correlation) / unweighted(correlation),
    breakEven: isBalanced ? null : atZero / (atZero - atOne),
  };
}

/** The factor by which a common correlation multiplies the variance of a cluster's mean. */
export function designEffect(size: number, correlation: number): number {
  return 1 + (size - 1) * correlation;
}

export function requirePossibleCorrelation(correlation: number, groups: number[][]): void {
  const largest = groups.flat().reduce((most, size) => Math.max(most, size));
  if (designEffect(largest, correlation) > 0) return;
  throw new TwosampleError(
    `correlation is ${correlation}, but in a cluster of ${largest} it must be above ${formatNumber(-1 / (largest - 1))}.`,
  );
}

function readSizes(given: VectorLike, name: string): number[] {
  const sizes = Array.from(asVector(given, name));
  requireAtLeast(sizes.length, 2, name, "cluster");
  const odd = sizes.findIndex((size) => !Number.isSafeInteger(size) || size < 1);
  if (odd < 0) return sizes;
  throw new TwosampleError(`${name}[${odd}] is ${sizes[odd]}, but a cluster's size is a whole number, at least 1.`);
}
