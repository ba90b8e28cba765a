import * as ranks from "../numerics/ranks.js";
import * as summary from "../numerics/summary.js";
import { asVector, requireAtLeast, type VectorLike } from "./input.js";
import { requireNumber } from "./options.js";

/** The sum of some values, none of them missing. */
export function sum(values: VectorLike): number {
  return summary.sum(complete(values, 0));
}

/** The mean of some values, none of them missing. */
export function mean(values: VectorLike): number {
  return summary.mean(complete(values, 1));
}

/** The sample variance, with divisor n − 1. */
export function variance(values: VectorLike): number {
  return summary.variance(complete(values, 2));
}

/** The middle value, or the mean of the two middle ones. */
export function median(values: VectorLike): number {
  return quantile(values, 0.5);
}

/** A sample quantile, interpolated as R does by default. */
export function quantile(values: VectorLike, probability: number): number {
  return summary.quantile(complete(values, 1, true), requireNumber(probability, "probability", { min: 0, max: 1 }));
}

/** Ranks from 1, in the order given; tied values share the mean of their ranks. */
export function midranks(values: VectorLike): number[] {
  return Array.from(ranks.midranks(complete(values, 0, true)));
}

function complete(values: VectorLike, least: number, allowInfinite: boolean = false): Float64Array {
  const vector = asVector(values, "values", { allowInfinite });
  requireAtLeast(vector.length, least, "values", "value");
  return vector;
}
