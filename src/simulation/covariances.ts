import { asMatrix, asVector, type MatrixLike, type VectorLike } from "../inference/input.js";
import { requireNumber } from "../inference/options.js";
import { type Dense, row, toRows } from "../numerics/dense.js";
import { TwosampleError } from "../numerics/error.js";
import { allocate, multiply, symmetricRoot } from "../numerics/linear/index.js";

/** A covariance matrix Σ = AAᵀ, held as the means to multiply by A. Build it once, outside `draw`. */
export interface CovarianceModel {
  dimension: number;
  /** Replaces each row z, whose entries are uncorrelated with variance 1, by Az. */
  correlate(rows: Dense): void;
  /** Σ itself. */
  toArray(): number[][];
}

/** One standard deviation for all variables, or one for each. */
export type Spread = number | VectorLike;

/** Uncorrelated variables of variance 1. */
export function identityCovariance(dimension: number): CovarianceModel {
  return structured(dimension, 1, uncorrelated, () => {});
}

/** Uncorrelated variables with these variances. */
export function diagonalCovariance(variances: VectorLike): CovarianceModel {
  const sds = asVector(variances, "variances").map((v, j) =>
    Math.sqrt(requireNumber(v, `variances[${j}]`, { min: 0 })),
  );
  return structured(sds.length, sds, uncorrelated, () => {});
}

/** Correlation rho^|i - j|. A is the Cholesky factor, applied as a recursion in O(p) a row. */
export function autoregressiveCovariance(dimension: number, rho: number, sd: Spread = 1): CovarianceModel {
  requireNumber(rho, "rho", { min: -1, max: 1 });
  const innovation = Math.sqrt(1 - rho * rho);
  const recur = (z: Float64Array): void => {
    for (let j = 1; j < z.length; j++) z[j] = rho * z[j - 1] + innovation * z[j];
  };
  return structured(dimension, sd, (lag) => rho ** lag, recur);
}

/** Correlation rho between any two variables. A uses the correlation matrix's symmetric root, in O(p) a row. */
export function compoundSymmetryCovariance(dimension: number, rho: number, sd: Spread = 1): CovarianceModel {
  requireNumber(dimension, "dimension", { integer: true, min: 1 });
  requireNumber(rho, "rho", { min: -1 / Math.max(1, dimension - 1), max: 1 });
  const own = Math.sqrt(1 - rho);
  const shared = (Math.sqrt(Math.max(0, 1 + (dimension - 1) * rho)) - own) / dimension;
  const mix = (z: Float64Array): void => {
    let sum = 0;
    for (let j = 0; j < z.length; j++) sum += z[j];
    for (let j = 0; j < z.length; j++) z[j] = own * z[j] + shared * sum;
  };
  return structured(dimension, sd, (lag) => (lag === 0 ? 1 : rho), mix);
}

/** Any positive semidefinite matrix. A is its symmetric root: O(p³) once, then O(p²) a row. */
export function matrixCovariance(matrix: MatrixLike): CovarianceModel {
  const sigma = asMatrix(matrix, "covariance");
  const root = symmetricRoot(sigma, "covariance");
  const entry = (i: number, j: number): number => sigma.data[i * sigma.columns + j];
  for (let i = 0; i < sigma.rows; i++) {
    for (let j = 0; j < i; j++) {
      if (Math.abs(entry(i, j) - entry(j, i)) <= 1e-8 * Math.sqrt(Math.abs(entry(i, i) * entry(j, j)))) continue;
      throw new TwosampleError(`covariance must be symmetric, but entries (${i}, ${j}) and (${j}, ${i}) differ.`);
    }
  }
  return {
    dimension: sigma.rows,
    correlate: (rows) => rows.data.set(multiply(rows, root).data),
    toArray: () => toRows(sigma),
  };
}

/** One number for each variable, from that many numbers or from one for all. */
export function perVariable(value: number | VectorLike, dimension: number, name: string): Float64Array {
  if (typeof value === "number") return new Float64Array(dimension).fill(requireNumber(value, name));
  const values = asVector(value, name);
  if (values.length === dimension) return values;
  throw new TwosampleError(`${name} has ${values.length} values, but there are ${dimension} variables.`);
}

function uncorrelated(lag: number): number {
  return Number(lag === 0);
}

function structured(
  dimension: number,
  sd: Spread,
  correlation: (lag: number) => number,
  correlateRow: (z: Float64Array) => void,
): CovarianceModel {
  requireNumber(dimension, "dimension", { integer: true, min: 1 });
  const sds = perVariable(sd, dimension, "sd").map((value) => requireNumber(value, "sd", { min: 0 }));
  return {
    dimension,
    correlate(rows) {
      for (let i = 0; i < rows.rows; i++) {
        const z = row(rows, i);
        correlateRow(z);
        for (let j = 0; j < dimension; j++) z[j] *= sds[j];
      }
    },
    toArray() {
      const sigma = allocate(dimension, dimension, "The covariance matrix");
      sds.forEach((first, i) =>
        row(sigma, i).set(sds.map((second, j) => first * second * correlation(Math.abs(i - j)))),
      );
      return toRows(sigma);
    },
  };
}
