import { blockIndices } from "../../../numerics/ranks.js";
import { sorted } from "../../../numerics/summary.js";

/**
 * Blocks of values that tie up to rounding, as computed differences and residuals do: sorted neighbours within
 * `tolerance` share a block. Gives the block of each value, and the size of each block in increasing order.
 */
export function nearTies(
  values: Float64Array,
  tolerance: number,
  ordered: Float64Array = sorted(values),
): { blocks: Int32Array; sizes: number[] } {
  const starts = new Float64Array(ordered.length);
  const sizes: number[] = [];
  for (let i = 0; i < ordered.length; i++) {
    if (i > 0 && ordered[i] - ordered[i - 1] <= tolerance) sizes[sizes.length - 1]++;
    else starts[sizes.push(1) - 1] = ordered[i];
  }
  return { blocks: blockIndices(values, starts.subarray(0, sizes.length)), sizes };
}
