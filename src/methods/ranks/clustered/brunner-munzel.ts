import type { Interval } from "../../../inference/alternative.js";
import type { MatrixLike } from "../../../inference/input.js";
import { choice, readOptions, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { TwosampleError } from "../../../numerics/error.js";
import { mannWhitneyCount } from "../../../numerics/ranks.js";
import { satterthwaiteDf, sum } from "../../../numerics/summary.js";
import { MANN_WHITNEY_ESTIMAND } from "../mann-whitney/comparison.js";
import { brunnerMunzelOptions } from "../sequential/brunner-munzel.js";
import { effectInterval, WALD_NAMES, waldInference, type EffectInference } from "../wald.js";
import { zeroVarianceInference, zeroVarianceWarning } from "../zero-variance.js";
import { clusteredSamples, clusterPlacements, fewClustersWarnings } from "./clusters.js";
import type { ClusteredSamples, ClusterPlacements } from "./clusters.js";

export const clusteredOptions = {
  weighting: choice(["unweighted", "weighted"], "Whether every cluster counts the same, or every observation."),
  variance: choice(
    ["unbiased", "cluster-means"],
    'For the weighted estimate: equation 14, or the variance of the cluster means (equation 21, the test "TW").',
  ),
  method: choice(["t", "normal", "logit", "probit"], "The reference law. The transforms keep the limits in [0, 1]."),
  nullValue: brunnerMunzelOptions.nullValue,
  alternative: brunnerMunzelOptions.alternative,
  confLevel: brunnerMunzelOptions.confLevel,
};

export type ClusteredBrunnerMunzelOptions = OptionsOf<typeof clusteredOptions>;
type Settings = SettingsOf<typeof clusteredOptions>;

/** Each pair is for x and for y. */
interface ClusteredDetails {
  /** Of the estimate, whatever the method. */
  standardError: number;
  /** The two parts of its square. */
  varianceShares: number[];
  /** The estimator that was used. */
  variance: Settings["variance"];
  clusters: number[];
  observations: number[];
}

export type ClusteredBrunnerMunzelResult = TestResult<
  ClusteredDetails,
  { estimate: number; confInt: Interval; df?: number }
>;

interface Fit extends Pick<ClusteredDetails, "standardError" | "varianceShares" | "variance"> {
  estimate: number;
  inference: EffectInference;
  warnings: string[];
}

/**
 * Tests the value of p = P(X < Y) + P(X = Y)/2 when observations come in clusters, each wholly in one group. `x` and
 * `y` have one row per cluster, of any length. Spreads and the dependence within clusters are arbitrary.
 *
 * Roy, Harrar and Konietschke (2019). Time O(N log N).
 *
 * @example clusteredBrunnerMunzelTest([[1, 2], [3], [2, 2, 4]], [[3, 5], [2, 4, 4], [6]]).estimate
 */
export function clusteredBrunnerMunzelTest(
  x: MatrixLike,
  y: MatrixLike,
  options?: ClusteredBrunnerMunzelOptions,
): ClusteredBrunnerMunzelResult {
  const settings = readOptions(options, clusteredOptions);
  const { method, nullValue, alternative } = settings;
  const samples = clusteredSamples(x, y);
  const clusters = samples.groups.map(({ sizes }) => sizes.length);
  const observations = samples.groups.map(({ blocks }) => blocks.length);
  const { estimate, inference, warnings, ...variances } = degenerateFit(samples, settings) ?? fit(samples, settings);
  const confInt = effectInterval(inference, settings);
  if (confInt[0] < 0 || confInt[1] > 1) {
    warnings.push('The interval leaves [0, 1]. With method: "logit" or "probit" it stays inside.');
  }

  return testResult({
    method: `Brunner-Munzel test for clusters (${settings.weighting}, ${WALD_NAMES[method]})`,
    statistic: inference.statistic(nullValue),
    statisticName: method === "t" ? "t" : "z",
    df: inference.df,
    pValue: inference.pValue(nullValue, alternative),
    estimand: MANN_WHITNEY_ESTIMAND,
    estimate,
    confInt,
    confLevel: settings.confLevel,
    nullValue,
    alternative,
    details: { ...variances, clusters, observations },
    warnings: [...samples.warnings, ...warnings],
  });
}

/** Separated groups, or all values equal: the answer for one value per cluster. */
function degenerateFit({ groups: [x, y], pooled }: ClusteredSamples, { variance }: Settings): Fit | undefined {
  const estimate = mannWhitneyCount(pooled) / (x.blocks.length * y.blocks.length);
  if (estimate > 0 && estimate < 1 && pooled.values.length > 1) return undefined;
  const inference = zeroVarianceInference(estimate, x.sizes.length, y.sizes.length);
  const warnings = [zeroVarianceWarning(estimate)];
  if (estimate !== 0.5) warnings.push("Each cluster counts as one observation in that test.");
  return { estimate, inference, warnings, standardError: 0, varianceShares: [0, 0], variance };
}

function fit(samples: ClusteredSamples, settings: Settings): Fit {
  const { groups } = samples;
  const clusters = groups.map(({ sizes }) => sizes.length);
  const isWeighted = settings.weighting === "weighted";
  const warnings = fewClustersWarnings(samples);
  if (settings.method === "normal" && Math.min(...clusters) < 50) {
    warnings.push('With fewer than 50 clusters in a group, the normal law rejects too often. Prefer method: "t".');
  }
  let { variance } = settings;
  const hasDominant = groups.some(({ sizes, blocks }) => sizes.some((size) => 2 * size >= blocks.length));
  if (isWeighted && variance === "unbiased" && hasDominant) {
    variance = "cluster-means";
    warnings.push(
      'One cluster holds half or more of its group, so the variance is that of "cluster-means". That test rejects ' +
        'too often when one large cluster is strongly correlated; weighting: "unweighted" does not.',
    );
  }

  const placed = clusterPlacements(samples, (size) => (isWeighted ? size : 1));
  const varianceShares = placed.map((group, g) =>
    isWeighted && variance === "unbiased" ? weightedShare(group, groups[g].sizes) : clusterMeansShare(group),
  );
  const standardError = Math.sqrt(sum(varianceShares));
  // Sums of fractions are inexact, so a variance of 0 shows as rounding error.
  if (standardError < 1e-12) {
    throw new TwosampleError(
      "In each group, all clusters have the same mean placement, so the estimated variance is 0 and there is no test. " +
        "Check that each row is a separate cluster, or collect more clusters.",
    );
  }
  const estimate = placed[1].centre;
  const df = satterthwaiteDf(varianceShares, clusters);
  const inference = waldInference({ estimate, standardError, df }, settings.method);
  return { estimate, inference, warnings, standardError, varianceShares, variance };
}

/** Equations 14 (unweighted) and 21, divided by the number of clusters. */
function clusterMeansShare({ means, centre }: ClusterPlacements): number {
  return sum(means.map((mean) => (mean - centre) ** 2)) / (means.length * (means.length - 1));
}

/** Equation 14 (weighted). Its printed factor has the cluster's size on top, where unbiasedness needs the group's. */
function weightedShare({ means, centre }: ClusterPlacements, sizes: number[]): number {
  const total = sum(sizes);
  const factors = sizes.map((size) => size ** 2 / (total * (total - 2 * size)));
  return sum(means.map((mean, k) => factors[k] * (mean - centre) ** 2)) / (1 + sum(factors));
}
