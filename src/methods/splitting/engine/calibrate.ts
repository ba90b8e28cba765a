import { alpha } from "../../../inference/common-options.js";
import { asMatrix, asVector, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { choice, flag, optional, readOptions, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { row, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { sorted, withoutMissing } from "../../../numerics/summary.js";
import { aggregateOption, readAggregates } from "./aggregates.js";
import { countUpTo, rankScores, rankTransformOptions } from "./rank-transform.js";

export const calibrationOptions = {
  aggregate: aggregateOption,
  transform: flag(true, "Whether to rank-transform the subsampled statistics. Without it the test loses power."),
  alpha,
};

export const matrixTestOptions = {
  ...calibrationOptions,
  tail: optional(
    choice(["upper", "lower", "both"], "Which aggregates reject; by default upper for z-scores, lower for p-values."),
  ),
  ...rankTransformOptions,
};

export type MultiSplitMatrixOptions = OptionsOf<typeof matrixTestOptions>;
export type CalibrationSettings = SettingsOf<typeof matrixTestOptions>;

export interface CalibrationDetails {
  /** The value and the p-value of each aggregate on its own. */
  aggregates: number[];
  pValues: number[];
  /** The number of subsamples behind the p-value. */
  count: number;
}

export type Calibrated<Details = object> = TestResult<CalibrationDetails & Details, { criticalValue: number }>;

/** Aggregates closer than this are tied. */
const TIE = 1e-12;

/**
 * The test of `multiSplitTest` from statistics computed elsewhere: L on the whole sample, and a row of L for each of B
 * subsamples. Guo and Shah (2025), Algorithms 2 and 3. A split that failed may be missing. Time O(BL log BL).
 *
 * @example multiSplitMatrixTest([1.3, 0.4], [[0.2, -0.5], [1.4, 0.9], [-1, 0.1], [0.6, 2]]).pValue
 */
export function multiSplitMatrixTest(
  observed: VectorLike,
  subsampled: MatrixLike,
  options?: MultiSplitMatrixOptions,
): Calibrated {
  const settings = readOptions(options, matrixTestOptions);
  const statistics = asVector(observed, "observed", { allowMissing: true });
  const matrix = asSubsampled(subsampled, statistics.length, "observed");
  if (settings.nullLaw === "uniform") statistics.forEach((value) => requirePValue(value, "observed holds"));
  return testResult(calibrate(statistics, matrix, settings, "Nothing is left to test."));
}

export function asSubsampled(subsampled: MatrixLike, columns: number, partner: string): Dense {
  const matrix = asMatrix(subsampled, "subsampled", { allowMissing: true, minRows: 2 });
  if (matrix.columns === columns) return matrix;
  throw new TwosampleError(
    `subsampled needs a column for each of the ${columns} values of ${partner}, but has ${matrix.columns}.`,
  );
}

export function requirePValue(value: number, subject: string): void {
  if (value < 0 || value > 1) {
    throw new TwosampleError(`${subject} ${value}, which is not a p-value. For z-scores, set nullLaw to "normal".`);
  }
}

/** Turns an aggregate so that large values reject. */
export function orientation({ nullLaw, tail }: CalibrationSettings): (aggregate: number) => number {
  if (tail === "both" && nullLaw === "uniform") {
    throw new TwosampleError('tail "both" is for z-scores. Make each p-value two-sided instead.');
  }
  if (tail === "both") return Math.abs;
  return (tail ?? (nullLaw === "normal" ? "upper" : "lower")) === "upper" ? (value) => value : (value) => -value;
}

/** Algorithms 2 and 3. `whyMissing` is a sentence for the error when no split has a statistic. */
export function calibrate(
  statistics: Float64Array,
  subsampled: Dense,
  settings: CalibrationSettings,
  whyMissing: string,
): Calibrated {
  const orient = orientation(settings);
  const aggregators = readAggregates(settings.aggregate);
  const observed = withoutMissing(statistics);
  if (observed.length === 0) throw new TwosampleError(`No split of the data gave a statistic. ${whyMissing}`);
  const rows = presentRows(settings.transform ? rankScores(subsampled, settings).scores : subsampled);
  const count = rows.length;
  if (count === 0) throw new TwosampleError(`No split of any subsample gave a statistic. ${whyMissing}`);

  const each = aggregators.map(({ of }) => {
    const draws = Float64Array.from(rows, (values) => orient(of(values)));
    const [aggregate, ordered] = [of(observed), sorted(draws)];
    return { aggregate, draws, ordered, rank: countUpTo(ordered, orient(aggregate) + TIE) };
  });
  const pValues = each.map(({ rank }) => (count - rank) / count);
  const fields =
    each.length > 1
      ? adapt(each, settings.alpha)
      : {
          statistic: each[0].aggregate,
          statisticName: aggregators[0].name,
          pValue: pValues[0],
          criticalValue: orient(1) * lowerQuantile(each[0].ordered, 1 - settings.alpha),
        };
  return {
    method: `${each.length > 1 ? "Adaptive multiple" : "Multiple"}-split test by ${settings.transform ? "rank-transformed" : "plain"} subsampling`,
    ...fields,
    details: { aggregates: each.map(({ aggregate }) => aggregate), pValues, count },
    warnings: [
      ...missingWarnings(statistics, "on the data"),
      ...missingWarnings(subsampled.data, "on subsamples"),
      ...(settings.nullLaw === "normal" && looksLikePValues(subsampled.data)
        ? ['Every statistic lies between 0 and 1. If they are p-values, set nullLaw to "uniform".']
        : []),
      ...zeroWarnings(fields.pValue, count),
      ...coarseWarnings(count),
    ],
  };
}

/** Equation 5, in whole counts so that ties are exact. */
function adapt(
  each: { draws: Float64Array; ordered: Float64Array; rank: number }[],
  level: number,
): { statistic: number; statisticName: string; pValue: number; criticalValue: number } {
  const best = Math.max(...each.map(({ rank }) => rank));
  const bests = each[0].draws
    .map((_, b) => Math.max(...each.map(({ draws, ordered }) => countUpTo(ordered, draws[b] + TIE))))
    .sort();
  const count = bests.length;
  return {
    statistic: best / count,
    statisticName: "R",
    pValue: (count - countUpTo(bests, best)) / count,
    criticalValue: lowerQuantile(bests, 1 - level) / count,
  };
}

/** The rows without their missing entries, less any that are then empty. */
export function presentRows(matrix: Dense): Float64Array[] {
  return Array.from({ length: matrix.rows }, (_, b) => withoutMissing(row(matrix, b))).filter(({ length }) => length);
}

/** The least of the ordered values with at least this share at or below it. */
export function lowerQuantile(ordered: Float64Array, share: number): number {
  return ordered[Math.max(0, Math.ceil(share * ordered.length - 1e-9) - 1)];
}

export function missingWarnings(statistics: Float64Array, where: string): string[] {
  const missing = statistics.length - withoutMissing(statistics).length;
  return missing === 0
    ? []
    : [`${missing} of the ${statistics.length} splits ${where} gave no value and were left out.`];
}

export function zeroWarnings(pValue: number, count: number): string[] {
  return pValue === 0 ? [`No subsample was more extreme than the data: read the p-value as below 1/${count}.`] : [];
}

/** The paper's p-value adds no 1 to its count, which raises the size by up to 1/B. */
function coarseWarnings(count: number): string[] {
  return count < 100 ? [`With only ${count} subsamples the test can reject too often. Use more repeats.`] : [];
}

function looksLikePValues(statistics: Float64Array): boolean {
  return statistics.length >= 20 && !statistics.some((value) => value < 0 || value > 1);
}
