import type { VectorLike } from "../../../inference/input.js";
import { readOptions } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { severalSamples } from "../../../inference/samples.js";
import { alignedCodes } from "../../../numerics/decimal-ties.js";
import { chiSquared } from "../../../numerics/distributions/chi-squared.js";
import { normal } from "../../../numerics/distributions/normal.js";
import { TwosampleError } from "../../../numerics/error.js";
import { midranks } from "../../../numerics/ranks.js";
import { mean, median, variance } from "../../../numerics/summary.js";
import { weightedScatter } from "../classical/moments.js";

export type FlignerKilleenResult = TestResult<{ medians: number[]; meanScores: number[] }, { df: number }>;

/**
 * Tests whether several groups have the same spread, by normal scores of the ranked distances from each group's median.
 * Distances that are equal as decimals tie. After Fligner and Killeen (1976). Time O(N log N).
 *
 * @example flignerKilleenTest([[4, 6, 5, 7, 3], [8, 19, 2, 11, 6], [5, 8, 6, 6, 7]]).pValue
 */
export function flignerKilleenTest(
  groups: readonly VectorLike[],
  options?: Record<string, never>,
): FlignerKilleenResult {
  readOptions(options, {});
  const { groups: samples, warnings } = severalSamples(groups, { minSize: 2 });
  const medians = samples.map(median);
  const { codes, count } = alignedCodes(samples, (value, g) => Math.abs(value - medians[g]));
  if (count === 1) {
    throw new TwosampleError("Every value is equally far from its group's median, so there are no spreads to rank.");
  }
  const ranks = midranks(codes.flatMap((group) => Array.from(group)));
  const scores = ranks.map((rank) => normal.quantile((1 + rank / (ranks.length + 1)) / 2));
  const sizes = samples.map((sample) => sample.length);
  let end = 0;
  const meanScores = sizes.map((size) => mean(scores.subarray(end, (end += size))));
  const statistic = weightedScatter(sizes, meanScores) / variance(scores);
  const df = sizes.length - 1;

  return testResult({
    method: "Fligner-Killeen test of equal spreads",
    statistic,
    statisticName: "chi-squared",
    df,
    pValue: chiSquared.sf(statistic, df),
    details: { medians, meanScores },
    warnings,
  });
}
