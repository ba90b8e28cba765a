import type { Interval } from "../../../inference/alternative.js";
import { confLevel } from "../../../inference/common-options.js";
import type { VectorLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoSamples } from "../../../inference/samples.js";
import { chiSquared } from "../../../numerics/distributions/chi-squared.js";
import { TwosampleError } from "../../../numerics/error.js";
import { findRootFrom } from "../../../numerics/roots.js";
import { compare, leastScore } from "./comparison.js";
import { profileLikelihood } from "./cumulative-logit.js";

export const proportionalOddsOptions = { confLevel };

export type ProportionalOddsOptions = OptionsOf<typeof proportionalOddsOptions>;

export type ProportionalOddsResult = TestResult<
  { logLikelihood: number },
  { df: number; estimate: number; confInt: Interval }
>;

const FARTHEST_LOG_ODDS_RATIO = 100;

/**
 * Fits the model in which y's odds of exceeding any value are θ times x's, and tests θ = 1 by the likelihood ratio.
 * The interval is the profile likelihood's. McCullagh (1980). Time O(N log N).
 *
 * @example proportionalOddsTest([2.1, 4.7, 6.8, 7.9, 8.6], [7.5, 8.9, 9.2, 9.3]).estimate
 */
export function proportionalOddsTest(
  x: VectorLike,
  y: VectorLike,
  options?: ProportionalOddsOptions,
): ProportionalOddsResult {
  const settings = readOptions(options, proportionalOddsOptions);
  const samples = twoSamples(x, y, { allowInfinite: true });
  const { m, n, blocks, sizes, score } = compare(samples.x, samples.y);
  if (score === leastScore(sizes, n) || 2 * m * n - score === leastScore(sizes, m)) {
    throw new TwosampleError(
      "No value of one sample lies above any of the other, so the odds ratio has no finite estimate. Use wmwTest.",
    );
  }

  const profile = profileLikelihood(blocks);
  const nullLikelihood = profile(0).logLikelihood;
  const best = walk((u) => profile(u).slope, 0, Math.sign(profile(0).slope) || 1);
  const { logLikelihood } = profile(best);
  const statistic = Math.max(0, 2 * (logLikelihood - nullLikelihood));
  const cutoff = logLikelihood - chiSquared.quantile(settings.confLevel, 1) / 2;
  const limit = (side: number): number => Math.exp(walk((u) => profile(u).logLikelihood - cutoff, best, side));

  return testResult({
    method: "Proportional odds likelihood ratio test",
    statistic,
    statisticName: "LR",
    df: 1,
    pValue: chiSquared.sf(statistic, 1),
    estimand: "the odds ratio",
    estimate: Math.exp(best),
    confInt: [limit(-1), limit(1)],
    confLevel: settings.confLevel,
    nullValue: 1,
    alternative: "two-sided",
    details: { logLikelihood },
    warnings: samples.warnings,
  });
}

function walk(f: (logOddsRatio: number) => number, start: number, direction: number): number {
  const limit = direction * FARTHEST_LOG_ODDS_RATIO;
  return findRootFrom(f, start, { step: direction / 4, limit, tolerance: 1e-10 }) ?? direction * Infinity;
}
