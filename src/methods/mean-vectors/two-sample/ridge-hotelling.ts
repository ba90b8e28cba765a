import { resamples } from "../../../inference/common-options.js";
import type { MatrixLike } from "../../../inference/input.js";
import { choice, either, numeric, optional, readOptions } from "../../../inference/options.js";
import type { OptionsOf, SettingsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { toRows } from "../../../numerics/dense.js";
import { normal } from "../../../numerics/distributions/index.js";
import { compositeTail, type Tail } from "../composite.js";
import { asPriors, chooseRidges, priorOptions, requireOneOf, ridgeGridOptions, ridgeRange } from "../ridge-choice.js";
import type { Prior } from "../ridge-choice.js";
import { requireUsableRidge, ridgeCorrelation, ridgeMoments, type RidgeMoments } from "../ridge.js";
import { asColumnMatrix, meanVariance } from "../spectrum.js";
import { skewWarnings } from "../traces.js";
import { compareOneOrTwo, nullValueOption, type MeanVectorResult } from "./comparison.js";
import { calibrate, PERMUTE, relabellingOptions } from "./relabelling.js";
import { chiSquaredMaximumTail, chiSquaredPValues, effectiveDf, POWERS, standardise } from "./ridge-calibration.js";
import { fitRidge, relabelledFits, type RidgeFit } from "./ridge-fit.js";

export const ridgeHotellingOptions = {
  ...priorOptions,
  lambda: either(
    numeric(undefined, { above: 0 }, "A fixed ridge, in place of priors."),
    optional(choice(["minimax"], '"minimax" is the top of lambdaRange.')),
  ),
  ...ridgeGridOptions,
  calibration: choice(
    ["cube-root", "square-root", "none", "chi-square"],
    "How the statistic's skewness is allowed for: by taking a root, not at all, or by a scaled chi-squared law.",
  ),
  nullValue: nullValueOption,
  resamples: resamples(100_000),
  ...relabellingOptions,
};

export type RidgeHotellingOptions = OptionsOf<typeof ridgeHotellingOptions>;

/** One entry for each prior, in order, even where two chose the same ridge. */
export interface RidgeHotellingDetails {
  lambdas: number[];
  /** dᵀ(S + λI)⁻¹d. */
  rht: number[];
  statistics: number[];
  /** Of each ridge alone, by the formula. */
  pValues: number[];
  theta1: number[];
  theta2: number[];
  /** Of the statistics, under the null hypothesis. */
  correlation: number[][];
}

export type RidgeHotellingResult = MeanVectorResult<RidgeHotellingDetails>;

type Settings = SettingsOf<typeof ridgeHotellingOptions>;

/**
 * Tests two mean vectors with a common covariance matrix, or one when `y` is null, with S + λI in place of Hotelling's
 * S. Each prior on the shift picks a ridge λ, and the largest standardised statistic is the test's: Li, Aue, Paul, Peng
 * and Wang (2020). There may be more variables than rows. Time O(N·p·min(N, p) + N·gridSize).
 *
 * @example ridgeHotellingTest([[1, 2, 0], [2, 1, 1], [4, 4, 0]], [[3, 6, 2], [5, 5, 4], [6, 9, 3]]).details.lambdas
 */
export function ridgeHotellingTest(
  x: MatrixLike,
  y: MatrixLike | null,
  options?: RidgeHotellingOptions,
): RidgeHotellingResult {
  const settings = readOptions(options, ridgeHotellingOptions);
  requireOneOf(settings, ["priors", "priorCovariance", "lambda"]);
  const { groups, residuals, fields } = compareOneOrTwo(x, y, { nullValue: settings.nullValue, borrow: true });
  const p = groups[0].columns;
  const priors = asPriors(settings.priors);
  const prior = settings.priorCovariance && asColumnMatrix(settings.priorCovariance, "priorCovariance", p);

  const fit = fitRidge(residuals, prior);
  const { ridges, rht, statistics } = scoreRidges(fit, priors, settings);
  const statistic = Math.max(...statistics);
  const lambdas = ridges.map(({ lambda }) => lambda);
  const correlation = ridgeCorrelation(fit.spectrum, lambdas);
  const isChiSquared = settings.calibration === "chi-square";
  const pValues = isChiSquared ? chiSquaredPValues(rht, ridges, p) : statistics.map((z) => normal.sf(z));

  function tail(): Tail {
    if (new Set(lambdas).size === 1) return { pValue: pValues[0] };
    if (isChiSquared) return chiSquaredMaximumTail(statistic, ridges, correlation, p, settings);
    return compositeTail(statistic, lambdas, correlation, settings);
  }

  const leastDf = Math.min(...ridges.map((ridge) => effectiveDf(ridge, p)));
  const calibrated = calibrate(residuals, settings, {
    method: `${lambdas.length > 1 ? "Adaptable ridge" : "Ridge"}-regularised Hotelling test`,
    statistic,
    formula: () => ({ ...tail(), warnings: skewWarnings(leastDf, y === null ? "Treat it as rough." : PERMUTE) }),
    relabelled() {
      const fitOf = relabelledFits(groups, prior);
      return (order) => Math.max(...scoreRidges(fitOf(order), priors, settings).statistics);
    },
  });
  const theta1 = ridges.map((ridge) => ridge.theta1);
  const theta2 = ridges.map((ridge) => ridge.theta2);
  const details = { lambdas, rht, statistics, pValues, theta1, theta2, correlation: toRows(correlation) };
  return testResult({ ...calibrated, statisticName: lambdas.length > 1 ? "max z" : "z", ...fields, details });
}

function scoreRidges(
  fit: RidgeFit,
  priors: Prior[],
  settings: Settings,
): { ridges: RidgeMoments[]; rht: number[]; statistics: number[] } {
  const ridges = pickRidges(fit, priors, settings).map(ridgeMoments(fit.spectrum));
  ridges.forEach(requireUsableRidge);
  const rht = ridges.map(({ lambda }) => fit.rht(lambda));
  const power = POWERS[settings.calibration];
  return { ridges, rht, statistics: ridges.map((ridge, i) => standardise(rht[i], ridge, fit.spectrum.columns, power)) };
}

function pickRidges({ spectrum, priorMass }: RidgeFit, priors: Prior[], settings: Settings): number[] {
  const { lambda, lambdaRange } = settings;
  if (lambda === undefined) return chooseRidges(spectrum, priorMass ?? priors, settings);
  return [lambda === "minimax" ? ridgeRange(meanVariance(spectrum), spectrum.values[0], lambdaRange)[1] : lambda];
}
