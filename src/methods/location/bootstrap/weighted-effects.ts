// Boos and Brownie's sections 3 and 6 print the weights of a main effect upside down, and drop two cell sizes from
// the interaction's denominator. Their Table 5 follows the forms here.
import { project, type FactorialEffect } from "../classical/factorial-effect.js";
import { quotient, weightedScatter, weightedSum, type MeanStatistic } from "../classical/moments.js";

/** Σ n γ² over its estimated null mean, γ being the interaction's part of each cell mean. */
export function weightedInteraction(effect: FactorialEffect, sizes: number[], dust: number): MeanStatistic {
  const parts = new Float64Array(sizes.length);
  project(effect, sizes, parts, true);
  const weights = parts.map((total, c) => total / sizes[c]);
  return (means, variances) => {
    project(effect, means, parts);
    for (let c = 0; c < parts.length; c++) parts[c] *= parts[c];
    return quotient(weightedSum(sizes, parts), weightedSum(weights, variances), dust * dust);
  };
}

/** The scatter of the levels' means, weighted by the precisions that equal variances would give, over its null mean. */
export function weightedMainEffect(effect: FactorialEffect, sizes: number[], dust: number): MeanStatistic {
  const summarise = levelSummaries(effect, sizes);
  const ones = sizes.map(() => 1);
  const weights = summarise(ones, ones).errors.map((error) => 1 / error);
  const total = weights.reduce((a, b) => a + b);
  const shares = weights.map((weight) => (1 - weight / total) * weight);
  return (means, variances) => {
    const { centres, errors } = summarise(means, variances);
    return quotient(weightedScatter(weights, centres), weightedSum(shares, errors), dust * dust);
  };
}

/** The same with estimated precisions. Where a resample makes one infinite, this is the limit. */
export function welchMainEffect(effect: FactorialEffect, sizes: number[], dust: number): MeanStatistic {
  const summarise = levelSummaries(effect, sizes);
  const weights = new Float64Array(effect.df + 1);
  return (means, variances) => {
    const { centres, errors } = summarise(means, variances);
    const pinned = errors.indexOf(0);
    if (pinned < 0) {
      for (let i = 0; i < weights.length; i++) weights[i] = 1 / errors[i];
      return weightedScatter(weights, centres) / effect.df;
    }
    let total = 0;
    for (let i = 0; i < weights.length; i++)
      total += quotient((centres[i] - centres[pinned]) ** 2, errors[i], dust * dust);
    return total / effect.df;
  };
}

/** For each level of a factor, the plain average of its cell means and the variance of that. Reuses its arrays. */
export function levelSummaries(
  { levels, factors: [factor] }: FactorialEffect,
  sizes: number[],
): (means: ArrayLike<number>, variances: ArrayLike<number>) => { centres: Float64Array; errors: Float64Array } {
  const stride = levels.slice(factor + 1).reduce((product, count) => product * count, 1);
  const levelOf = sizes.map((_, c) => Math.floor(c / stride) % levels[factor]);
  const share = levels[factor] / sizes.length;
  const summaries = { centres: new Float64Array(levels[factor]), errors: new Float64Array(levels[factor]) };
  return (means, variances) => {
    summaries.centres.fill(0);
    summaries.errors.fill(0);
    for (let c = 0; c < sizes.length; c++) {
      summaries.centres[levelOf[c]] += share * means[c];
      summaries.errors[levelOf[c]] += (share * share * variances[c]) / sizes[c];
    }
    return summaries;
  };
}
