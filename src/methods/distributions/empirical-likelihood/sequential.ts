import { alpha, resamples } from "../../../inference/common-options.js";
import { plural } from "../../../inference/format.js";
import type { MatrixLike } from "../../../inference/input.js";
import {
  numeric,
  readOptions,
  required,
  requireNumber,
  type OptionsOf,
  type SettingsOf,
} from "../../../inference/options.js";
import { parametricDraws, resample, resampledPValue } from "../../../inference/resampling/index.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoMatrices } from "../../../inference/samples.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { stackRows } from "../../../numerics/linear/index.js";
import { quantile, sum } from "../../../numerics/summary.js";
import { criticalValueOptions, type DbelCriticalValueOptions } from "./dbel.js";
import { planSearch, requireFeasible, searchWarnings, type Search } from "./search.js";
import { dbelOptions, normalNullWarnings, standardNormalRows, statisticFor, statisticWork } from "./statistic.js";

const GROUP_SIZES = { integer: true, min: 2 };
const LOOKS = { integer: true, min: 1, max: 1000 };

export const sequentialOptions = {
  groupSize: required(numeric(undefined, GROUP_SIZES, "The rows that each sample gains between looks.")),
  looks: required(numeric(undefined, LOOKS, "The number of looks planned.")),
  criticalValue: numeric(undefined, {}, "The boundary, if it is known. Otherwise it is simulated."),
  resamples: resamples(999),
  alpha,
  ...dbelOptions,
};

export type DbelSequentialOptions = OptionsOf<typeof sequentialOptions>;

export type DbelSequentialResult = TestResult<
  { statistics: number[]; looksUsed: number; rejected: boolean },
  { pValue: number | null; criticalValue: number }
>;

type Design = Omit<SettingsOf<typeof sequentialOptions>, "criticalValue">;

/**
 * The density-based empirical likelihood test with interim looks. Rows are in order of arrival, and the trial stops at
 * the first look whose statistic reaches one constant boundary. `statistic` is the largest seen. `pValue` is its null
 * tail over all planned looks, or null when the boundary was given. Vexler, Gurevich and Zou, section 4.
 *
 * @example dbelSequentialTest([1, 3, 2, 5, 4, 7], [6, 8, 9, 11, 10, 12], { groupSize: 3, looks: 2 }).details.rejected
 */
export function dbelSequentialTest(x: MatrixLike, y: MatrixLike, options: DbelSequentialOptions): DbelSequentialResult {
  const settings = readOptions(options, sequentialOptions);
  const { groupSize, looks } = settings;
  const samples = twoMatrices(x, y, { minRows: groupSize });
  const search = planSearch(settings, samples.x.columns, false);
  const available = Math.min(looks, Math.floor(Math.min(samples.x.rows, samples.y.rows) / groupSize));
  const isSimulated = settings.criticalValue === undefined;
  requireFeasible(
    isSimulated
      ? (1 + settings.resamples) * trialWork(settings, search)
      : trialWork({ ...settings, looks: available }, search),
    search,
  );

  const all = lookStatistics({ ...settings, looks: available }, search)(samples.x, samples.y);
  const maxima = isSimulated ? nullMaxima(settings, search) : undefined;
  const criticalValue = settings.criticalValue ?? quantile(maxima!, 1 - settings.alpha);
  // The statistic takes few values in small trials, and may equal a simulated boundary but for rounding.
  const stop = all.findIndex((value) => value >= criticalValue - 1e-9);
  const statistics = stop < 0 ? all : all.slice(0, stop + 1);
  const statistic = Math.max(...statistics);
  const tail = maxima && resampledPValue(statistic, maxima);

  const used = stackRows([
    head(samples.x, statistics.length * groupSize),
    head(samples.y, statistics.length * groupSize),
  ]);
  const warnings = [
    ...searchWarnings(search, 2 * groupSize),
    ...normalNullWarnings(used, search, "The level is approximate."),
  ];
  if (groupSize < 5) warnings.push("With under 5 rows a group, the first look says little.");
  if (stop < 0 && available < looks)
    warnings.push(`The trial is unfinished: the data fill ${plural(available, "look")} of ${looks}.`);
  if (Math.max(samples.x.rows, samples.y.rows) > looks * groupSize)
    warnings.push(`Rows past the planned ${looks * groupSize} were not used.`);
  return testResult({
    method: "Group sequential density-based empirical likelihood test",
    statistic,
    statisticName: "largest log TS",
    pValue: tail?.pValue ?? null,
    pValueStandardError: tail?.standardError,
    criticalValue,
    details: { statistics, looksUsed: statistics.length, rejected: stop >= 0 },
    warnings,
  });
}

/**
 * The boundary of `dbelSequentialTest`, from simulated normal trials: the paper's Table 2.
 *
 * @example dbelSequentialCriticalValue(5, 2, { resamples: 1000 }).criticalValue
 */
export function dbelSequentialCriticalValue(
  groupSize: number,
  looks: number,
  options?: DbelCriticalValueOptions,
): { criticalValue: number } {
  const settings = readOptions(options, criticalValueOptions);
  const design = {
    ...settings,
    groupSize: requireNumber(groupSize, "groupSize", GROUP_SIZES),
    looks: requireNumber(looks, "looks", LOOKS),
  };
  const search = planSearch(settings, settings.dimension, false);
  requireFeasible(settings.resamples * trialWork(design, search), search);
  return { criticalValue: quantile(nullMaxima(design, search), 1 - settings.alpha) };
}

function lookSizes({ groupSize, looks }: Design): number[] {
  return Array.from({ length: looks }, (_, k) => (k + 1) * groupSize);
}

function trialWork(design: Design, search: Search): number {
  return sum(lookSizes(design).map((size) => statisticWork(size, size, search, design)));
}

function lookStatistics(design: Design, search: Search): (x: Dense, y: Dense) => number[] {
  const looks = lookSizes(design).map((size) => ({ size, statistic: statisticFor(size, size, search, design) }));
  return (x, y) => looks.map(({ size, statistic }) => statistic(stackRows([head(x, size), head(y, size)])).value);
}

/** The looks of a simulated trial are nested, as those of a real one are. */
function nullMaxima(design: Design, search: Search): Float64Array {
  const statistics = lookStatistics(design, search);
  const rows = design.groupSize * design.looks;
  return resample({
    observed: 0,
    scheme: parametricDraws(),
    statistic: (random) =>
      Math.max(
        ...statistics(
          standardNormalRows(random, rows, search.dimension),
          standardNormalRows(random, rows, search.dimension),
        ),
      ),
    resamples: design.resamples,
    seed: design.seed,
    keep: true,
  }).values;
}

function head({ columns, data }: Dense, rows: number): Dense {
  return dense(rows, columns, data.subarray(0, rows * columns));
}
