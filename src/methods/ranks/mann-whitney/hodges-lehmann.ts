import type { Interval } from "../../../inference/alternative.js";
import { confLevel } from "../../../inference/common-options.js";
import type { VectorLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { twoSamples } from "../../../inference/samples.js";
import { normal } from "../../../numerics/distributions/normal.js";
import { medianDifference, orderedDifference } from "../../../numerics/pairwise-differences.js";
import { tieFactor } from "../../../numerics/ranks.js";
import { sorted } from "../../../numerics/summary.js";
import { compare, type Comparison } from "./comparison.js";
import { exactLaw } from "./score-law.js";

export const hodgesLehmannOptions = { confLevel };

export type HodgesLehmannOptions = OptionsOf<typeof hodgesLehmannOptions>;

export interface HodgesLehmannShift {
  /** The median of all differences x − y. */
  estimate: number;
  confInt: Interval;
  /** The limits are the differences at this rank from either end. */
  rank: number;
  warnings: string[];
}

/**
 * Estimates by how much x is shifted from y, if that is all that differs and the responses are continuous.
 * The interval is exact with no ties and under 50 values in each sample. Hodges and Lehmann (1963). Time O(N log N).
 *
 * @example hodgesLehmannShift([2.1, 4.7, 6.8, 7.9, 8.6], [7.5, 8.9, 9.2, 9.3]).estimate
 */
export function hodgesLehmannShift(x: VectorLike, y: VectorLike, options?: HodgesLehmannOptions): HodgesLehmannShift {
  const tail = (1 - readOptions(options, hodgesLehmannOptions).confLevel) / 2;
  const { warnings, ...samples } = twoSamples(x, y);
  const [xs, ys] = [sorted(samples.x), sorted(samples.y)];
  const comparison = compare(xs, ys);
  const { m, n, hasTies } = comparison;
  const rank = hasTies || m >= 50 || n >= 50 ? normalRank(comparison, tail) : exactRank(comparison, tail);

  if (hasTies) warnings.push("There are ties, and this interval assumes continuous responses. See wmwTest.");
  if (rank < 1) warnings.push("The samples are too small to bound the shift at this confidence level.");
  const confInt: Interval =
    rank < 1 ? [-Infinity, Infinity] : [orderedDifference(xs, ys, rank), orderedDifference(xs, ys, m * n + 1 - rank)];
  return { estimate: medianDifference(xs, ys), confInt, rank, warnings };
}

/** Shifting one sample breaks the ties between the two, so only those within each reduce the variance. */
function normalRank({ m, n, blocks }: Comparison, tail: number): number {
  const factor = tieFactor([...blocks.xCounts, ...blocks.yCounts].filter((count) => count > 0));
  return Math.floor((m * n + 1) / 2 - normal.upperQuantile(tail) * Math.sqrt((factor * m * n * (m + n + 1)) / 12));
}

/** The least k with P(U ≤ k) ≥ `tail` under the null hypothesis. */
function exactRank(comparison: Comparison, tail: number): number {
  const law = exactLaw(comparison, 10);
  // The tail is a ratio of whole numbers and can equal the level exactly, which rounding must not hide.
  const reaches = (k: number): boolean => law.atMost(2 * k, 0) >= tail * (1 - 1e-12);
  let rank = Math.max(0, normalRank(comparison, tail));
  while (!reaches(rank)) rank++;
  while (rank > 0 && reaches(rank - 1)) rank--;
  // Where P(U = 0) is the tail itself, the range of the differences has exactly the level asked for.
  return rank === 0 && law.atMost(0, 0) <= tail * (1 + 1e-12) ? 1 : rank;
}
