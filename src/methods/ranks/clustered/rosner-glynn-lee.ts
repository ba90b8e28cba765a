import { tailPValue } from "../../../inference/alternative.js";
import { alternative } from "../../../inference/common-options.js";
import type { MatrixLike } from "../../../inference/input.js";
import { choice, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { TwosampleError } from "../../../numerics/error.js";
import { mean, sum, variance } from "../../../numerics/summary.js";
import { clusteredSamples, fewClustersWarnings, rankSums, type ClusteredSamples } from "./clusters.js";
import { rankSumFields, type RankSumMoments } from "./rank-sum.js";
import { relabellingTails, type Stratum } from "./relabelling.js";

export const rosnerGlynnLeeOptions = {
  method: choice(["asymptotic", "exact"], '"exact" counts all relabellings among clusters of equal size.'),
  alternative: alternative("y tends to be larger"),
};

export type RosnerGlynnLeeOptions = OptionsOf<typeof rosnerGlynnLeeOptions>;

/** `clustersUsed` counts the clusters whose size occurs in both groups. */
export type RosnerGlynnLeeResult = TestResult<RankSumMoments & { clustersUsed: number }>;

/**
 * Tests whether two groups of clusters have one distribution, by comparing the rank sums of clusters of equal size.
 * A cluster whose size occurs in only one group adds nothing.
 *
 * Rosner, Glynn and Lee (2003). Time O(N log N) when asymptotic. The exact method is refused past 1e10 steps: about 250
 * clusters of two.
 *
 * @example rosnerGlynnLeeTest([[1, 2], [3], [2, 2, 4]], [[3, 5], [2, 4, 4], [6]], { method: "exact" }).pValue
 */
export function rosnerGlynnLeeTest(
  x: MatrixLike,
  y: MatrixLike,
  options?: RosnerGlynnLeeOptions,
): RosnerGlynnLeeResult {
  const settings = readOptions(options, rosnerGlynnLeeOptions);
  const samples = clusteredSamples(x, y);
  const strata = strataBySize(samples);
  const mixed = strata.filter((stratum) => stratum.x.length > 0 && stratum.y.length > 0);
  const instead = "dattaSattenTest and clusteredBrunnerMunzelTest use every cluster.";
  if (mixed.length === 0 && samples.pooled.values.length > 1) {
    throw new TwosampleError(`No cluster size occurs in both groups, and this test compares equal sizes. ${instead}`);
  }

  const details = { rankSum: 0, expected: 0, variance: 0, clustersUsed: 0 };
  for (const stratum of strata) {
    const all = stratum.x.concat(stratum.y);
    details.rankSum += sum(stratum.y);
    details.expected += stratum.y.length * mean(all);
    if (stratum.x.length === 0 || stratum.y.length === 0) continue;
    details.variance += ((stratum.x.length * stratum.y.length) / all.length) * variance(all);
    details.clustersUsed += all.length;
  }

  const isExact = settings.method === "exact";
  const warnings = [...samples.warnings, ...(isExact ? [] : fewClustersWarnings(samples))];
  const clusters = sum(samples.groups.map(({ sizes }) => sizes.length));
  if (details.clustersUsed < clusters) {
    warnings.push(
      `Only ${details.clustersUsed} of the ${clusters} clusters have a size found in both groups. ${instead}`,
    );
  }
  const fields = rankSumFields(details, settings.alternative, warnings);
  if (isExact && details.variance > 0) {
    const { atMost, atLeast } = relabellingTails(mixed);
    fields.pValue = tailPValue(settings.alternative, atMost, atLeast);
  }
  return testResult({ method: `Rosner-Glynn-Lee rank-sum test for clusters (${settings.method})`, ...fields, details });
}

function strataBySize(samples: ClusteredSamples): Stratum[] {
  const strata = new Map<number, Stratum>();
  rankSums(samples).forEach((sums, g) => {
    samples.groups[g].sizes.forEach((size, k) => {
      if (!strata.has(size)) strata.set(size, { x: [], y: [] });
      strata.get(size)![g === 0 ? "x" : "y"].push(sums[k]);
    });
  });
  return [...strata.values()];
}
