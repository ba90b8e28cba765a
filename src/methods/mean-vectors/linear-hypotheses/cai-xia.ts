import { requireAtLeast, type MatrixLike } from "../../../inference/input.js";
import { choice, readOptions, structure, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { severalMatrices } from "../../../inference/samples.js";
import { fromRows, type Dense } from "../../../numerics/dense.js";
import { chiSquared } from "../../../numerics/distributions/index.js";
import {
  centreColumns,
  centred,
  columnMeans,
  gram,
  sumOfSquares,
  symmetricEigenvalues,
} from "../../../numerics/linear/index.js";
import { logGamma } from "../../../numerics/special.js";
import { sum } from "../../../numerics/summary.js";
import { pooledDf, residualVariances } from "../pooling.js";
import { asColumnMatrix } from "../spectrum.js";

export const caiXiaOptions = {
  precision: structure<MatrixLike>("a p × p matrix", "The inverse covariance matrix, to multiply the rows by first."),
  calibration: choice(
    ["limit", "chi-square"],
    "The authors' extreme-value limit, or the maximum of p independent scaled chi-squared variables.",
  ),
};

export type CaiXiaOptions = OptionsOf<typeof caiXiaOptions>;

/** `details.column` is where the maximum is reached. */
export type CaiXiaResult = TestResult<{ column: number }>;

/**
 * Tests the mean vectors of several groups by the column whose pairwise squared t statistics add up to most, which
 * suits a difference in a few columns: Cai and Xia (2014). Time O(Np + k²p), and O(Np²) with `precision`.
 *
 * @example caiXiaTest([[[1, 2, 0], [2, 1, 1], [4, 4, 0]], [[3, 6, 2], [5, 5, 4]], [[6, 9, 3], [4, 3, 1]]]).details.column
 */
export function caiXiaTest(groups: readonly MatrixLike[], options?: CaiXiaOptions): CaiXiaResult {
  const { precision, calibration } = readOptions(options, caiXiaOptions);
  const samples = severalMatrices(groups);
  const p = samples[0].columns;
  requireAtLeast(p, 3, "Each group", "column");
  const sizes = samples.map(({ rows }) => rows);
  const residuals = centred(precision ? transformed(samples, precision) : samples);
  const { means } = residuals;
  const df = pooledDf(residuals, 1);
  const totals = residualVariances(residuals, df).map((variance, column) => {
    let total = 0;
    for (let i = 0; i < sizes.length; i++) {
      for (let j = 0; j < i; j++) total += (means[i][column] - means[j][column]) ** 2 * pairWeight(sizes[i], sizes[j]);
    }
    return total / variance;
  });
  const statistic = totals.reduce((a, b) => Math.max(a, b));
  const { pValue, warnings } = (calibration === "limit" ? limitTail : chiSquaredTail)(statistic, nullWeights(sizes), p);
  if (df < 20 * Math.log(p)) {
    warnings.push(
      `The variances of ${p} columns rest on ${df} degrees of freedom, so the p-value is likely to be too small.`,
    );
  }
  const details = { column: totals.indexOf(statistic) };
  return testResult({ method: "Cai-Xia test", statistic, statisticName: "M", pValue, details, warnings });
}

function transformed(samples: Dense[], precision: MatrixLike): Dense[] {
  const matrix = asColumnMatrix(precision, "precision", samples[0].columns);
  const centre = columnMeans(samples[0]);
  return samples.map((sample) => gram(centreColumns(sample, centre), matrix));
}

function pairWeight(n: number, m: number): number {
  return (n * m) / (n + m);
}

/** Under the null hypothesis a column's total is a sum of k − 1 chi-squared variables with these weights. */
function nullWeights(sizes: number[]): Float64Array {
  const form = sizes.map((n, i) =>
    sizes.map((m, j) =>
      i === j
        ? sum(sizes.map((other, k) => (k === i ? 0 : pairWeight(n, other)))) / n
        : -pairWeight(n, m) / Math.sqrt(n * m),
    ),
  );
  return symmetricEigenvalues(fromRows(form)).subarray(0, sizes.length - 1);
}

function limitTail(statistic: number, weights: Float64Array, p: number): { pValue: number; warnings: string[] } {
  const others = weights.filter((weight) => weight < weights[0] * (1 - 1e-8));
  const repeats = weights.length - others.length;
  const factor = others.reduce((product, weight) => product / Math.sqrt(1 - weight / weights[0]), 1);
  const centred = statistic / weights[0] - 2 * Math.log(p) - (repeats - 2) * Math.log(Math.log(p));
  const isPoor = repeats > 2 || factor > 3;
  return {
    pValue: -Math.expm1(-factor * Math.exp(-centred / 2 - logGamma(repeats / 2))),
    warnings: isPoor ? ['The limit is poor for these group sizes. Use the calibration "chi-square".'] : [],
  };
}

function chiSquaredTail(statistic: number, weights: Float64Array, p: number): { pValue: number; warnings: string[] } {
  const scale = sumOfSquares(weights) / sum(weights);
  const single = chiSquared.sf(statistic / scale, sum(weights) / scale);
  return { pValue: -Math.expm1(p * Math.log1p(-single)), warnings: [] };
}
