import { symmetricPValue, type Interval } from "../../../inference/alternative.js";
import { alternative, confLevel, OPEN_UNIT, resamples, seed } from "../../../inference/common-options.js";
import type { VectorLike } from "../../../inference/input.js";
import { poolingRatio, poolingWarnings } from "../../../inference/liberal.js";
import { choice, flag, numeric, readOptions, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoSamples } from "../../../inference/samples.js";
import { normal } from "../../../numerics/distributions/normal.js";
import { logChoose } from "../../../numerics/special.js";
import { placementMoments } from "../sequential/placement-moments.js";
import { asymptoticInterval, asymptoticZ } from "./asymptotic.js";
import { compare, MANN_WHITNEY_ESTIMAND, type Comparison } from "./comparison.js";
import { isAbsolute, lawInterval, lawPValue } from "./inversion.js";
import { toLatentScale } from "./latent.js";
import { exactLaw, monteCarloLaw } from "./score-law.js";
import { varianceOptions } from "./variance.js";

export const wmwOptions = {
  alternative: alternative("y tends to be larger: the parameter is above nullValue"),
  nullValue: numeric(0.5, OPEN_UNIT, "The Mann-Whitney parameter under the null hypothesis."),
  confLevel,
  method: choice(
    ["auto", "exact", "asymptotic", "monte-carlo"],
    '"auto" is exact up to 5000 arrangements, or with no ties and under 50 values in each sample; otherwise asymptotic.',
  ),
  twoSided: choice(
    ["central", "absolute"],
    "For the exact and Monte Carlo methods: twice the smaller tail, or the chance of as large a distance from nullValue.",
  ),
  continuityCorrection: flag(true, "For the asymptotic method: move the estimate half a step toward the null value."),
  tieCorrection: flag(true, "For the asymptotic method: multiply the variance by the tie factor."),
  model: varianceOptions.model,
  latent: flag(false, "Also report the effect on the continuous scale behind tied or ordinal responses."),
  interval: flag(true, "Whether to compute the interval, which is most of the work."),
  resamples: resamples(10_000),
  seed,
};

export type WmwOptions = OptionsOf<typeof wmwOptions>;
type Settings = SettingsOf<typeof wmwOptions>;
type Method = Exclude<Settings["method"], "auto">;

interface WmwDetails {
  /** The method that was used. */
  method: Method;
  /** The share of the null variance that ties leave (equation 4). */
  tieFactor: number;
  /** Only for the asymptotic method. */
  z?: number;
  /** Only with `latent: true`. */
  latent?: { estimate: number; confInt?: Interval; oddsRatio: number; oddsRatioConfInt?: Interval };
}

/** `confInt` is left out when `interval` is false. */
export type WmwResult<Limits = Interval> = TestResult<WmwDetails, { estimate: number; confInt: Limits }>;

interface Inference {
  pValue: number;
  pValueStandardError?: number;
  confInt?: Interval;
  z?: number;
  warnings: string[];
}

const METHOD_NAMES = { exact: "exact", asymptotic: "asymptotic", "monte-carlo": "Monte Carlo" };

/**
 * The Wilcoxon-Mann-Whitney test, with an interval for φ = P(X < Y) + P(X = Y)/2 that leaves out 1/2 exactly when the
 * test rejects. The test assumes only that the two distributions are equal under the null hypothesis; the interval
 * assumes proportional odds. `statistic` is U, the number of pairs with x < y, ties counting half.
 *
 * Fay and Malinovsky (2018). Time O(N log N) when asymptotic and at most O(m²n²) when exact, which is refused past
 * 2e10 steps: about 200 untied values a sample.
 *
 * @example wmwTest([2.1, 4.7, 6.8, 7.9, 8.6], [7.5, 8.9, 9.2, 9.3]).confInt
 */
export function wmwTest(x: VectorLike, y: VectorLike, options?: WmwOptions & { interval?: true }): WmwResult;
export function wmwTest(x: VectorLike, y: VectorLike, options?: WmwOptions): WmwResult<Interval | undefined>;
export function wmwTest(x: VectorLike, y: VectorLike, options?: WmwOptions): WmwResult<Interval | undefined> {
  const settings = readOptions(options, wmwOptions);
  const samples = twoSamples(x, y, { allowInfinite: true });
  const comparison = compare(samples.x, samples.y);
  const method = settings.method === "auto" ? automaticMethod(comparison) : settings.method;
  const { pValue, pValueStandardError, confInt, z, warnings } = infer(comparison, method, settings);

  const details: WmwDetails = { method, tieFactor: comparison.tieFactor };
  if (z !== undefined) details.z = z;
  if (settings.latent) details.latent = latentDetails(comparison, method, confInt, warnings);

  return testResult({
    method: `Wilcoxon-Mann-Whitney test (${METHOD_NAMES[method]})`,
    statistic: comparison.score / 2,
    statisticName: "U",
    pValue,
    pValueStandardError,
    estimand: MANN_WHITNEY_ESTIMAND,
    estimate: comparison.estimate,
    confInt,
    confLevel: confInt && settings.confLevel,
    nullValue: settings.nullValue,
    alternative: settings.alternative,
    details,
    warnings: [...samples.warnings, ...warnings, ...spreadWarnings(comparison)],
  });
}

