import { requireWithinLimit } from "../../../inference/limits.js";
import { roundingDust, tieCodes } from "../../../numerics/decimal-ties.js";
import { sum, squaredDeviations } from "../../../numerics/summary.js";

const MAX_PAIRS = 4_000_000;

/** Whether a difference of zero gives half its rank to the positive side, or none. */
export type Zeros = "half" | "negative";

/**
 * The differences x[row] − y[column] − shift, in order of absolute size. A resample only repeats or omits them, so this
 * one sort serves all resamples.
 */
export interface RankedDifferences {
  n: number;
  m: number;
  rows: Int32Array;
  columns: Int32Array;
  signs: Int8Array;
  /** Where each block of equal absolute size ends. The first holds the zeros, and may be empty. */
  ends: Int32Array;
  /** The blocks that hold both signs. */
  mixedBlocks: number[];
}

/** All the differences x − y, row by row. */
export function allDifferences(x: Float64Array, y: Float64Array): Float64Array {
  const pairs = x.length * y.length;
  requireWithinLimit(pairs, MAX_PAIRS, "Pairs of values", "For samples this large, use welchTest or wmwTest.");
  const differences = new Float64Array(pairs);
  for (let i = 0, k = 0; i < x.length; i++) for (let j = 0; j < y.length; j++) differences[k++] = x[i] - y[j];
  return differences;
}

export function rankDifferences(x: Float64Array, y: Float64Array, shift: number): RankedDifferences {
  const differences = allDifferences(x, y);
  const pairs = differences.length;
  // One extra zero at the end makes sure that code 0 means zero.
  const sizes = new Float64Array(pairs + 1);
  for (let k = 0; k < pairs; k++) sizes[k] = Math.abs(differences[k] - shift);
  const { codes, count } = tieCodes(sizes, roundingDust([x, y]));

  // A counting sort: each entry starts at the beginning of its block, and has reached the end once all are placed.
  const ends = new Int32Array(count + 1);
  for (let k = 0; k < pairs; k++) ends[codes[k] + 1]++;
  for (let block = 1; block < count; block++) ends[block] += ends[block - 1];
  const [rows, columns, signs] = [new Int32Array(pairs), new Int32Array(pairs), new Int8Array(pairs)];
  for (let k = 0; k < pairs; k++) {
    const place = ends[codes[k]]++;
    rows[place] = Math.floor(k / y.length);
    columns[place] = k % y.length;
    signs[place] = codes[k] === 0 ? 0 : Math.sign(differences[k] - shift);
  }
  const mixedBlocks = [];
  for (let block = 1; block < count; block++) {
    let k = ends[block - 1] + 1;
    while (k < ends[block] && signs[k] === signs[k - 1]) k++;
    if (k < ends[block]) mixedBlocks.push(block);
  }
  return { n: x.length, m: y.length, rows, columns, signs, ends: ends.subarray(0, count), mixedBlocks };
}

/**
 * The sum of the positive differences' mid-ranks, with each x and y taken as often as its count says. It is their ranks
 * among themselves, plus one for each other difference below each of them. Time O(nm).
 */
export function signedRankSum(
  ranked: RankedDifferences,
  zeros: Zeros,
  xCounts: Float64Array = new Float64Array(ranked.n).fill(1),
  yCounts: Float64Array = new Float64Array(ranked.m).fill(1),
): number {
  const { ends, mixedBlocks } = ranked;
  const { positives, wins } = walk(ranked, xCounts, yCounts, 0, ranked.signs.length);
  let total = (positives * (positives + 1)) / 2 + wins;
  // The walk ignores ties, which matter only between opposite signs. There each pair is worth one half.
  for (const block of mixedBlocks) {
    const tied = walk(ranked, xCounts, yCounts, ends[block - 1], ends[block]);
    total += (tied.positives * tied.others) / 2 - tied.wins;
  }
  const atZero = zeros === "half" && ends[0] > 0 ? walk(ranked, xCounts, yCounts, 0, ends[0]).others : 0;
  return total + (atZero * (atZero + 1)) / 4;
}

/** Counts the positive and the other differences in a stretch, and the pairs of them with the positive one later. */
function walk(
  { rows, columns, signs }: RankedDifferences,
  xCounts: Float64Array,
  yCounts: Float64Array,
  from: number,
  to: number,
): { positives: number; others: number; wins: number } {
  let positives = 0;
  let others = 0;
  let wins = 0;
  for (let k = from; k < to; k++) {
    const copies = xCounts[rows[k]] * yCounts[columns[k]];
    const positive = copies * ((signs[k] + 1) >> 1);
    wins += positive * others;
    positives += positive;
    others += copies - positive;
  }
  return { positives, others, wins };
}

/** A sum of ranks as a share of all the ranks of so many differences. */
export function rankShare(rankSum: number, pairs: number): number {
  return (2 * rankSum) / (pairs * (pairs + 1));
}

/** The plug-in standard deviation of T, from the projection of its U-statistic on each observation. */
export function asymptoticDeviation({ n, m, rows, columns, signs, ends }: RankedDifferences): number {
  const [rowMeans, columnMeans] = [new Float64Array(n), new Float64Array(m)];
  let negativesAbove = sum(signs.map((sign) => Number(sign < 0)));
  let positivesAbove = n * m - ends[0] - negativesAbove;
  for (let block = 0, start = 0; block < ends.length; start = ends[block++]) {
    let [positives, negatives] = [0, 0];
    for (let k = start; k < ends[block]; k++) {
      if (signs[k] > 0) positives++;
      else if (signs[k] < 0) negatives++;
    }
    positivesAbove -= positives;
    negativesAbove -= negatives;
    for (let k = start; k < ends[block]; k++) {
      // How many differences give a positive sum with this one; a sum of zero counts half.
      const partners =
        signs[k] > 0
          ? n * m - negativesAbove - negatives / 2
          : positivesAbove + (block === 0 ? ends[0] : positives) / 2;
      rowMeans[rows[k]] += partners / (n * m * m);
      columnMeans[columns[k]] += partners / (n * m * n);
    }
  }
  return 2 * Math.sqrt((n + m) * (squaredDeviations(rowMeans) / (n * n) + squaredDeviations(columnMeans) / (m * m)));
}
