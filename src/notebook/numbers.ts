import { formatNumber } from "../inference/format.js";
import { requireNumber } from "../inference/options.js";

/** A number for prose, to `digits` significant digits. */
export function format(value: number, digits: number = 3): string {
  return formatNumber(value, digits);
}

/** A proportion for prose, as in "15.9%". */
export function percent(proportion: number, decimals: number = 1): string {
  return `${(100 * proportion).toFixed(decimals)}%`;
}

/** 0, 1, …, `count` − 1. */
export function range(count: number): number[] {
  return Array.from({ length: requireNumber(count, "count", { integer: true, min: 0, max: 1e7 }) }, (_, i) => i);
}

/** `count` evenly spaced numbers, both ends included. */
export function linspace(from: number, to: number, count: number = 101): number[] {
  requireNumber(count, "count", { integer: true, min: 2 });
  return range(count).map((i) => (i === count - 1 ? to : from + ((to - from) * i) / (count - 1)));
}
