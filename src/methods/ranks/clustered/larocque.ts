import type { Interval } from "../../../inference/alternative.js";
import { alternative, confLevel } from "../../../inference/common-options.js";
import type { MatrixLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { choice, numeric, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { TwosampleError } from "../../../numerics/error.js";
import { sum } from "../../../numerics/summary.js";
import { MANN_WHITNEY_ESTIMAND } from "../mann-whitney/comparison.js";
import { effectInterval, waldInference } from "../wald.js";
import { clusteredSamples, clusterPlacements, clusterSums, fewClustersWarnings } from "./clusters.js";
import type { ClusteredSamples } from "./clusters.js";
import { designEffect, requirePossibleCorrelation } from "./efficiency.js";

export const larocqueOptions = {
  variance: choice(
    ["combined", "null", "centered"],
    '"combined" is 2/3 of "null" plus 1/3 of "centered". Only "centered" holds away from 1/2 and gives an interval.',
  ),
  correlation: numeric(0, { above: -1, max: 1 }, "A working correlation, which takes weight from large clusters."),
  alternative: alternative("y tends to be larger"),
  confLevel,
};

export type LarocqueOptions = OptionsOf<typeof larocqueOptions>;

/** `meanSign` is the weighted mean of sign(y − x), and `standardError` is that of `estimate`. */
export type LarocqueResult = TestResult<{ meanSign: number; standardError: number }, { estimate: number }>;

const CENTRED_SHARES = { null: 0, combined: 1 / 3, centered: 1 };
const MAX_WORK = 4e9;

/**
 * Tests whether P(X < Y) = P(X > Y) for clustered data, by the weighted mean of the signs of all differences. The
 * weights are scaled to sum to 1 over all pairs of observations.
 *
 * Larocque, Haataja, Nevalainen and Oja (2010), as section 5.1 of Roy, Harrar and Konietschke (2019) gives it. Time is
 * the clusters of x times all observations, and is refused past 4e9.
 *
 * @example larocqueTest([[1, 2], [3], [2, 2, 4], [1]], [[3, 5], [2, 4, 4], [6], [4, 5]]).pValue
 */
export function larocqueTest(x: MatrixLike, y: MatrixLike, options?: LarocqueOptions): LarocqueResult {
  const settings = readOptions(options, larocqueOptions);
  const samples = clusteredSamples(x, y);
  const sizes = samples.groups.map((group) => group.sizes);
  const instead = "Use clusteredBrunnerMunzelTest.";
  requirePossibleCorrelation(settings.correlation, sizes);
  requireWithinLimit(sizes[0].length * sum(sizes.flat()), MAX_WORK, "Clusters of x times observations", instead);

  const weightOf = (size: number): number => size / designEffect(size, settings.correlation);
  const estimate = clusterPlacements(samples, weightOf)[1].centre;
  const meanSign = 2 * estimate - 1;
  const { variance, scale } = signVariance(samples, weightOf, meanSign, CENTRED_SHARES[settings.variance]);
  if (variance <= 1e-12 * scale) {
    throw new TwosampleError(
      `The ${settings.variance} variance estimate is not positive, as happens with few clusters or no overlap. ${instead}`,
    );
  }
  const standardError = Math.sqrt(variance) / 2;
  const inference = waldInference({ estimate, standardError }, "normal");
  const warnings = [...samples.warnings, ...fewClustersWarnings(samples)];
  let confInt: Interval | undefined;
  if (settings.variance === "centered") {
    confInt = effectInterval(inference, settings);
    if (sizes.some(({ length }) => length < 50)) {
      warnings.push(`With fewer than 50 clusters in a group, the centered variance rejects too often. ${instead}`);
    }
    if (confInt[0] < 0 || confInt[1] > 1) {
      warnings.push('The interval leaves [0, 1]. That of clusteredBrunnerMunzelTest with method: "logit" does not.');
    }
  }

  return testResult({
    method: `Larocque's sign test for clusters (${settings.variance} variance)`,
    statistic: inference.statistic(0.5),
    statisticName: "z",
    pValue: inference.pValue(0.5, settings.alternative),
    estimand: MANN_WHITNEY_ESTIMAND,
    estimate,
    confInt,
    confLevel: confInt && settings.confLevel,
    nullValue: 0.5,
    alternative: settings.alternative,
    details: { meanSign, standardError },
    warnings,
  });
}

/**
 * The sum of products of two weighted sign sums that share one cluster, uncentred and centred, mixed. The table of
 * sign sums is made a row at a time. `scale` is the size of the terms, against which rounding is judged.
 */
function signVariance(
  { groups, pooled }: ClusteredSamples,
  weightOf: (size: number) => number,
  meanSign: number,
  centredShare: number,
): { variance: number; scale: number } {
  const [x, y] = groups;
  const [xShares, yShares] = groups.map(({ sizes }) => {
    const total = sum(sizes.map(weightOf));
    return sizes.map((size) => weightOf(size) / total);
  });
  const forms = [0, meanSign].map((centre) => ({ centre, columns: new Float64Array(yShares.length), products: 0 }));
  const signs = new Float64Array(pooled.values.length);
  let [start, scale] = [0, 0];
  x.sizes.forEach((size, k) => {
    signs.fill(0);
    for (const end = start + size; start < end; start++) signs[x.blocks[start]]++;
    for (let block = 0, below = 0; block < signs.length; block++) {
      const tied = signs[block];
      signs[block] = 2 * below + tied - size;
      below += tied;
    }
    const sums = clusterSums(y, signs);
    for (const form of forms) {
      let [row, squares] = [0, 0];
      for (let l = 0; l < sums.length; l++) {
        const entry = xShares[k] * yShares[l] * (sums[l] / (size * y.sizes[l]) - form.centre);
        row += entry;
        squares += entry * entry;
        form.columns[l] += entry;
      }
      form.products += row * row - 2 * squares;
      scale += squares;
    }
  });
  const [uncentred, centred] = forms.map(({ products, columns }) => products + sum(columns.map((c) => c * c)));
  return { variance: (1 - centredShare) * uncentred + centredShare * centred, scale };
}
