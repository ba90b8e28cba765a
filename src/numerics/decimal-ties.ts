// Decimals that are equal on paper can differ in their last bits after a subtraction: 2.3 − 0.1 is not 2.2 in binary.
import { blockIndices } from "./ranks.js";
import { sorted } from "./summary.js";

/** Room for a few subtractions, and for data that were written out with 15 digits. */
const RELATIVE_ERROR = 128 * Number.EPSILON;

/** A value this many times the typical one is an outlier, which must not blur the distinctions among the rest. */
const OUTLYING = 1e4;

/** How far apart two sums or differences of these values can be through rounding alone. */
export function roundingDust(samples: readonly ArrayLike<number>[]): number {
  const sizes: number[] = [];
  for (const sample of samples) for (let i = 0; i < sample.length; i++) if (sample[i]) sizes.push(Math.abs(sample[i]));
  if (sizes.length === 0) return 0;
  const ordered = sorted(sizes);
  return RELATIVE_ERROR * Math.min(ordered[ordered.length - 1], OUTLYING * ordered[ordered.length >> 1]);
}

/** Numbers finite values from 0 in increasing order. Neighbours within `dust`, or their own rounding, share a code. */
export function tieCodes(values: ArrayLike<number>, dust: number): { codes: Int32Array; count: number } {
  const starts = sorted(values);
  let count = 0;
  for (let i = 0, previous = -Infinity; i < starts.length; i++) {
    const value = starts[i];
    if (value - previous > Math.max(dust, RELATIVE_ERROR * Math.abs(value))) starts[count++] = value;
    previous = value;
  }
  return { codes: blockIndices(values, starts.subarray(0, count)), count };
}

/** Each group's values after `align`, such as taking off the group's centre, coded on one common scale with `tieCodes`. */
export function alignedCodes(
  groups: readonly Float64Array[],
  align: (value: number, group: number) => number,
): { codes: Int32Array[]; count: number } {
  const pooled = groups.flatMap((group, g) => Array.from(group, (value) => align(value, g)));
  const { codes, count } = tieCodes(pooled, roundingDust(groups));
  let end = 0;
  return { codes: groups.map(({ length }) => codes.subarray(end, (end += length))), count };
}
