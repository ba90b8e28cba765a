import { requireAtLeast } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { dense, row, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import * as linear from "../../../numerics/linear/index.js";
import { withProgress } from "../../../numerics/progress-meter.js";

/** The p × p matrices are made in squares of this side, so that memory does not grow with p². */
const TILE = 256;
/** The most rows times squared columns: a few minutes. */
const MAX_WORK = 1e12;

export interface MaxEntry {
  /** The largest squared difference between the two samples' covariances, over its estimated variance. */
  maxEntry: number;
  /** The two columns whose covariance that is. */
  columns: [number, number];
}

/** Scans every entry of two centred samples' covariances, whose divisors are their rows less `lost`. Time O(N·p²). */
export function largestDifference(samples: readonly Dense[], lost: 0 | 1): MaxEntry {
  const [n1, n2, p] = [samples[0].rows, samples[1].rows, samples[0].columns];
  requireAtLeast(p, 2, "x", "column");
  const instead = "Keep fewer columns, or use liChenCovarianceTest.";
  requireWithinLimit((n1 + n2) * p * p, MAX_WORK, "Rows times squared columns", instead);
  const { first, second, squares } = byColumn(samples, lost);
  // The variance of a covariance s is the mean of (product − s)² over n, or Σ product²/n² − weight·s².
  const [firstWeight, secondWeight] = [n1, n2].map((n) => (n - 2 * lost) / (n * n));

  let best: MaxEntry | undefined;
  function scan(top: number, left: number): void {
    const [xs, ys, fourths] = [first, second, squares].map((matrix) => {
      const tile = (start: number): Dense => linear.rowRange(matrix, start, Math.min(p, start + TILE));
      return (top === left ? linear.gram(tile(top)) : linear.gram(tile(top), tile(left))).data;
    });
    const width = Math.min(TILE, p - left);
    let most = best?.maxEntry ?? -1;
    for (let at = 0; at < xs.length; at++) {
      const variance = fourths[at] - firstWeight * xs[at] * xs[at] - secondWeight * ys[at] * ys[at];
      const squared = (xs[at] - ys[at]) * (xs[at] - ys[at]);
      if (squared <= most * variance || variance <= 1e-12 * fourths[at]) continue;
      most = squared / variance;
      const [j, k] = [top + Math.floor(at / width), left + (at % width)];
      best = { maxEntry: most, columns: [Math.min(j, k), Math.max(j, k)] };
    }
  }
  withProgress("Comparing covariances", p * p, (update) => {
    for (let top = 0; top < p; top += TILE) {
      for (let left = 0; left <= top; left += TILE) scan(top, left);
      update(Math.min(p, top + TILE) ** 2);
    }
  });
  if (best) return best;
  throw new TwosampleError("No covariance has a positive estimated variance: too few rows differ within the groups.");
}

/**
 * The columns as rows, in units of their own, scaled so that inner products give each sample's covariances and, for
 * `squares`, the sum over both samples of Σ product²/n².
 */
function byColumn(samples: readonly Dense[], lost: number): { first: Dense; second: Dense; squares: Dense } {
  const [first, second] = samples.map(linear.transpose);
  const squares = dense(first.rows, first.columns + second.columns);
  for (let j = 0, at = 0; j < first.rows; j++) {
    const parts = [row(first, j), row(second, j)];
    const unit = Math.sqrt(linear.sumOfSquares(parts[0]) + linear.sumOfSquares(parts[1])) || 1;
    for (const values of parts) {
      const n = values.length;
      for (let i = 0; i < n; i++) {
        squares.data[at++] = (values[i] / unit) ** 2 / n;
        values[i] /= unit * Math.sqrt(n - lost);
      }
    }
  }
  return { first, second, squares };
}

/** 4 log p − log log p, about which the largest of the entries lies when the covariance matrices are equal. */
export function nullCentre(p: number): number {
  return 4 * Math.log(p) - Math.log(Math.log(p));
}
