import { drawIndices } from "../../numerics/draws.js";
import { demand, demandCount } from "../../numerics/parameters.js";
import type { Random } from "../../numerics/random.js";
import type { Scheme } from "./scheme.js";

/** Draws with replacement within each group. A resample holds, per group, indices into that group. */
export function bootstrapIndices(
  sizes: readonly number[],
  resampleSizes: readonly number[] = sizes,
): Scheme<Int32Array[]> {
  checkSizes(sizes, resampleSizes);
  const groups = resampleSizes.map((size) => new Int32Array(size));
  return {
    draw(random) {
      for (let g = 0; g < groups.length; g++) {
        const indices = groups[g];
        const drawn = drawIndices(random, sizes[g], indices.length);
        for (let i = 0; i < indices.length; i++) indices[i] = drawn[i];
      }
      return groups;
    },
  };
}

/**
 * The same draws as `bootstrapIndices`, as the number of times that each row was drawn. Sorted data stay sorted. The
 * counts are doubles because V8 checks each integer product of 0 for −0, which is slow when zeros come at random.
 */
export function bootstrapCounts(
  sizes: readonly number[],
  resampleSizes: readonly number[] = sizes,
): Scheme<Float64Array[]> {
  checkSizes(sizes, resampleSizes);
  const groups = sizes.map((size) => new Float64Array(size));
  return {
    draw(random) {
      for (let g = 0; g < groups.length; g++) {
        const counts = groups[g].fill(0);
        const drawn = drawIndices(random, counts.length, resampleSizes[g]);
        for (let i = 0; i < resampleSizes[g]; i++) counts[drawn[i]]++;
      }
      return groups;
    },
  };
}

/** The wild bootstrap: a multiplier of mean 0 and variance 1 for each of n rows. */
export function wildWeights(n: number, kind: "rademacher" | "normal" = "rademacher"): Scheme<Float64Array> {
  demandCount("n", n, 1);
  demand(kind === "rademacher" || kind === "normal", "weights", '"rademacher" or "normal"', kind);
  const weights = new Float64Array(n);
  return {
    draw(random) {
      for (let i = 0; i < n; i++) weights[i] = kind === "normal" ? random.normal() : random.sign();
      return weights;
    },
  };
}

/** The parametric bootstrap, or any other Monte Carlo null: the statistic is handed the generator and draws for itself. */
export function parametricDraws(): Scheme<Random> {
  return { draw: (random) => random };
}

/** Replays resamples that the caller chose, in place of random ones. */
export function givenResamples<Resample>(list: readonly Resample[]): Scheme<Resample> {
  let next = 0;
  return { draw: () => list[next++ % list.length], given: list.length };
}

function checkSizes(sizes: readonly number[], resampleSizes: readonly number[]): void {
  const { length } = resampleSizes;
  demand(length === sizes.length, "The length of resampleSizes", `the number of groups, ${sizes.length}`, length);
  for (const size of sizes) demandCount("Each group's size", size, 1);
  for (const size of resampleSizes) demandCount("Each of resampleSizes", size, 1);
}
