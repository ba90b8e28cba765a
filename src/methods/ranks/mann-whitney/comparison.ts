import { blockSizes, mannWhitneyCount, tieBlocks, tieFactor, type TieBlocks } from "../../../numerics/ranks.js";

export const MANN_WHITNEY_ESTIMAND = "P(X < Y) + P(X = Y)/2";

/** All that the Wilcoxon-Mann-Whitney test uses of m values of x and n of y. */
export interface Comparison {
  m: number;
  n: number;
  blocks: TieBlocks;
  sizes: Int32Array;
  /** T = 2U, an integer even with ties, so that comparing two values of it needs no tolerance. */
  score: number;
  estimate: number;
  tieFactor: number;
  hasTies: boolean;
}

export function compare(x: ArrayLike<number>, y: ArrayLike<number>): Comparison {
  const [m, n] = [x.length, y.length];
  const blocks = tieBlocks(x, y);
  const sizes = blockSizes(blocks);
  const count = mannWhitneyCount(blocks);
  const hasTies = sizes.length < m + n;
  return { m, n, blocks, sizes, score: 2 * count, estimate: count / (m * n), tieFactor: tieFactor(sizes), hasTies };
}

/** The score when the y's take the n lowest places. With ties it can be above 0. */
export function leastScore(sizes: Int32Array, n: number): number {
  let left = n;
  for (const size of sizes) {
    if (left <= size) return left * (size - left);
    left -= size;
  }
  return 0;
}
