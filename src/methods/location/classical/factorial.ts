import type { VectorLike } from "../../../inference/input.js";
import { poolingWarnings } from "../../../inference/liberal.js";
import { choice, readOptions, type OptionsOf } from "../../../inference/options.js";
import { severalSamples } from "../../../inference/samples.js";
import { sum } from "../../../numerics/summary.js";
import { designOptions, readEffect, unweightedStatistic } from "./factorial-effect.js";
import { groupMoments, poolingWeights, combinedDf, weightedSum } from "./moments.js";
import { fTest, type AnovaResult } from "./one-way.js";

export const factorialAnovaOptions = {
  ...designOptions,
  method: choice(
    ["satterthwaite", "unweighted-means"],
    "Whether each cell keeps its own variance, or all are pooled as in the classical analysis of unweighted means.",
  ),
};

export type FactorialAnovaOptions = OptionsOf<typeof factorialAnovaOptions>;

/**
 * Tests a main effect or an interaction in a factorial design whose cells may differ in size, by an approximate F law.
 * Effects are defined with all cells weighted alike. Boos and Brownie (1988), sections 3 and 6. Time O(N).
 *
 * @example factorialAnovaTest([[4, 6, 5], [8, 9, 7], [5, 8, 6], [3, 6, 4]], { levels: [2, 2], effect: [0, 1] }).pValue
 */
export function factorialAnovaTest(cells: readonly VectorLike[], options: FactorialAnovaOptions): AnovaResult {
  const settings = readOptions(options, factorialAnovaOptions);
  const { groups, warnings } = severalSamples(cells, { name: "cells", minSize: 2 });
  const effect = readEffect(settings, groups.length);
  const moments = groupMoments(groups);
  const { sizes, means, variances } = moments;
  const statistic = unweightedStatistic(effect, sizes);
  const reciprocals = sizes.map((n) => 1 / n);
  const separate = statistic(means, variances);
  if (settings.method === "satterthwaite") {
    const df = combinedDf(reciprocals, moments);
    return fTest(`Satterthwaite F test, ${effect.name}`, separate, [effect.df, df], moments, warnings);
  }

  const pooled = new Float64Array(sizes.length).fill(weightedSum(poolingWeights(sizes), variances));
  warnings.push(
    ...poolingWarnings(
      weightedSum(reciprocals, variances) / weightedSum(reciprocals, pooled),
      "bootstrapFactorialTest",
    ),
  );
  const df: [number, number] = [effect.df, sum(sizes) - sizes.length];
  return fTest(`Analysis of unweighted means, ${effect.name}`, statistic(means, pooled), df, moments, warnings);
}
