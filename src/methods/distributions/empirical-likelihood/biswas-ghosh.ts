import type { MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { groupPermutations, resample } from "../../../inference/resampling/index.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { row } from "../../../numerics/dense.js";
import { blockSums, distances } from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import { relabelOptions, requireFewRelabellings } from "../discrepancy/discrepancy.js";
import { poolRows } from "../discrepancy/pooled.js";

export type BiswasGhoshOptions = OptionsOf<typeof relabelOptions>;

/**
 * Tests whether two samples share one distribution, by how far the mean distance within each lies from the mean
 * distance between them. The p-value is by permutation. Biswas and Ghosh (2014). Time O(N²) a resample; at most 5000
 * rows in all.
 *
 * @example biswasGhoshTest([1.2, 2.1, 2.5, 3.3, 4.8, 5.1], [4.4, 5.6, 6.3, 7.7, 8.2]).pValue
 */
export function biswasGhoshTest(x: MatrixLike, y: MatrixLike, options?: BiswasGhoshOptions): TestResult {
  const settings = readOptions(options, relabelOptions);
  const { rows, sizes } = poolRows(x, y, false);
  requireFewRelabellings(sizes, settings.resamples);
  const between = distances(rows);
  const rowSums = Array.from({ length: rows.rows }, (_, i) => sum(row(between, i)));
  const blockSum = blockSums(between);
  const total = sum(rowSums);

  // The statistic is symmetric, and the smaller group's block fixes the other two.
  const [n, m] = [Math.min(...sizes), Math.max(...sizes)];
  const statistic = (members: Int32Array): number => {
    const within = blockSum(members, 0, n);
    let outwards = 0;
    for (let i = 0; i < n; i++) outwards += rowSums[members[i]];
    const across = (outwards - within) / (n * m);
    return (within / (n * (n - 1)) - across) ** 2 + ((total - 2 * outwards + within) / (m * (m - 1)) - across) ** 2;
  };
  const observed = statistic(new Int32Array(n).map((_, i) => (sizes[0] === n ? i : m + i)));
  const scale = 1e-3 * (total / (n + m) ** 2) ** 2;
  const drawn = resample({ observed, scheme: groupPermutations([n, m]), statistic, scale, ...settings });
  return testResult({
    method: "Biswas-Ghosh test",
    statistic: observed,
    statisticName: "T",
    pValue: drawn.pValue,
    pValueStandardError: drawn.standardError,
    details: {},
    warnings: [],
  });
}
