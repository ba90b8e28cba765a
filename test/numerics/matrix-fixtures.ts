import fc from "fast-check";
import { Matrix } from "ml-matrix";
import { expect } from "vitest";
import { dense, toRows } from "../../src/numerics/dense.js";

export const seeds = fc.integer({ min: 1, max: 2 ** 30 });
export const sizes = (max) => fc.integer({ min: 1, max });
export const check = (property) => fc.assert(property, { seed: 1, numRuns: 60 });

/** Entries uniform on (−1, 1). */
export function randomMatrix(rows, columns, seed) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  const next = () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return state / 2 ** 31;
  };
  return dense(rows, columns, Float64Array.from({ length: rows * columns }, next));
}

export const toMl = (matrix) => new Matrix(toRows(matrix));
export const fromMl = (matrix) => dense(matrix.rows, matrix.columns, Float64Array.from(matrix.to1DArray()));

export function lowRank(rows, columns, rank, seed) {
  return fromMl(toMl(randomMatrix(rows, rank, seed)).mmul(toMl(randomMatrix(rank, columns, seed + 1))));
}

/** Compares matrices of either kind, or vectors, relative to the largest expected entry. */
export function expectClose(actual, expected, tolerance = 1e-12) {
  const entries = (value) => (value instanceof Matrix ? value.to1DArray() : Array.from(value.data ?? value));
  const [got, wanted] = [entries(actual), entries(expected)];
  expect([actual.rows, got.length]).toEqual([expected.rows, wanted.length]);
  const size = wanted.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const error = got.reduce((most, value, i) => Math.max(most, Math.abs(value - wanted[i])), 0);
  expect(error).toBeLessThanOrEqual(tolerance * size);
}
