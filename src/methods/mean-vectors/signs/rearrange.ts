import { groupPermutations, signFlips, type Scheme } from "../../../inference/resampling/index.js";
import { row, type Dense } from "../../../numerics/dense.js";
import { blockSums } from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import type { PairTable } from "./kernel.js";

/** Rearrangements of the rows, and a number with the sign of the change that each makes: 0 for a tie. */
export interface Rearrangements<Resample> {
  scheme: Scheme<Resample>;
  change(resample: Resample): number;
}

/** A change within this share of the terms that it is made of is a tie. */
const TIE = 1e-9;

/** A change of less than this share of the largest entry may be a tie, or lost in rounding, and is summed afresh. */
const CLOSE = 1e-8;

/** Reverses some signs. Each pair with one of the two reversed loses its entry of `losses`. */
export function reversals(losses: PairTable): Rearrangements<Float64Array> {
  const n = losses.shares.rows;
  const { cut } = cutter(losses.shares);
  const members = new Int32Array(n);
  return {
    scheme: signFlips(n, { even: true }),
    change(flips) {
      const rarer = sum(flips) > 0 ? -1 : 1;
      let count = 0;
      for (let i = 0; i < n; i++) if (flips[i] === rarer) members[count++] = i;
      const change = -cut(members, 0, count).across / (n * n);
      return Math.abs(change) > CLOSE ? change : changedTerms(losses, (i, j) => (flips[i] === flips[j] ? 0 : -1));
    },
  };
}

/** Deals the pooled rows out afresh, the first n to x. `observed` is equation 14 for the rows as they stand. */
export function relabellings(table: PairTable, n: number): Rearrangements<Int32Array> & { observed: number } {
  const { rows } = table.shares;
  const m = rows - n;
  const { cut, total } = cutter(table.shares);
  // The weight of a pair, by how many of its two rows are in x.
  const weights = [2 / (m * (m - 1)), -2 / (n * m), 2 / (n * (n - 1))];
  const [smaller, larger] = n <= m ? [weights[2], weights[0]] : [weights[0], weights[2]];
  const statistic = (order: Int32Array): number => {
    const { inside, across } = n <= m ? cut(order, 0, n) : cut(order, n, rows);
    return smaller * inside + weights[1] * across + larger * (total - inside - across);
  };
  const observed = statistic(new Int32Array(rows).map((_, i) => i));
  const [wasInX, isInX] = [new Uint8Array(rows).fill(1, 0, n), new Uint8Array(rows)];
  return {
    observed,
    scheme: groupPermutations([n, m]),
    change(order) {
      const change = statistic(order) - observed;
      if (Math.abs(change) > CLOSE) return change;
      order.forEach((i, place) => (isInX[i] = Number(place < n)));
      return changedTerms(table, (i, j) => weights[isInX[i] + isInX[j]] - weights[wasInX[i] + wasInX[j]]);
    },
  };
}

/** Sums a table over the pairs inside a set of rows and those that leave it, visiting only the first kind. */
function cutter(table: Dense): {
  total: number;
  cut(members: Int32Array, from: number, to: number): { inside: number; across: number };
} {
  const n = table.rows;
  const blockSum = blockSums(table);
  const rowTotals = new Float64Array(n).map((_, i) => sum(row(table, i)));
  return {
    total: sum(rowTotals) / 2,
    cut(members, from, to) {
      const inside = blockSum(members, from, to) / 2;
      let touching = 0;
      for (let a = from; a < to; a++) touching += rowTotals[members[a]];
      return { inside, across: touching - 2 * inside };
    },
  };
}

/** Adds only the terms whose weight changes, in units of the largest of them, so that no other pair can swamp them. */
function changedTerms(table: PairTable, weightChange: (i: number, j: number) => number): number {
  const n = table.shares.rows;
  let [logUnit, total, size] = [-Infinity, 0, 0];
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < i; j++) {
      const weight = weightChange(i, j) * table.sign(i * n + j);
      if (weight === 0) continue;
      const log = table.logSize(i * n + j);
      if (log > logUnit) {
        const shrink = Math.exp(logUnit - log);
        [logUnit, total, size] = [log, total * shrink, size * shrink];
      }
      // A term e⁴⁰ times smaller than another is lost in the sum.
      if (log < logUnit - 40) continue;
      const term = weight * Math.exp(log - logUnit);
      total += term;
      size += Math.abs(term);
    }
  }
  return Math.abs(total) <= TIE * size ? 0 : total;
}
