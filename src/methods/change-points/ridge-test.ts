import { resamples } from "../../inference/common-options.js";
import type { MatrixLike } from "../../inference/input.js";
import { choice, optional, readOptions, type OptionsOf, type SettingsOf } from "../../inference/options.js";
import { orderings, parametricDraws } from "../../inference/resampling/index.js";
import { testResult } from "../../inference/result.js";
import { requireSpread } from "../mean-vectors/spectrum.js";
import { calibrate, CHANGE_POINT, type Calibration, type ChangePointResult } from "./calibration.js";
import { contrastSteps, squaredContrasts } from "./contrasts.js";
import { limitPaths } from "./limit.js";
import { ridgeChoiceOptions, ridgeRule } from "./ridge-choice.js";
import { totalSpectrum, whiten, type WhitenedRows } from "./ridge-fit.js";
import { largest, locate, makeScan, requireAffordable, scanOptions, type Scan } from "./scan.js";
import { asSequence } from "./sequence.js";

export const ridgeChangePointOptions = {
  ...scanOptions,
  ...ridgeChoiceOptions,
  divisor: choice(
    ["n-1", "n"],
    'Of the covariance matrix in the statistic. "n" is the paper\'s, and biases it upward.',
  ),
  calibration: choice(
    ["limit", "permutation"],
    "The limiting Gaussian process, or shuffles of the rows, which are exact when the rows are exchangeable.",
  ),
  resamples: { ...optional(resamples(9999)), about: 'How many null draws: 9999, or 999 for scan "full".' },
};

export type RidgeChangePointOptions = OptionsOf<typeof ridgeChangePointOptions>;

export type RidgeChangePointResult = ChangePointResult<{
  lambda: number;
  /** Θ and Γ of equation 2.4: V has mean pΘ and variance about pΓ. */
  theta: number;
  variance: number;
  /** D at every triple, in dictionary order. Left out for the full scan. */
  statistics?: number[];
}>;

type Settings = SettingsOf<typeof ridgeChangePointOptions>;

/**
 * Tests whether independent rows, in time order, all have one mean vector. It scans pairs of adjacent segments with
 * the ridge-regularised Hotelling statistic: Li and Xu, Theorems 3.1 and 3.2. The limit is liberal when few directions
 * dominate, and conservative for p ≥ n. Time O(np·min(n, p)) and the resamples; at most ten million pairs.
 *
 * @example ridgeChangePointTest([[0, 1], [1, 0], [0, 0], [1, 1], [5, 6], [6, 4], [5, 5], [7, 6]]).details.changePoint
 */
export function ridgeChangePointTest(x: MatrixLike, options?: RidgeChangePointOptions): RidgeChangePointResult {
  const settings = readOptions(options, ridgeChangePointOptions);
  const rows = asSequence(x, { borrow: true });
  const rule = ridgeRule(settings, rows.columns);
  const scan = makeScan(rows.rows, settings);
  const spectrum = totalSpectrum(rows);
  requireSpread(spectrum);
  const fit = whiten(spectrum, rule(spectrum), settings.divisor);
  const statistics = ridgeStatistics(scan, fit);
  const place = locate(scan, statistics);
  const { lambda, theta, variance } = fit;
  const profile = scan.kind === "full" ? {} : { statistics: Array.from(statistics) };
  return testResult({
    ...calibrateRidge(largest(statistics), scan, fit, settings),
    statisticName: "max D",
    estimand: CHANGE_POINT,
    estimate: place.changePoint,
    details: { ...place, lambda, theta, variance, ...profile },
    warnings: ridgeWarnings(fit, rows.columns, settings),
  });
}

export function ridgeStatistics(scan: Scan, fit: WhitenedRows): Float64Array {
  return squaredContrasts(scan, fit.rows)().map(fit.standardise);
}

export function calibrateRidge(statistic: number, scan: Scan, fit: WhitenedRows, given: Settings): Calibration {
  const settings = { ...given, resamples: given.resamples ?? (scan.kind === "full" ? 999 : 9999) };
  const test = { name: "Ridge-regularised CUSUM test", statistic, scale: 1 };
  if (settings.calibration === "limit") {
    const path = limitPaths(scan, settings.resamples);
    const scheme = parametricDraws();
    return calibrate(test, { noun: "limiting path", scheme, statistic: (random) => largest(path(random)) }, settings);
  }
  requireAffordable(contrastSteps(scan, fit.rows, "l2"), settings.resamples);
  const norms = squaredContrasts(scan, fit.rows);
  const shuffled = (order: Int32Array): number => fit.standardise(largest(norms(order)));
  return calibrate(test, { noun: "permutation", scheme: orderings(fit.rows.rows), statistic: shuffled }, settings);
}

export function ridgeWarnings({ effectiveDf, rows }: WhitenedRows, columns: number, settings: Settings): string[] {
  const warnings: string[] = [];
  if (settings.calibration === "limit" && effectiveDf < 100) {
    warnings.push(
      "The statistic has fewer than 100 effective degrees of freedom, so its limit rejects too often. " +
        'Use calibration "permutation".',
    );
  }
  if (settings.divisor === "n" && columns >= rows.rows) {
    warnings.push(
      'With as many variables as rows, divisor "n" shifts the statistic upward, and its limit can reject a true ' +
        'null hypothesis every time. Use "n-1".',
    );
  }
  return warnings;
}
