import { seed } from "../../../inference/common-options.js";
import type { MatrixLike } from "../../../inference/input.js";
import { numeric, readOptions, requireNumber, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoMatrices } from "../../../inference/samples.js";
import { row, type Dense } from "../../../numerics/dense.js";
import { Random } from "../../../numerics/random.js";
import { wmwTest } from "../../ranks/mann-whitney/wmw.js";

export const jureckovaKalinaOptions = {
  anchor: numeric(
    undefined,
    { integer: true, min: 0 },
    "The row of x from which distances are taken; random by default.",
  ),
  seed,
};

export type JureckovaKalinaOptions = OptionsOf<typeof jureckovaKalinaOptions>;

const MOST_EXACT_PAIRS = 10_000;

/**
 * Takes one row of x as an anchor, and tests by ranks whether the rows of y lie farther from it than the other rows
 * of x. `statistic` counts the pairs in which y's distance is the larger. After Jurečková and Kalina (2012).
 * Time O(Np + N log N); the p-value is exact without ties, up to 10,000 pairs.
 *
 * @example jureckovaKalinaTest([1.2, 2.1, 2.5, 3.3, 4.8], [4.4, 5.6, 6.3, 7.7, 8.2], { anchor: 2 }).pValue
 */
export function jureckovaKalinaTest(
  x: MatrixLike,
  y: MatrixLike,
  options?: JureckovaKalinaOptions,
): TestResult<{ anchor: number }> {
  const settings = readOptions(options, jureckovaKalinaOptions);
  const samples = twoMatrices(x, y, { minRows: 2 });
  const anchor = settings.anchor ?? new Random(settings.seed).integer(samples.x.rows);
  const origin = row(samples.x, requireNumber(anchor, "anchor", { below: samples.x.rows }));
  const squaredDistances = (sample: Dense): number[] =>
    Array.from({ length: sample.rows }, (_, i) =>
      row(sample, i).reduce((total, value, j) => total + (value - origin[j]) ** 2, 0),
    );

  const own = squaredDistances(samples.x).filter((_, i) => i !== anchor);
  const other = squaredDistances(samples.y);
  const isExact =
    own.length * other.length <= MOST_EXACT_PAIRS && new Set([...own, ...other]).size === own.length + other.length;
  const { statistic, pValue, warnings } = wmwTest(own, other, {
    alternative: "greater",
    method: isExact ? "exact" : "auto",
    interval: false,
  });
  return testResult({
    method: "Jurečková-Kalina test",
    statistic,
    statisticName: "U",
    pValue,
    details: { anchor },
    warnings,
  });
}
