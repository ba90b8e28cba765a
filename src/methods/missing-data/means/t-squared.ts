import type { Interval } from "../../../inference/alternative.js";
import { plural } from "../../../inference/format.js";
import { asMatrix, requireAtLeast, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { choice, readOptions, structure, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoMatrices } from "../../../inference/samples.js";
import { dense, toRows, type Dense } from "../../../numerics/dense.js";
import { gram } from "../../../numerics/linear/index.js";
import { monotoneOrder, readPatterns } from "../pattern.js";
import { compareMeans, intervalOptions, readNullValue } from "./compare.js";
import { monotoneSample, type MonotoneSample } from "./staircase.js";
import type { Comparison } from "./statistic.js";

export const twoSampleOptions = {
  nullValue: structure<VectorLike>(
    "one number for each entry of the estimate",
    "What is estimated, under the null hypothesis. By default zeros.",
  ),
  ...intervalOptions,
};

export const meanOptions = {
  hypothesis: choice(
    ["mean", "equal-components"],
    '"equal-components" tests the differences of the other columns from the first that is never missing.',
  ),
  ...twoSampleOptions,
};

export type MonotoneMeanOptions = OptionsOf<typeof meanOptions>;
export type MonotoneTwoSampleOptions = OptionsOf<typeof twoSampleOptions>;

export type MonotoneTestResult = TestResult<
  {
    /** The estimated covariance matrix of `estimate`. */
    meanCovariance: number[][];
    /** One for each row of `contrasts`. They hold all at once. */
    intervals: Interval[];
  },
  { estimate: number[]; criticalValue: number }
>;

const METHOD_NAMES = {
  interpolation: "interpolated percentile",
  "adjusted-df": "F with adjusted degrees of freedom",
  "moment-f": "F with matched moments",
  "chi-square": "chi-squared limit",
  simulation: "simulated null distribution",
};

/**
 * Tests the mean vector of normal rows whose missing values are monotone in some order of the columns, and missing
 * completely at random. It uses every observed value, and gives simultaneous intervals. Yagi, chapter 2. It needs more
 * complete rows than columns. Time O(Np² + kp³) for k lengths of row.
 *
 * @example monotoneMeanTest([[1, 2], [2, 5], [4, 6], [3, 3], [5, 8], [7, null]]).details.intervals
 */
export function monotoneMeanTest(x: MatrixLike, options?: MonotoneMeanOptions): MonotoneTestResult {
  const settings = readOptions(options, meanOptions);
  const rows = asMatrix(x, "x", { allowMissing: true });
  if (settings.hypothesis === "mean") return report(monotoneSample([rows], ["x"]), [0], "the mean", settings);
  const { sample, reference } = differences(rows);
  return report(sample, [0], `the mean difference from column ${reference}`, settings);
}

/**
 * Tests whether two normal samples with one covariance matrix have the same mean vector, when missing values are
 * monotone in some order of the columns, and missing completely at random. The samples may drop out at different
 * columns. Yagi, chapter 3. On complete data its p-value is Hotelling's. Time O(Np² + kp³) for k lengths of row.
 *
 * @example monotoneTwoSampleTest([[1, 2], [2, 1], [4, 4], [3, null]], [[3, 6], [5, 5], [6, 9], [8, null]]).pValue
 */
export function monotoneTwoSampleTest(
  x: MatrixLike,
  y: MatrixLike,
  options?: MonotoneTwoSampleOptions,
): MonotoneTestResult {
  const settings = readOptions(options, twoSampleOptions);
  const both = twoMatrices(x, y, { allowMissing: true });
  return report(monotoneSample([both.x, both.y], ["x", "y"]), [0, 1], "the mean difference x − y", settings);
}

function report(
  sample: MonotoneSample,
  pair: Comparison,
  estimand: string,
  settings: SettingsOf<typeof twoSampleOptions>,
): MonotoneTestResult {
  const centre = readNullValue(settings.nullValue, sample.order.length);
  const { criticalValue, compared, spreadOf, warnings } = compareMeans(sample, [pair], settings, centre);
  const { intervals, ...fields } = compared[0];
  const kind = `${pair.length === 1 ? "One" : "Two"}-sample ${settings.covariance} T² test`;
  return testResult({
    method: `${kind} for monotone missing data, ${METHOD_NAMES[settings.method]}`,
    statisticName: "T²",
    ...fields,
    criticalValue,
    confLevel: settings.confLevel,
    estimand,
    nullValue: settings.nullValue ? Array.from(centre) : 0,
    alternative: "two-sided",
    details: { meanCovariance: toRows(gram(spreadOf(pair))), intervals },
    warnings,
  });
}

/** Section 2.1.3. Any contrasts that respect the staircase give the statistic of these differences. */
function differences(x: Dense): { sample: MonotoneSample; reference: number } {
  const p = x.columns;
  requireAtLeast(p, 2, "x", "column");
  const { patterns, warnings } = readPatterns([x], ["x"]);
  const [reference] = monotoneOrder(patterns, p, ["x"]);
  const columnOf = (k: number): number => (k < reference ? k : k + 1);
  const changes = dense(x.rows, p - 1);
  for (let i = 0; i < x.rows; i++) {
    for (let k = 0; k < p - 1; k++)
      changes.data[i * (p - 1) + k] = x.data[i * p + columnOf(k)] - x.data[i * p + reference];
  }
  const single = patterns.find(({ missing }) => missing.length === p - 1)?.rows[0].length;
  if (single) warnings.push(`Dropped ${plural(single, "row")} of x with a single value, and so no difference.`);
  const sample = monotoneSample([changes], ["x"], (k) => `column ${columnOf(k)} less column ${reference}`);
  return { sample: { ...sample, warnings }, reference };
}