/** The null variance pools the spreads of the two samples' placements, as Student's t pools those of their values. */
function spreadWarnings({ m, n, blocks }: Comparison): string[] {
  if (Math.min(m, n) < 5) return [];
  const { spreadX, spreadY } = placementMoments(blocks.xCounts, blocks.yCounts);
  const ratio = poolingRatio([m, n], [(spreadX * m) / (m - 1), (spreadY * n) / (n - 1)]);
  return poolingWarnings(ratio, "brunnerMunzelTest to ask only which group tends to be larger");
}

function automaticMethod(comparison: Comparison): Method {
  const { m, n, hasTies } = comparison;
  return hasFewArrangements(comparison) || (!hasTies && m < 50 && n < 50) ? "exact" : "asymptotic";
}

function hasFewArrangements({ m, n }: Comparison): boolean {
  return Math.round(Math.exp(logChoose(m + n, n))) <= 5000;
}

function infer(comparison: Comparison, method: Method, settings: Settings): Inference {
  if (comparison.sizes.length === 1) {
    const warnings = ["All values are equal, so the data say nothing about the order of the groups."];
    return { pValue: 1, confInt: settings.interval ? [0, 1] : undefined, z: 0, warnings };
  }
  if (method !== "asymptotic") return permutationInference(comparison, method, settings);
  const z = asymptoticZ(comparison, settings);
  const confInt = settings.interval ? asymptoticInterval(comparison, settings) : undefined;
  return { pValue: symmetricPValue(z, settings.alternative, normal.sf), confInt, z, warnings: [] };
}

function permutationInference(comparison: Comparison, method: Method, settings: Settings): Inference {
  const isExact = method === "exact";
  const passes = !settings.interval ? 4 : isAbsolute(settings) ? 300 : 30;
  const law = isExact ? exactLaw(comparison, passes) : monteCarloLaw(comparison, settings.resamples, settings.seed);
  const pValue = lawPValue(law, comparison, settings);
  const pValueStandardError = isExact ? undefined : monteCarloError(pValue, settings);
  if (!settings.interval) return { pValue, pValueStandardError, warnings: [] };

  // Estimated tails need not be monotone. Searching outward from 1/2 keeps their interval in step with the test.
  const guess: Interval = isExact ? asymptoticInterval(comparison, settings) : [0.5, 0.5];
  const { confInt, warnings } = lawInterval(law, comparison, settings, guess);
  const { nullValue } = settings;
  if (isAbsolute(settings) && pValue <= 1 - settings.confLevel && confInt[0] <= nullValue && nullValue <= confInt[1]) {
    warnings.push(`The test rejects ${nullValue}, yet the interval holds it: it fills a gap in the confidence set.`);
  }
  if (comparison.hasTies && !hasFewArrangements(comparison)) {
    warnings.push(
      "With ties, this interval is for the parameter of the continuous responses behind them. " +
        'For the responses as recorded, use the interval of method: "asymptotic".',
    );
  }
  return { pValue, pValueStandardError, confInt, warnings };
}

/** The binomial error of the counted tail. Away from 1/2 the resamples weigh unequally, and it does not apply. */
function monteCarloError(pValue: number, settings: Settings): number | undefined {
  if (settings.nullValue !== 0.5) return undefined;
  const tails = settings.alternative === "two-sided" && !isAbsolute(settings) ? 2 : 1;
  return Math.sqrt((pValue * (tails - pValue)) / settings.resamples);
}

function latentDetails(
  comparison: Comparison,
  method: Method,
  confInt: Interval | undefined,
  warnings: string[],
): WmwDetails["latent"] {
  const effects = [comparison.estimate, ...(confInt ?? [])].map((phi) => toLatentScale(comparison, phi));
  warnings.push(...effects.flatMap((effect) => effect.warnings));
  const [{ estimate, oddsRatio }, lower, upper] = effects;
  if (confInt === undefined) return { estimate, oddsRatio };
  if (method !== "asymptotic" && comparison.hasTies) {
    warnings.push("These limits already speak of continuous responses, so the latent ones allow for grouping twice.");
  }
  return {
    estimate,
    confInt: [lower.estimate, upper.estimate],
    oddsRatio,
    oddsRatioConfInt: [lower.oddsRatio, upper.oddsRatio],
  };
}
