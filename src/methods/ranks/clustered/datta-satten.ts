import { alternative } from "../../../inference/common-options.js";
import type { MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { TwosampleError } from "../../../numerics/error.js";
import { sum } from "../../../numerics/summary.js";
import { clusteredSamples, clusterPlacements, fewClustersWarnings, rankSums } from "./clusters.js";
import { rankSumFields, type RankSumMoments } from "./rank-sum.js";

export const dattaSattenOptions = { alternative: alternative("y tends to be larger") };

export type DattaSattenOptions = OptionsOf<typeof dattaSattenOptions>;
export type DattaSattenResult = TestResult<RankSumMoments>;

/**
 * Tests whether two groups of clusters have one distribution, by the rank sum of one observation from each cluster,
 * averaged over all such choices. Each cluster lies wholly in one group.
 *
 * Datta and Satten (2005). Time O(N log N).
 *
 * @example dattaSattenTest([[1, 2], [3], [2, 2, 4]], [[3, 5], [2, 4, 4], [6]]).pValue
 */
export function dattaSattenTest(x: MatrixLike, y: MatrixLike, options?: DattaSattenOptions): DattaSattenResult {
  const settings = readOptions(options, dattaSattenOptions);
  const samples = clusteredSamples(x, y);
  const { groups } = samples;
  const counts = groups.map(({ sizes }) => sizes.length);
  const total = groups[0].blocks.length + groups[1].blocks.length;
  const divisor = counts[0] + counts[1] + 1;

  const excess = clusterPlacements(samples, () => 1)[1].centre - 0.5;
  const expected = counts[1] / 2;
  const squares = rankSums(samples).map((sums, g) => {
    const deviations = sums.map((rankSum, k) => (rankSum / groups[g].sizes[k] - (total + 1) / 2) / total);
    return (counts[1 - g] / divisor) ** 2 * sum(deviations.map((deviation) => deviation ** 2));
  });
  const details = { rankSum: expected + (counts[0] * counts[1] * excess) / divisor, expected, variance: sum(squares) };
  if (details.variance === 0 && Math.abs(excess) > 1e-12) {
    throw new TwosampleError(
      "All clusters have the same mean rank, so the estimated variance is 0 and there is no test.",
    );
  }
  return testResult({
    method: "Datta-Satten rank-sum test for clusters",
    ...rankSumFields(details, settings.alternative, [...samples.warnings, ...fewClustersWarnings(samples)]),
    details,
  });
}
