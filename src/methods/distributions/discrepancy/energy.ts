import type { MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { distances } from "../../../numerics/linear/index.js";
import { biasedDiscrepancy, relabel, relabelOptions, requireFewRelabellings } from "./discrepancy.js";
import { poolRows, standardizeOption } from "./pooled.js";

export const energyOptions = { standardize: standardizeOption, ...relabelOptions };

export type EnergyOptions = OptionsOf<typeof energyOptions>;

/**
 * The energy test of Székely and Rizzo (2004) for one distribution: twice the mean distance between the samples, less
 * the mean distance within each. Time O(n²p), and O(n²) a permutation; at most 5000 rows in all.
 *
 * @example energyTest([-0.2, 0.1, 0, 0.3, -0.1, 0.2], [-3, 2.5, -2, 4, 3, -2.5, 1.9]).pValue
 */
export function energyTest(
  x: MatrixLike,
  y: MatrixLike,
  options?: EnergyOptions,
): TestResult<object, { estimate: number }> {
  const settings = readOptions(options, energyOptions);
  const { rows, sizes, warnings } = poolRows(x, y, settings.standardize);
  requireFewRelabellings(sizes, settings.resamples);
  const kernel = distances(rows);
  for (let at = 0; at < kernel.data.length; at++) kernel.data[at] *= -1;
  const discrepancy = biasedDiscrepancy(kernel, sizes);
  const { statistic, estimate } = discrepancy;
  const calibrated = relabel("Energy test", discrepancy, settings);
  return testResult({
    ...calibrated,
    statistic,
    statisticName: "E",
    estimand: "energy distance",
    estimate,
    details: {},
    warnings,
  });
}
