import type { Random } from "../../../numerics/random.js";

/** A resampling p-value that is exactly uniform under the null hypothesis: the data take a random place among ties. */
export function randomisedPValue(greater: number, tied: number, resamples: number, random: Random): number {
  return (greater + random.uniform() * (1 + tied)) / (1 + resamples);
}
