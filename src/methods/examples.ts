import type { Random } from "../numerics/random.js";

/** Standard normal samples of the given sizes, for a procedure's example. */
export function normalSamples(random: Random, ...sizes: number[]): number[][] {
  return sizes.map((size) => random.vector(size, () => random.normal()));
}

/** Standard normal matrices with `columns` columns and the given numbers of rows. */
export function normalMatrices(random: Random, columns: number, ...sizes: number[]): number[][][] {
  return sizes.map((size) => random.vector(size, () => random.vector(columns, () => random.normal())));
}
