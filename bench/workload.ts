import type { Dense } from "../src/numerics/dense.js";
import { Random } from "../src/numerics/random.js";

/** Numbers to compare. Nested arrays and matrices are read row by row, on both sides. */
export type Answer = number | Dense | Float64Array | readonly Answer[];
export type Call<Input> = (input: Input) => Answer | Promise<Answer>;

/** A function in the `.R` file beside the workload. It gets each field of the input as a named argument. */
export interface RPeer {
  /** The package and function, or "R baseline" and how it works where no package has the method. */
  label: string;
  /** The CRAN packages that it needs. */
  packages?: string[];
  /** The function's name, if it is not `peer`. */
  call?: string;
}

export interface JavaScriptPeer<Input> {
  label: string;
  run: Call<Input>;
}

export interface Workload<Input> {
  name: string;
  kind: "method" | "kernel";
  /** Simulated data far wider than the paper's own, to show the cost at the size of a genome. */
  isStress?: boolean;
  /** Not timed. R gets `number[][]` and `Dense` as matrices, flat arrays as vectors, and anything else nested as lists. */
  input: () => Input | Promise<Input>;
  ours: Call<Input>;
  /** Each gives one row of the report. */
  peers: (RPeer | JavaScriptPeer<Input>)[];
  /** Every number must satisfy |ours − peer| ≤ absolute + relative·|peer|. Both default to 0. */
  tolerance: { relative?: number; absolute?: number };
}

/** The default export of each file in workloads/. */
export function workload<Input extends object>(definition: Workload<Input>): Workload<Input> {
  return definition;
}

/** Seeded normal values with unit variance. */
export function normalValues(length: number, seed: number, mean: number = 0): number[] {
  const random = new Random(seed);
  return Array.from({ length }, () => mean + random.normal());
}

/** Seeded rows of independent normal values with unit variance. */
export function normalRows(rows: number, columns: number, seed: number, mean: number = 0): number[][] {
  const random = new Random(seed);
  return Array.from({ length: rows }, () => Array.from({ length: columns }, () => mean + random.normal()));
}
