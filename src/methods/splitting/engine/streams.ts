import { Random } from "../../../numerics/random.js";

const NAMED = { subsamples: -1, ties: -2, tables: -3 };

export type Streams = (purpose: number | keyof typeof NAMED) => Random;

/**
 * An independent generator for each run of a statistic, by its number, and for each other purpose. They come from a
 * seed drawn from the caller's, because a simulation draws its data from the numbered streams of that same seed.
 */
export function streams(seed: number): Streams {
  const drawn = new Random(seed, -1).seed();
  return (purpose) => new Random(drawn, typeof purpose === "number" ? purpose : NAMED[purpose]);
}
