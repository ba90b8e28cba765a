import { formatNumber } from "../../../inference/format.js";
import { flag, type Option } from "../../../inference/options.js";
import { findRootFrom } from "../../../numerics/roots.js";

/** How far a negative dispersion stays from the value at which the model breaks down (sections 3.3 and 4.4). */
export const MARGIN = 1e-5;

const TOLERANCE = 1e-13;

export const underdispersion: Option<boolean> = flag(false, "Let a dispersion be negative, as the thesis does.");

/** An estimate of dispersion, and whether it stopped at an end of its range. */
export interface Dispersion {
  value: number;
  isAtLimit: boolean;
}

/** The root of an estimating equation that is positive below its root, kept within lower ≤ 0 < upper. */
export function solveDispersion(equation: (value: number) => number, lower: number, upper: number): Dispersion {
  const [limit, step] = equation(0) > 0 ? [upper, 0.25] : [lower, lower / 8];
  const root = limit === 0 ? undefined : findRootFrom(equation, 0, { step, limit, tolerance: TOLERANCE });
  if (root === undefined) return { value: limit, isAtLimit: true };
  // Rounding must not decide whether data that are exactly as variable as the plain model count as over-dispersed.
  return Math.abs(root) < 10 * TOLERANCE ? { value: 0, isAtLimit: lower === 0 } : { value: root, isAtLimit: false };
}

/** `whose` completes "The dispersion of …". */
export function limitWarning({ value, isAtLimit }: Dispersion, whose: string): string[] {
  if (!isAtLimit) return [];
  const end = value > 0 ? "upper" : "lower";
  return [`The dispersion of ${whose} is estimated at its ${end} limit, ${formatNumber(value, 6)}.`];
}

/** For r from 0 to `length` − 1, how many of these whole numbers exceed r. */
export function countsAbove(values: ArrayLike<number>, length: number): Float64Array {
  const above = new Float64Array(length);
  for (let i = 0; i < values.length; i++) if (values[i] > 0) above[values[i] - 1]++;
  for (let r = length - 2; r >= 0; r--) above[r] += above[r + 1];
  return above;
}
