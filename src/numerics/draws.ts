// Many random indices at once. They are those that `Random.integer` gives one by one, in half the time.
import { manyBelow } from "./bits.js";
import type { Random } from "./random.js";

/** `count` indices below `n`, with replacement. They are valid until the next draw, and more may follow them. */
export function drawIndices(random: Random, n: number, count: number): Int32Array {
  return manyBelow(random["state"], count, n, 0);
}

/** Moves a random choice of `size` values to the front, in place. */
export function drawToFront(values: Int32Array, size: number, random: Random): void {
  const steps = manyBelow(random["state"], size, values.length, 1);
  for (let i = 0; i < size; i++) swap(values, i, i + steps[i]);
}

/** The mirror image of `drawToFront`. */
export function drawToBack(values: Int32Array, size: number, random: Random): void {
  const steps = manyBelow(random["state"], size, values.length, 1);
  for (let i = 0, at = values.length - 1; i < size; i++, at--) swap(values, at, at - steps[i]);
}

export function swap(values: Int32Array, i: number, j: number): void {
  const held = values[i];
  values[i] = values[j];
  values[j] = held;
}
