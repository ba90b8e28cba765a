import type { VectorLike } from "../../../inference/input.js";
import { choice, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { severalSamples } from "../../../inference/samples.js";
import { TwosampleError } from "../../../numerics/error.js";
import { designOptions, readEffect, unweightedStatistic, type FactorialEffect } from "../classical/factorial-effect.js";
import { groupMoments, type GroupMoments, type MeanStatistic } from "../classical/moments.js";
import { bootstrapMeans, bootstrapOptions, smallGroupWarnings } from "./null-bootstrap.js";
import type { BootstrapAnovaResult } from "./one-way.js";
import { levelSummaries, weightedInteraction, weightedMainEffect, welchMainEffect } from "./weighted-effects.js";

export const bootstrapFactorialOptions = {
  ...designOptions,
  statistic: choice(
    ["unweighted", "weighted", "welch"],
    "How the sum of squares is weighted: not at all, by the cells' sizes, or (for a main effect) by estimated precision.",
  ),
  ...bootstrapOptions,
};

export type BootstrapFactorialOptions = OptionsOf<typeof bootstrapFactorialOptions>;

/**
 * Tests a main effect or an interaction in a factorial design whose cells may differ in size, spread and shape, by
 * resampling each cell less its own mean. Boos and Brownie (1988), sections 3 and 6. Time O(N × resamples), which may
 * not exceed 10¹⁰.
 *
 * @example bootstrapFactorialTest([[4, 6, 5], [8, 9, 7], [5, 8, 6], [3, 6, 4]], { levels: [2, 2], effect: [0] }).pValue
 */
export function bootstrapFactorialTest(
  cells: readonly VectorLike[],
  options: BootstrapFactorialOptions,
): BootstrapAnovaResult {
  const settings = readOptions(options, bootstrapFactorialOptions);
  const { groups, warnings } = severalSamples(cells, { name: "cells", minSize: 2 });
  const effect = readEffect(settings, groups.length);
  const moments = groupMoments(groups);
  if (settings.statistic === "welch") requireWelchWeights(effect, moments);
  const weighted = effect.factors.length === 1 ? weightedMainEffect : weightedInteraction;
  const build = { unweighted: unweightedStatistic, weighted, welch: welchMainEffect }[settings.statistic];
  const statistic = (dust: number): MeanStatistic => build(effect, moments.sizes, dust);
  const observed = statistic(0)(moments.means, moments.variances);
  const name = settings.statistic === "welch" ? "Welch's" : `the ${settings.statistic}`;

  return testResult({
    method: `Bootstrap test of the ${effect.name}, with ${name} sum of squares`,
    statistic: observed,
    statisticName: "F",
    ...bootstrapMeans(groups, moments, { observed, statistic }, settings),
    warnings: [...warnings, ...smallGroupWarnings(moments.sizes)],
  });
}

function requireWelchWeights(effect: FactorialEffect, { sizes, means, variances }: GroupMoments): void {
  if (effect.factors.length > 1) {
    throw new TwosampleError('statistic "welch" is defined for main effects only. Use "unweighted" or "weighted".');
  }
  const level = levelSummaries(effect, sizes)(means, variances).errors.indexOf(0);
  if (level < 0) return;
  throw new TwosampleError(
    `Every cell at level ${level} is constant, which would give it infinite weight. Use statistic "weighted".`,
  );
}
