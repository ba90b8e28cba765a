import { describeValue } from "../../../inference/format.js";
import { asList, requireAtLeast, type Observation } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { TwosampleError } from "../../../numerics/error.js";
import type { Random } from "../../../numerics/random.js";
import { matrixTestOptions, requirePValue } from "./calibrate.js";
import { runSplits, splitOptions, type MultiSplitResult, type Splitter } from "./run-splits.js";

export const multiSplitOptions = { ...splitOptions, ...matrixTestOptions };

export type MultiSplitOptions = OptionsOf<typeof multiSplitOptions>;

/**
 * Makes one stable test of any randomised one: Guo and Shah (2025), Algorithms 2 and 3. `statistic` gets a fresh list
 * of rows, which may be of any kind, and a generator for all its random choices. It returns a z-score, or with
 * `nullLaw: "uniform"` a p-value, or null if the split fails. The rows must be independent and from one population.
 * It is called about `splits` × `repeats` × ln n times, and at most 1e7 times. The p-value is the share of subsamples
 * that are more extreme than the data, so it can be 0.
 *
 * @example multiSplitTest(Array.from({ length: 100 }, (_, i) => i % 7 - 3), (rows, random) => sum(random.shuffle(rows).slice(0, 9)) / 6).pValue
 */
export function multiSplitTest<Row = number[]>(
  data: ArrayLike<Row> | { readonly values: readonly unknown[] } | { to2DArray(): Row[] },
  statistic: (rows: Row[], random: Random) => Observation,
  options?: MultiSplitOptions,
): MultiSplitResult {
  const settings = readOptions(options, multiSplitOptions);
  const items = Array.from(asList(data, "data", "an array of rows")) as Row[];
  requireAtLeast(items.length, 2, "data", "row");
  if (typeof statistic !== "function") {
    throw new TwosampleError(`statistic must be a function of (rows, random), but is ${describeValue(statistic)}.`);
  }
  const { nullLaw } = settings;
  const splitter: Splitter = {
    name: "Randomised test",
    n: items.length,
    nullLaw,
    on(rows) {
      const chosen = Array.from(rows, (i) => items[i]);
      return (random) => readStatistic(statistic(chosen.slice(), random), nullLaw);
    },
    whyMissing: "The function statistic returned null, undefined or NaN. Check it, and the data for missing values.",
    leastRows: 4,
    cost: (rows) => rows,
    costOptions: "splits or repeats",
  };
  return testResult(runSplits(splitter, settings));
}

function readStatistic(value: unknown, nullLaw: Splitter["nullLaw"]): number {
  if (value === null || value === undefined || Number.isNaN(value)) return NaN;
  if (typeof value !== "number" || !Number.isFinite(value)) {
    throw new TwosampleError(
      `statistic returned ${describeValue(value)}. Return a finite z-score or p-value, or null if the split fails.`,
    );
  }
  if (nullLaw === "uniform") requirePValue(value, "statistic returned");
  return value;
}
