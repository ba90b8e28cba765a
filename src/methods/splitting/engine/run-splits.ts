import { numeric, type SettingsOf } from "../../../inference/options.js";
import { dense } from "../../../numerics/dense.js";
import { normal } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { withProgress } from "../../../numerics/progress-meter.js";
import type { Random } from "../../../numerics/random.js";
import { withoutMissing } from "../../../numerics/summary.js";
import { readAggregates } from "./aggregates.js";
import { calibrate, calibrationOptions, orientation } from "./calibrate.js";
import type { Calibrated, CalibrationSettings } from "./calibrate.js";
import { streams } from "./streams.js";
import { allRows, planSubsamples, requireAffordable, subsampleOptions, subsamples } from "./subsamples.js";

/** The options of every test that runs its own splits. */
export const splitOptions = {
  splits: numeric(50, { integer: true, min: 1 }, "The number of splits, L. With 1, nothing is subsampled."),
  ...calibrationOptions,
  ...subsampleOptions,
};

export type SplitSettings = SettingsOf<typeof splitOptions> & Partial<Pick<CalibrationSettings, "tail" | "ties">>;

export interface SplitDetails {
  /** The statistic of each split of the whole sample that gave one. */
  observed: number[];
  /** Absent for a single split. */
  subsampleSize?: number;
}

export type MultiSplitResult<Details = object> = Calibrated<SplitDetails & Details>;

/** A randomised statistic of any subset of n rows. */
export interface Splitter {
  /** What is tested, to begin the result's `method`. */
  name: string;
  n: number;
  nullLaw: "normal" | "uniform";
  /** Does the work that the splits of these rows share. A split that fails gives NaN. */
  on(rows: Int32Array): (random: Random) => number;
  /** A sentence that says why splits fail. */
  whyMissing: string;
  /** The fewest rows that it can use, and roughly the steps that a split of so many rows takes. */
  leastRows: number;
  cost(rows: number): number;
  /** The options that lower the work, as in "splits or repeats". */
  costOptions: string;
}

/** Runs a statistic on the whole sample and on subsamples, each run with its own random stream, and calibrates it. */
export function runSplits(splitter: Splitter, given: SplitSettings): MultiSplitResult {
  const { name, n, nullLaw, whyMissing, cost } = splitter;
  const settings = { ...given, nullLaw, tail: given.tail, ties: given.ties ?? "random" };
  const { splits } = settings;
  // Bad options should not have to wait for the work to end.
  orientation(settings);
  readAggregates(settings.aggregate);
  const stream = streams(settings.seed);
  const instead = `Lower ${splitter.costOptions}.`;
  if (splits === 1) {
    requireAffordable({ n, subsampleSize: n, count: 0 }, 1, cost, instead);
    return singleSplit(splitter, splitter.on(allRows(n))(stream(0)), settings);
  }

  const plan = planSubsamples(n, settings, splitter.leastRows);
  requireAffordable(plan, splits, cost, instead);
  const onAll = splitter.on(allRows(n));
  const observed = new Float64Array(splits).map((_, l) => onAll(stream(l)));
  if (observed.every(Number.isNaN)) throw new TwosampleError(`No split of the data gave a statistic. ${whyMissing}`);
  const subsampled = dense(plan.count, splits);
  withProgress("Subsamples", plan.count, (update) => {
    let at = 0;
    for (const rows of subsamples(plan, stream("subsamples"))) {
      const split = splitter.on(rows);
      for (let l = 0; l < splits; l++, at++) subsampled.data[at] = split(stream(splits + at));
      update(at / splits);
    }
  });
  const result = calibrate(observed, subsampled, settings, whyMissing);
  return {
    ...result,
    method: `${name}: ${splits} splits, ${result.method.replace(/.* by /, "")}`,
    details: { ...result.details, observed: Array.from(withoutMissing(observed)), subsampleSize: plan.subsampleSize },
    warnings: [...plan.warnings, ...result.warnings],
  };
}

function singleSplit(
  { name, nullLaw, whyMissing }: Splitter,
  statistic: number,
  settings: CalibrationSettings,
): MultiSplitResult {
  if (Number.isNaN(statistic)) throw new TwosampleError(`The split gave no statistic. ${whyMissing}`);
  const orient = orientation(settings);
  const [sign, sides] = [orient(1), settings.tail === "both" ? 2 : 1];
  const [pValue, criticalValue] =
    nullLaw === "normal"
      ? [sides * normal.sf(orient(statistic)), sign * normal.upperQuantile(settings.alpha / sides)]
      : [statistic, settings.alpha].map((share) => (sign < 0 ? share : 1 - share));
  return {
    method: `${name}: one split`,
    statistic,
    statisticName: "T",
    pValue,
    criticalValue,
    details: { aggregates: [statistic], pValues: [pValue], count: 0, observed: [statistic] },
    warnings: [],
  };
}
