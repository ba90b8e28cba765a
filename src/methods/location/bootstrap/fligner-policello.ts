import { tailPValue } from "../../../inference/alternative.js";
import { alternative } from "../../../inference/common-options.js";
import type { VectorLike } from "../../../inference/input.js";
import { flag, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoSamples } from "../../../inference/samples.js";
import { normal } from "../../../numerics/distributions/normal.js";
import { tieBlocks } from "../../../numerics/ranks.js";
import { MANN_WHITNEY_ESTIMAND } from "../../ranks/mann-whitney/comparison.js";

export const flignerPolicelloOptions = {
  alternative: alternative("y tends to be larger than x"),
  continuityCorrection: flag(false, "Whether the p-value moves U half a pair toward the null hypothesis."),
};

export type FlignerPolicelloOptions = OptionsOf<typeof flignerPolicelloOptions>;

export type FlignerPolicelloResult = TestResult<{ u: number; standardError: number }, { estimate: number }>;

/**
 * Tests whether P(X < Y) + P(X = Y)/2 is one half when the spreads may differ: the Mann-Whitney count over its estimated
 * standard error, referred to the normal law. Fligner and Policello (1981). Time O(N log N).
 *
 * @example flignerPolicelloTest([2.1, 4.7, 6.8, 7.9, 8.6], [7.5, 8.9, 9.2, 9.3]).pValue
 */
export function flignerPolicelloTest(
  x: VectorLike,
  y: VectorLike,
  options?: FlignerPolicelloOptions,
): FlignerPolicelloResult {
  const { alternative, continuityCorrection } = readOptions(options, flignerPolicelloOptions);
  const { warnings, ...samples } = twoSamples(x, y, { minSize: 2, allowInfinite: true });
  const [m, n] = [samples.x.length, samples.y.length];
  const { xCounts, yCounts } = tieBlocks(samples.x, samples.y);
  const { excess, standardError } = placementSummary(xCounts, yCounts, m, n);
  const half = continuityCorrection ? 0.5 : 0;
  const u = excess + (m * n) / 2;

  if (standardError === 0) warnings.push(SEPARATED);
  if (xCounts.length === 1) warnings.push(ALL_TIED);
  if (Math.min(m, n) <= 20) {
    warnings.push("With 20 values or fewer in a sample, this test can reject too often. See bootstrapMannWhitneyTest.");
  }
  return testResult({
    method: `Fligner-Policello test${continuityCorrection ? " with continuity correction" : ""}`,
    statistic: excess / standardError,
    statisticName: "z",
    pValue: tailPValue(
      alternative,
      () => normal.cdf((excess + half) / standardError),
      () => normal.sf((excess - half) / standardError),
    ),
    estimand: MANN_WHITNEY_ESTIMAND,
    estimate: u / (m * n),
    nullValue: 0.5,
    alternative,
    details: { u, standardError },
    warnings,
  });
}

export const ALL_TIED = "All values are equal, so the data say nothing about which group is larger.";

export const SEPARATED =
  "The samples do not overlap, so the estimated standard error is 0, the statistic infinite and the p-value " +
  'unreliable. Use bootstrapMannWhitneyTest with statistic: "u", or wmwTest.';

/** U − mn/2 and its standard error, from how many of the m x's and the n y's hold each value in increasing order. */
export function placementSummary(
  xCounts: Int32Array,
  yCounts: Int32Array,
  m: number,
  n: number,
): { excess: number; standardError: number } {
  // Each placement is taken from its null mean, so the y's add up to the excess and the x's to its negative.
  let xBelow = -m / 2;
  let yBelow = -n / 2;
  let excess = 0;
  let squares = 0;
  for (let k = 0; k < xCounts.length; k++) {
    const ofX = yBelow + yCounts[k] / 2;
    const ofY = xBelow + xCounts[k] / 2;
    excess += yCounts[k] * ofY;
    squares += xCounts[k] * ofX * ofX + yCounts[k] * ofY * ofY;
    xBelow += xCounts[k];
    yBelow += yCounts[k];
  }
  const productOfMeans = (n / 2 - excess / m) * (m / 2 + excess / n);
  const scatter = Math.max(0, squares - (excess * excess) / m - (excess * excess) / n);
  return { excess, standardError: 2 * Math.abs(excess) === m * n ? 0 : Math.sqrt(scatter + productOfMeans) };
}
