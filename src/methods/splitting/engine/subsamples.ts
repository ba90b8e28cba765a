import { seed } from "../../../inference/common-options.js";
import { plural } from "../../../inference/format.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { numeric, readOptions, requireNumber, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { TwosampleError } from "../../../numerics/error.js";
import type { Random } from "../../../numerics/random.js";
import { streams } from "./streams.js";

export const subsampleOptions = {
  subsampleSize: numeric(undefined, { integer: true, min: 4 }, "The rows m in a subsample; by default ⌊n/ln n⌋."),
  repeats: numeric(100, { integer: true, min: 1 }, "How often to shuffle the rows and deal them into subsamples."),
  seed,
};

export type SubsampleOptions = OptionsOf<typeof subsampleOptions>;
export type SubsampleSettings = SettingsOf<typeof subsampleOptions>;

export interface SubsamplePlan {
  n: number;
  subsampleSize: number;
  /** The number of subsamples, B. */
  count: number;
  warnings: string[];
}

const MAX_INDICES = 5e7;
const MAX_ENTRIES = 1e7;
const MAX_OPERATIONS = 5e11;

/**
 * The rows of each subsample, by Algorithm 1 of Guo and Shah (2025): every shuffle of the n rows is dealt into ⌊n/m⌋
 * subsamples that do not overlap. At most 5e7 indices in all.
 *
 * @example subsampleIndices(100, { repeats: 2 }).count
 */
export function subsampleIndices(
  n: number,
  options?: SubsampleOptions,
): { indices: number[][]; subsampleSize: number; count: number } {
  const settings = readOptions(options, subsampleOptions);
  const plan = planSubsamples(requireNumber(n, "n", { integer: true, min: 1 }), settings);
  requireWithinLimit(n * settings.repeats, MAX_INDICES, "Indices of the subsamples", "Lower repeats.");
  const indices = Array.from(subsamples(plan, streams(settings.seed)("subsamples")), (rows) => Array.from(rows));
  return { indices, subsampleSize: plan.subsampleSize, count: plan.count };
}

/** `leastRows` is the fewest that one run of the statistic needs. */
export function planSubsamples(n: number, settings: SubsampleSettings, leastRows: number = 4): SubsamplePlan {
  const subsampleSize = subsampleSizeFor(n, settings.subsampleSize, leastRows);
  const warnings =
    subsampleSize < 20 ? [`Subsamples of ${subsampleSize} rows are small, so the calibration may be poor.`] : [];
  return { n, subsampleSize, count: settings.repeats * Math.floor(n / subsampleSize), warnings };
}

export function subsampleSizeFor(n: number, given: number | undefined, leastRows: number = 4): number {
  const [least, most] = [Math.max(4, leastRows), Math.floor(n / 2)];
  if (most < least) {
    throw new TwosampleError(`The data have ${plural(n, "row")}, and subsampling needs at least ${2 * least} here.`);
  }
  const size = given ?? Math.floor(n / Math.log(n));
  if (size >= least && size <= most) return size;
  throw new TwosampleError(
    `Subsamples of ${size} rows are too ${size < least ? "small" : "large"}: set subsampleSize from ${least} to ${most}.`,
  );
}

/** Refuses `runs` runs on the data and on every subsample if, at about `cost(rows)` steps each, they are too many. */
export function requireAffordable(
  { n, subsampleSize, count }: Omit<SubsamplePlan, "warnings">,
  runs: number,
  cost: (rows: number) => number,
  instead: string,
): void {
  requireWithinLimit(runs * (count + 1), MAX_ENTRIES, "Runs of the statistic", instead);
  requireFewOperations(runs * (cost(n) + count * cost(subsampleSize)), instead);
}

export function requireFewOperations(operations: number, instead: string): void {
  requireWithinLimit(operations, MAX_OPERATIONS, "Arithmetic steps", instead);
}

export function* subsamples({ n, subsampleSize, count }: SubsamplePlan, random: Random): Generator<Int32Array> {
  const order = allRows(n);
  const perShuffle = Math.floor(n / subsampleSize);
  for (let b = 0; b < count; b++) {
    const start = (b % perShuffle) * subsampleSize;
    if (start === 0) random.shuffle(order);
    yield order.slice(start, start + subsampleSize);
  }
}

export function allRows(n: number): Int32Array {
  return new Int32Array(n).map((_, i) => i);
}
