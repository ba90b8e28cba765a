import type { Interval } from "../../../inference/alternative.js";
import { alternative, confLevel, OPEN_UNIT } from "../../../inference/common-options.js";
import type { VectorLike } from "../../../inference/input.js";
import { choice, numeric, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoSamples } from "../../../inference/samples.js";
import { tieBlocks } from "../../../numerics/ranks.js";
import { clamp, satterthwaiteDf } from "../../../numerics/summary.js";
import { MANN_WHITNEY_ESTIMAND } from "../mann-whitney/comparison.js";
import { effectInterval, WALD_NAMES, waldInference } from "../wald.js";
import type { EffectInference, WaldMethod } from "../wald.js";
import { zeroVarianceInference, zeroVarianceWarning } from "../zero-variance.js";
import { placementMoments } from "./placement-moments.js";

export const brunnerMunzelOptions = {
  method: choice(["t", "normal", "logit"], 'The reference law. "logit" is the log win odds test.'),
  alternative: alternative("y tends to be larger: the parameter is above nullValue"),
  nullValue: numeric(0.5, OPEN_UNIT, "The Mann-Whitney parameter under the null hypothesis."),
  confLevel,
};

export type BrunnerMunzelOptions = OptionsOf<typeof brunnerMunzelOptions>;

interface BrunnerMunzelDetails {
  /** The sample variances of the two sets of placements. */
  varianceX: number;
  varianceY: number;
  /** Of the estimate, whatever the method. */
  standardError: number;
  /** One over the variance, on the scale of the method. */
  information: number;
  winOdds: number;
  winOddsConfInt: Interval;
}

export type BrunnerMunzelResult = TestResult<
  BrunnerMunzelDetails,
  { estimate: number; confInt: Interval; df?: number }
>;

interface BrunnerMunzelFit extends Pick<BrunnerMunzelDetails, "varianceX" | "varianceY" | "standardError"> {
  estimate: number;
  inference: EffectInference;
}

/** The sample size below which a method rejects noticeably too often. */
const LIBERAL_BELOW: Partial<Record<WaldMethod, number>> = { t: 10, normal: 50 };

/**
 * Tests the value of p = P(X < Y) + P(X = Y)/2, and gives an interval for it within [0, 1]. The two distributions may
 * differ in spread and shape. Separated samples get the p-value and interval of the exact `wmwTest`.
 *
 * Brunner and Munzel (2000); Nowak, Mütze and Konietschke (2022), sections 2.3 and 2.4. Time O(N log N).
 *
 * @example brunnerMunzelTest([1, 2, 1, 1, 4, 1, 2, 1, 1, 1], [3, 3, 4, 3, 1, 2, 3, 1, 5, 4]).confInt
 */
export function brunnerMunzelTest(x: VectorLike, y: VectorLike, options?: BrunnerMunzelOptions): BrunnerMunzelResult {
  const settings = readOptions(options, brunnerMunzelOptions);
  const { method, nullValue } = settings;
  const { warnings, ...samples } = twoSamples(x, y, { minSize: 2, allowInfinite: true });
  const { estimate, inference, ...variances } = brunnerMunzelFit(samples.x, samples.y, method);
  const [lower, upper] = effectInterval(inference, settings).map((limit) => clamp(limit, 0, 1));
  if (variances.standardError === 0) warnings.push(zeroVarianceWarning(estimate));
  else warnings.push(...smallSampleWarnings(method, Math.min(samples.x.length, samples.y.length)));

  return testResult({
    method: `Brunner-Munzel test (${WALD_NAMES[method]})`,
    statistic: inference.statistic(nullValue),
    statisticName: method === "t" ? "t" : "z",
    df: inference.df,
    pValue: inference.pValue(nullValue, settings.alternative),
    estimand: MANN_WHITNEY_ESTIMAND,
    estimate,
    confInt: [lower, upper],
    confLevel: settings.confLevel,
    nullValue,
    alternative: settings.alternative,
    details: {
      ...variances,
      information: inference.information,
      winOdds: odds(estimate),
      winOddsConfInt: [odds(lower), odds(upper)],
    },
    warnings,
  });
}

/** Equations 5, 8 and 9, for complete samples of at least two values. */
export function brunnerMunzelFit(x: Float64Array, y: Float64Array, method: WaldMethod): BrunnerMunzelFit {
  const [m, n] = [x.length, y.length];
  const { xCounts, yCounts } = tieBlocks(x, y);
  const { effect: estimate, spreadX, spreadY } = placementMoments(xCounts, yCounts);
  const shares = [spreadX / (m - 1), spreadY / (n - 1)];
  const standardError = Math.sqrt(shares[0] + shares[1]);
  const inference =
    standardError === 0
      ? zeroVarianceInference(estimate, m, n)
      : waldInference({ estimate, standardError, df: satterthwaiteDf(shares, [m, n]) }, method);
  return { estimate, varianceX: m * shares[0], varianceY: n * shares[1], standardError, inference };
}

export function smallSampleWarnings(method: WaldMethod, smallest: number): string[] {
  const least = LIBERAL_BELOW[method] ?? 0;
  if (smallest >= least) return [];
  return [
    `With fewer than ${least} values in a group, this test rejects a true null hypothesis somewhat too often. ` +
      "The log win odds test is more cautious.",
  ];
}

function odds(probability: number): number {
  return probability / (1 - probability);
}
