import { toRows, type Dense } from "../numerics/dense.js";
import { TwosampleError } from "../numerics/error.js";
import * as linear from "../numerics/linear/index.js";
import { asMatrix, type MatrixLike } from "./input.js";
import { twoMatrices } from "./samples.js";

/** The mean of each column. */
export function columnMeans(x: MatrixLike): number[] {
  return Array.from(linear.columnMeans(asMatrix(x, "x")));
}

/** The sample covariance matrix of the columns, with divisor n − 1. */
export function covariance(x: MatrixLike): number[][] {
  return toRows(linear.covariance(asMatrix(x, "x", { minRows: 2 })));
}

/** The inner products of the rows of x with each other, or with the rows of y: X·Yᵀ. */
export function gram(x: MatrixLike, y?: MatrixLike): number[][] {
  if (y === undefined) return toRows(linear.gram(asMatrix(x, "x")));
  const both = twoMatrices(x, y);
  return toRows(linear.gram(both.x, both.y));
}

/** The squared Euclidean distances between the rows. */
export function squaredDistances(x: MatrixLike): number[][] {
  return toRows(linear.squaredDistances(asMatrix(x, "x")));
}

/** The eigenvalues of a symmetric matrix, largest first. `vectors[k]` is the unit eigenvector of `values[k]`. */
export function symmetricEigen(matrix: MatrixLike): { values: number[]; vectors: number[][] } {
  const { values, vectors } = linear.symmetricEigen(asSymmetric(matrix, "matrix"));
  return { values: Array.from(values), vectors: toRows(vectors) };
}

/** A copy of a matrix that must be square and, up to rounding, symmetric. */
export function asSymmetric(value: MatrixLike, name: string): Dense {
  const matrix = asMatrix(value, name);
  const { rows, columns, data } = matrix;
  if (rows !== columns) throw new TwosampleError(`${name} must be square, but is ${rows} × ${columns}.`);
  const largest = data.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < i; j++) {
      if (Math.abs(data[i * rows + j] - data[j * rows + i]) <= 1e-8 * largest) continue;
      throw new TwosampleError(`${name} must be symmetric, but entries (${i}, ${j}) and (${j}, ${i}) differ.`);
    }
  }
  return matrix;
}
