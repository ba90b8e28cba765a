import { OPEN_UNIT } from "../../inference/common-options.js";
import { asMatrix, type MatrixLike } from "../../inference/input.js";
import { numeric, readOptions, type OptionsOf } from "../../inference/options.js";
import { testResult } from "../../inference/result.js";
import type { Dense } from "../../numerics/dense.js";
import { binaryScale } from "../../numerics/linear/checks.js";
import { scale } from "../../numerics/linear/index.js";
import { mean, squaredDeviations } from "../../numerics/summary.js";
import { huntAndTest, huntOptions, project, type Hunt } from "./engine/hunt-and-test.js";
import type { MultiSplitResult } from "./engine/run-splits.js";

export const splitMeanOptions = {
  ...huntOptions,
  testFraction: numeric(0.5, OPEN_UNIT, "The share of the rows that test; the others hunt."),
};

export type SplitMeanOptions = OptionsOf<typeof splitMeanOptions>;

/**
 * Tests whether a mean vector is zero, in any dimension. A split projects one part of the rows on the mean of the
 * other, and takes the t statistic of the scores: Guo and Shah (2025), Example 2, after Kim and Ramdas. Time O(np) for
 * each of `splits` × `repeats` runs; at most 5e11 steps.
 *
 * @example splitMeanTest(Array.from({ length: 100 }, (_, i) => [Math.sin(i) + 0.2, Math.cos(3 * i)])).pValue
 */
export function splitMeanTest(x: MatrixLike, options?: SplitMeanOptions): MultiSplitResult {
  const settings = readOptions(options, splitMeanOptions);
  const given = asMatrix(x, "x", { minRows: 3 });
  const rows = scale(given, 1 / binaryScale(given.data, "x"));
  const direction = new Float64Array(rows.columns);
  let scores = new Float64Array(0);
  let tested = 0;
  const hunt: Hunt = {
    name: "Test of a zero mean vector",
    n: rows.rows,
    nullLaw: "normal",
    statistic(a, b) {
      tested = Math.max(tested, b.length);
      if (scores.length !== b.length) scores = new Float64Array(b.length);
      project(rows, b, sumRows(rows, a, direction), scores);
      const centre = mean(scores);
      const spread = Math.sqrt(squaredDeviations(scores, centre) / (b.length - 1));
      return spread > 1e-13 * Math.abs(centre) ? (Math.sqrt(b.length) * centre) / spread : NaN;
    },
    whyMissing: "The rows of x do not vary along their mean.",
    least: [1, 2],
    testFraction: settings.testFraction,
    cost: (size) => size * (rows.columns + 10),
    costOptions: "splits or repeats",
  };
  const result = huntAndTest(hunt, settings, options?.splits);
  if (tested < 30) result.warnings.push(`Only ${tested} rows test, so the normal law may give too small a p-value.`);
  return testResult(result);
}

function sumRows({ columns: p, data }: Dense, rows: Int32Array, total: Float64Array): Float64Array {
  total.fill(0);
  let i = 0;
  // Four rows a pass, added in the same order, so that `total` is read and written a quarter as often.
  for (; i + 4 <= rows.length; i += 4) {
    const a = rows[i] * p;
    const b = rows[i + 1] * p;
    const c = rows[i + 2] * p;
    const d = rows[i + 3] * p;
    for (let j = 0; j < p; j++) total[j] = total[j] + data[a + j] + data[b + j] + data[c + j] + data[d + j];
  }
  for (; i < rows.length; i++) for (let j = 0, at = rows[i] * p; j < p; j++) total[j] += data[at + j];
  return total;
}
