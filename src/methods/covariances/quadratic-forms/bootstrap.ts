// The two bootstraps. Each group comes as rows Z with ZᵀZ = (N/n)·(covariance of its influence rows), so that ZᵀZ is
// the covariance of √N times its estimate.
import { wildWeights } from "../../../inference/resampling/index.js";
import { dense, row, type Dense } from "../../../numerics/dense.js";
import * as linear from "../../../numerics/linear/index.js";
import type { Random } from "../../../numerics/random.js";

export type Multipliers = "rademacher" | "normal";
export type Draw<Value> = (random: Random) => Value;

/** A group's resample: √N times its mean, and rows whose cross-product estimates the covariance of that. */
export interface Resample {
  error: Float64Array;
  spread: Dense;
}

/** Normal rows with the group's covariance, by Bartlett's decomposition: the cost does not grow with n. */
export function parametricResamples(group: Dense): Draw<Resample> {
  const { values, vectors } = linear.crossProductEigen(group, 1e-14);
  const rank = Math.min(values.length, group.rows - 1);
  const root = linear.scaleRows(linear.rowRange(vectors, 0, rank), values.slice(0, rank).map(Math.sqrt));
  const df = group.rows - 1;
  const triangle = dense(rank, rank);
  const normals = new Float64Array(rank);
  return (random) => {
    for (let j = 0; j < rank; j++) {
      normals[j] = random.normal();
      triangle.data[j * rank + j] = Math.sqrt(random.chiSquared(df - j) / df);
      for (let k = j + 1; k < rank; k++) triangle.data[j * rank + k] = random.normal() / Math.sqrt(df);
    }
    return { error: linear.combineRows(root, normals), spread: linear.multiply(triangle, root) };
  };
}

/** The group's own rows, each times a random multiplier. */
export function wildResamples(group: Dense, kind: Multipliers): Draw<Resample> {
  const n = group.rows;
  const scheme = wildWeights(n, kind);
  return (random) => {
    const rows = linear.scaleRows(group, scheme.draw(random));
    const mean = linear.columnMeans(rows);
    return { error: mean.map((value) => value * Math.sqrt(n * (n - 1))), spread: linear.centreColumns(rows, mean) };
  };
}

/** Σ weight·χ²₁. */
export function weightedSquares(weights: ArrayLike<number>): Draw<number> {
  return (random) => {
    let total = 0;
    for (let j = 0; j < weights.length; j++) total += weights[j] * random.normal() ** 2;
    return total;
  };
}

/** The ANOVA-type statistic of normal rows. Their mean and covariance are independent, so it needs no matrices. */
export function parametricAnovaType(groups: readonly Dense[], eigenvalues: ArrayLike<number>): Draw<number> {
  const numerator = weightedSquares(eigenvalues);
  const spectra = groups.map(nonzeroEigenvalues);
  return (random) => {
    let trace = 0;
    for (let g = 0; g < groups.length; g++) {
      const df = groups[g].rows - 1;
      const values = spectra[g];
      for (let j = 0; j < values.length; j++) trace += (values[j] * random.chiSquared(df)) / df;
    }
    return numerator(random) / trace;
  };
}

/** The ANOVA-type statistic of multiplied rows, from their sums and squared lengths. */
export function wildAnovaType(groups: readonly Dense[], kind: Multipliers): Draw<number> {
  const schemes = groups.map(({ rows }) => wildWeights(rows, kind));
  const lengths = groups.map((group) => new Float64Array(group.rows).map((_, i) => linear.sumOfSquares(row(group, i))));
  const [error, total] = [new Float64Array(groups[0].columns), new Float64Array(groups[0].columns)];
  return (random) => {
    let [squares, centring] = [0, 0];
    error.fill(0);
    for (let g = 0; g < groups.length; g++) {
      const n = groups[g].rows;
      const weights = schemes[g].draw(random);
      linear.combineRows(groups[g], weights, total);
      for (let i = 0; i < n; i++) squares += weights[i] * weights[i] * lengths[g][i];
      centring += linear.sumOfSquares(total) / n;
      for (let j = 0, factor = Math.sqrt((n - 1) / n); j < error.length; j++) error[j] += factor * total[j];
    }
    return squares - centring > 1e-12 * squares ? linear.sumOfSquares(error) / (squares - centring) : Infinity;
  };
}

/** Those of XᵀX, largest first. */
export function nonzeroEigenvalues(x: Dense): Float64Array {
  const values = linear.symmetricEigenvalues(linear.smallerGram(x));
  return values.slice(0, linear.countPositive(values, 1e-13));
}
