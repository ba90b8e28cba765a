import { TwosampleError } from "../../../numerics/error.js";
import { mean, satterthwaiteDf, sum, variance } from "../../../numerics/summary.js";

/** All that a test of means uses of its groups. */
export interface GroupMoments {
  sizes: number[];
  means: number[];
  variances: number[];
}

/** A statistic of means for fixed group sizes, kept as a function so that a bootstrap can call it on each resample. */
export type MeanStatistic = (means: ArrayLike<number>, variances: ArrayLike<number>) => number;

/** Each group needs two values. A group that varies only by rounding counts as constant, and not all may be. */
export function groupMoments(groups: readonly Float64Array[]): GroupMoments {
  const means = groups.map(mean);
  const variances = groups.map((group, g) => {
    const spread = variance(group);
    return Math.sqrt(spread) > 2 * Number.EPSILON * Math.abs(means[g]) ? spread : 0;
  });
  if (variances.every((spread) => spread === 0)) {
    throw new TwosampleError(
      "Every group is constant, so there is no spread against which to judge the means. Check the data and their rounding.",
    );
  }
  return { sizes: groups.map((group) => group.length), means, variances };
}

/** Satterthwaite's degrees of freedom for Σ coefficients[g] × variances[g]. */
export function combinedDf(coefficients: ArrayLike<number>, { sizes, variances }: GroupMoments): number {
  return satterthwaiteDf(
    sizes.map((_, g) => coefficients[g] * variances[g]),
    sizes,
  );
}

/** The weights that make the pooled variance of the groups' variances. */
export function poolingWeights(sizes: readonly number[]): number[] {
  const df = sum(sizes) - sizes.length;
  return sizes.map((n) => (n - 1) / df);
}

export function weightedSum(weights: ArrayLike<number>, values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] * values[i];
  return total;
}

/** Σ w(v − v̄)², with v̄ the weighted mean. */
export function weightedScatter(weights: ArrayLike<number>, values: ArrayLike<number>): number {
  const centre = weightedSum(weights, values) / sum(weights);
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i] * (values[i] - centre) ** 2;
  return total;
}

/** A quotient in which 0/0 is 0, as small resamples need. A numerator no larger than `dust` is then rounding error. */
export function quotient(numerator: number, denominator: number, dust: number): number {
  if (denominator > 0) return numerator / denominator;
  return Math.abs(numerator) <= dust ? 0 : numerator * Infinity;
}
