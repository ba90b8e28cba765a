import type { Random } from "../../numerics/random.js";
import { normalMatrices } from "../examples.js";

/** Samples of the given sizes from one regression, in which the first two predictors matter. */
export function regressionSamples(random: Random, p: number, ...sizes: number[]): { x: number[][]; y: number[] }[] {
  return normalMatrices(random, p, ...sizes).map((x) => ({ x, y: x.map(([a, b]) => a - b + random.normal()) }));
}
