import { sorted } from "./summary.js";

/** Two samples pooled: how many of each hold the k-th smallest distinct value. Values tie only if equal as doubles. */
export interface TieBlocks {
  values: Float64Array;
  xCounts: Int32Array;
  yCounts: Int32Array;
}

/** Two sorts and a merge. */
export function tieBlocks(x: ArrayLike<number>, y: ArrayLike<number>): TieBlocks {
  const [xs, ys] = [sorted(x), sorted(y)];
  const values = new Float64Array(xs.length + ys.length);
  const xCounts = new Int32Array(values.length);
  const yCounts = new Int32Array(values.length);
  let blocks = 0;
  for (let i = 0, j = 0; i < xs.length || j < ys.length; blocks++) {
    const value = j === ys.length || (i < xs.length && xs[i] < ys[j]) ? xs[i] : ys[j];
    if (Number.isNaN(value)) throw new RangeError("NaN has no rank.");
    values[blocks] = value;
    for (; i < xs.length && xs[i] === value; i++) xCounts[blocks]++;
    for (; j < ys.length && ys[j] === value; j++) yCounts[blocks]++;
  }
  return {
    values: values.subarray(0, blocks),
    xCounts: xCounts.subarray(0, blocks),
    yCounts: yCounts.subarray(0, blocks),
  };
}

/** The number of pooled values in each block. */
export function blockSizes({ xCounts, yCounts }: TieBlocks): Int32Array {
  const sizes = new Int32Array(xCounts.length);
  for (let k = 0; k < sizes.length; k++) sizes[k] = xCounts[k] + yCounts[k];
  return sizes;
}

/** For each block, the counts in the blocks below it plus half its own: a placement, in whole or half numbers. */
export function countsBelow(counts: ArrayLike<number>): Float64Array {
  const below = new Float64Array(counts.length);
  for (let k = 0, passed = 0; k < counts.length; passed += counts[k++]) below[k] = passed + counts[k] / 2;
  return below;
}

/** U, the number of pairs with x < y, ties counting half. Halves add exactly. */
export function mannWhitneyCount({ xCounts, yCounts }: TieBlocks): number {
  let count = 0;
  for (let k = 0, passed = 0; k < xCounts.length; passed += xCounts[k++]) {
    count += yCounts[k] * (passed + xCounts[k] / 2);
  }
  return count;
}

/** The share of a rank sum's null variance that ties leave: 1 − Σ(d³ − d)/(N³ − N) over blocks of size d. */
export function tieFactor(sizes: ArrayLike<number>): number {
  // Adding block by block what each contributes to N³ − Σd³ avoids cancelling when nearly all values tie.
  let total = 0;
  let untied = 0;
  for (let k = 0; k < sizes.length; total += sizes[k++]) untied += 3 * total * sizes[k] * (total + sizes[k]);
  return sizes.length === total ? 1 : untied / (total ** 3 - total);
}

/** The block of each value, in the order given. Every value must be among `blockValues`. */
export function blockIndices(values: ArrayLike<number>, blockValues: Float64Array): Int32Array {
  const indices = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) {
    let low = 0;
    for (let span = blockValues.length; span > 1; span -= span >> 1) {
      low += (span >> 1) & -Number(blockValues[low + (span >> 1)] <= values[i]);
    }
    indices[i] = low;
  }
  return indices;
}

/** Ranks from 1, in the order given; tied values share the mean of their ranks. */
export function midranks(values: ArrayLike<number>): Float64Array {
  const blocks = tieBlocks(values, []);
  return perValue(values, blocks, countsBelow(blocks.xCounts)).map((below) => below + 0.5);
}

/** For each x the number of y's below it, and for each y the number of x's, ties counting half; in the order given. */
export function placements(x: ArrayLike<number>, y: ArrayLike<number>): { x: Float64Array; y: Float64Array } {
  const blocks = tieBlocks(x, y);
  return { x: perValue(x, blocks, countsBelow(blocks.yCounts)), y: perValue(y, blocks, countsBelow(blocks.xCounts)) };
}

function perValue(values: ArrayLike<number>, blocks: TieBlocks, perBlock: Float64Array): Float64Array {
  const indices = blockIndices(values, blocks.values);
  const result = new Float64Array(indices.length);
  for (let i = 0; i < indices.length; i++) result[i] = perBlock[indices[i]];
  return result;
}
