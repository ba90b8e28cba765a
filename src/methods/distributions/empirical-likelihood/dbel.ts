import { alpha, resamples } from "../../../inference/common-options.js";
import type { MatrixLike } from "../../../inference/input.js";
import {
  choice,
  numeric,
  readOptions,
  requireNumber,
  type OptionsOf,
  type SettingsOf,
} from "../../../inference/options.js";
import { groupLabels, parametricDraws, resample, type ResampleResult } from "../../../inference/resampling/index.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import type { Dense } from "../../../numerics/dense.js";
import { quantile } from "../../../numerics/summary.js";
import { pairsAcross, planSearch, requireFeasible, type Search } from "./search.js";
import { spacingScore, type Window } from "./spacings.js";
import {
  dbelOptions,
  describe,
  normalNullWarnings,
  pooledSamples,
  standardNormalRows,
  statisticFor,
  statisticWork,
} from "./statistic.js";
import { maximise } from "./walk.js";

export const dbelTestOptions = {
  calibration: choice(
    ["monte-carlo", "permutation"],
    "Simulate normal samples, as the paper does, or relabel the rows, which is exact for any data.",
  ),
  resamples: resamples(999),
  alpha,
  ...dbelOptions,
};

export const criticalValueOptions = {
  dimension: numeric(2, { integer: true, min: 1, max: 10_000 }, "The number of variables."),
  resamples: resamples(10_000),
  alpha,
  ...dbelOptions,
};

export type DbelTestOptions = OptionsOf<typeof dbelTestOptions>;
export type DbelCriticalValueOptions = OptionsOf<typeof criticalValueOptions>;
export type DbelResult = TestResult<{ direction: number[]; windows: [Window, Window] }, { criticalValue: number }>;

type Settings = Omit<SettingsOf<typeof dbelTestOptions>, "calibration">;

/** The most places of sorted projections that are kept for reuse by the permutations. */
const MAX_KEPT_PLACES = 1e7;

/**
 * Tests whether two samples of a few variables share one distribution, by the largest density-based empirical
 * likelihood ratio over their projections. Vexler, Gurevich and Zou, section 3. The simulated null distribution is
 * exact for normal data and close for other continuous data. Each resample costs one `dbelStatistic`.
 *
 * @example dbelTest([1.2, 2.1, 2.5, 3.3, 4.8, 5.1], [4.4, 5.6, 6.3, 7.7, 8.2, 9.9]).pValue
 */
export function dbelTest(x: MatrixLike, y: MatrixLike, options?: DbelTestOptions): DbelResult {
  const settings = readOptions(options, dbelTestOptions);
  const { pooled, n, m } = pooledSamples(x, y);
  const search = planSearch(settings, pooled.columns, false);
  requireFeasible((1 + settings.resamples) * statisticWork(n, m, search, settings), search);
  const { statistic, warnings, ...details } = describe(
    statisticFor(n, m, search, settings)(pooled),
    n,
    m,
    search,
    settings,
  );

  const isSimulated = settings.calibration === "monte-carlo";
  if (isSimulated) warnings.push(...normalNullWarnings(pooled, search, 'Use calibration: "permutation".'));
  const reference = isSimulated
    ? simulatedNull(statistic, n, m, search, settings)
    : permutedNull(statistic, pooled, n, search, settings);
  return testResult({
    method: `Density-based empirical likelihood test (${isSimulated ? "Monte Carlo" : "permutation"})`,
    statistic,
    statisticName: "log TS",
    pValue: reference.pValue,
    pValueStandardError: reference.standardError,
    criticalValue: quantile(reference.values, 1 - settings.alpha),
    details,
    warnings,
  });
}

/**
 * The critical value of `dbelTest` for samples of n and m, from simulated normal data: the paper's Table 1.
 *
 * @example dbelCriticalValue(10, 10, { resamples: 1000 }).criticalValue
 */
export function dbelCriticalValue(n: number, m: number, options?: DbelCriticalValueOptions): { criticalValue: number } {
  const settings = readOptions(options, criticalValueOptions);
  requireNumber(n, "n", { integer: true, min: 2 });
  requireNumber(m, "m", { integer: true, min: 2 });
  const search = planSearch(settings, settings.dimension, false);
  requireFeasible(settings.resamples * statisticWork(n, m, search, settings), search);
  return { criticalValue: quantile(simulatedNull(0, n, m, search, settings).values, 1 - settings.alpha) };
}

function simulatedNull(
  observed: number,
  n: number,
  m: number,
  search: Search,
  settings: Settings,
): Required<ResampleResult> {
  const statistic = statisticFor(n, m, search, settings);
  return resample({
    observed,
    scheme: parametricDraws(),
    statistic: (random) => statistic(standardNormalRows(random, n + m, search.dimension)).value,
    resamples: settings.resamples,
    seed: settings.seed,
    keep: true,
  });
}

function permutedNull(
  observed: number,
  pooled: Dense,
  n: number,
  search: Search,
  settings: Settings,
): Required<ResampleResult> {
  const score = spacingScore(n, pooled.rows - n, settings);
  const inX = new Int32Array(pooled.rows);
  // Only the exact search in three or more dimensions looks at the labels. Otherwise the orders are found once.
  const isReusable =
    search.kind === "exact" ? search.dimension <= 2 : search.work(pooled.rows, 0, 0) <= 30 * MAX_KEPT_PLACES;
  const kept = isReusable ? [...search.legs(pooled, () => [])] : undefined;
  return resample({
    observed,
    scheme: groupLabels([n, pooled.rows - n]),
    statistic(inY) {
      for (let i = 0; i < inX.length; i++) inX[i] = 1 - inY[i];
      return maximise(kept ?? search.legs(pooled, () => pairsAcross(inY)), inX, inY, score).value;
    },
    resamples: settings.resamples,
    seed: settings.seed,
    keep: true,
  });
}
