import type { VectorLike } from "../../../inference/input.js";
import { poolingWarnings } from "../../../inference/liberal.js";
import { readOptions } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { severalSamples } from "../../../inference/samples.js";
import { fisherF } from "../../../numerics/distributions/fisher-f.js";
import { TwosampleError } from "../../../numerics/error.js";
import { sum } from "../../../numerics/summary.js";
import { groupMoments, poolingWeights, quotient, combinedDf } from "./moments.js";
import { weightedScatter, weightedSum, type GroupMoments, type MeanStatistic } from "./moments.js";

export type AnovaResult = TestResult<GroupMoments, { df: [number, number] }>;

type OneWayKind = "brown-forsythe" | "pooled";
type NoOptions = Record<string, never>;

/**
 * Tests whether several means are equal, assuming that the variances are: the one-way analysis of variance. Time O(N).
 *
 * @example anovaTest([[4, 6, 5, 7], [8, 9, 7, 11], [5, 8, 6, 6]]).pValue
 */
export function anovaTest(groups: readonly VectorLike[], options?: NoOptions): AnovaResult {
  const { moments, warnings } = readGroups(groups, options);
  const { sizes, means, variances } = moments;
  const [pooled, separate] = (["pooled", "brown-forsythe"] as const).map((kind) =>
    weightedSum(denominatorWeights(kind, sizes), variances),
  );
  warnings.push(...poolingWarnings(separate / pooled, "welchAnovaTest"));
  const statistic = oneWayStatistic("pooled", sizes)(means, variances);
  const df = sum(sizes) - sizes.length;
  return fTest("One-way analysis of variance", statistic, [sizes.length - 1, df], moments, warnings);
}

/**
 * Tests whether several means are equal when the variances may differ. This is Brown and Forsythe's (1974) test of
 * means, not their test of spreads. With three or more unequal variances its F law is only approximate, however large
 * the groups: `bootstrapAnovaTest` mends that. Time O(N).
 *
 * @example brownForsytheTest([[4, 6, 5, 7], [8, 9, 7, 11], [5, 8, 6, 6]]).pValue
 */
export function brownForsytheTest(groups: readonly VectorLike[], options?: NoOptions): AnovaResult {
  const { moments, warnings } = readGroups(groups, options);
  const { sizes, means, variances } = moments;
  const statistic = oneWayStatistic("brown-forsythe", sizes)(means, variances);
  const df = combinedDf(denominatorWeights("brown-forsythe", sizes), moments);
  return fTest("Brown-Forsythe test of equal means", statistic, [sizes.length - 1, df], moments, warnings);
}

/**
 * Tests whether several means are equal when the variances may differ, weighting each mean by its precision.
 * No group may be constant. Welch (1951). Time O(N).
 *
 * @example welchAnovaTest([[4, 6, 5, 7], [8, 9, 7, 11], [5, 8, 6, 6]]).pValue
 */
export function welchAnovaTest(groups: readonly VectorLike[], options?: NoOptions): AnovaResult {
  const { moments, warnings } = readGroups(groups, options);
  const { sizes, means, variances } = moments;
  if (variances.includes(0)) {
    throw new TwosampleError(
      `groups[${variances.indexOf(0)}] is constant, which would give its mean infinite weight. Use brownForsytheTest.`,
    );
  }
  const k = sizes.length;
  const weights = sizes.map((n, g) => n / variances[g]);
  const total = sum(weights);
  const unsteadiness = sum(weights.map((weight, g) => (1 - weight / total) ** 2 / (sizes[g] - 1))) / (k * k - 1);
  const statistic = weightedScatter(weights, means) / ((k - 1) * (1 + 2 * (k - 2) * unsteadiness));
  return fTest("Welch analysis of variance", statistic, [k - 1, 1 / (3 * unsteadiness)], moments, warnings);
}

/** The sum of squares between groups over an estimate of its null mean. Means within `dust` of each other are equal. */
export function oneWayStatistic(kind: OneWayKind, sizes: readonly number[], dust: number = 0): MeanStatistic {
  const weights = denominatorWeights(kind, sizes);
  return (means, variances) => quotient(weightedScatter(sizes, means), weightedSum(weights, variances), dust * dust);
}

export function fTest(
  method: string,
  statistic: number,
  df: [number, number],
  details: GroupMoments,
  warnings: string[],
): AnovaResult {
  const pValue = fisherF.sf(statistic, ...df);
  return testResult({ method, statistic, statisticName: "F", df, pValue, details, warnings });
}

function denominatorWeights(kind: OneWayKind, sizes: readonly number[]): number[] {
  if (kind === "pooled") return poolingWeights(sizes).map((weight) => weight * (sizes.length - 1));
  const total = sum(sizes);
  return sizes.map((n) => 1 - n / total);
}

function readGroups(given: readonly VectorLike[], options: unknown): { moments: GroupMoments; warnings: string[] } {
  readOptions(options, {});
  const { groups, warnings } = severalSamples(given, { minSize: 2 });
  return { moments: groupMoments(groups), warnings };
}
