import type { Random } from "../../numerics/random.js";

/** Standard normal rows for a procedure's example: `sizes[i]` of them have only their first `dimensions[i]` values. */
export function monotoneRows(random: Random, dimensions: number[], sizes: number[]): (number | null)[][] {
  return dimensions.flatMap((length, i) =>
    random.vector(sizes[i], () => random.vector(dimensions[0], (_, j) => (j < length ? random.normal() : null))),
  );
}
