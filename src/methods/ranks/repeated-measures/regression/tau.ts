import { TwosampleError } from "../../../../numerics/error.js";
import { orderedDifference } from "../../../../numerics/pairwise-differences.js";
import { median } from "../../../../numerics/summary.js";
import type { RankedResiduals } from "./residuals.js";

/**
 * The scale τ = 1/(√12 ∫f²) of a Wilcoxon fit with p slopes, from the share of residual differences in a narrow
 * window (section 4.3.2). Null if the residuals are too few or too tied. Time O(n log n).
 */
export function estimateTau({ ordered, size }: RankedResiduals, p: number): number | null {
  const n = ordered.length;
  const pairs = (n * (n - 1)) / 2;
  // The p smallest distances are dropped, as the fit makes them 0. Below them lie the negative and zero differences.
  const distance = (index: number): number => orderedDifference(ordered, ordered, pairs + n + p + index + 1);
  const position = (pairs - p - 1) * (n > 5 * p ? 0.8 : 0.95);
  const [below, above] = [distance(Math.floor(position)), distance(Math.ceil(position))];
  const window = (below + (position % 1) * (above - below)) / Math.sqrt(n);

  let close = -p;
  for (let i = 0, j = 0; i < n; i++) {
    while (ordered[i] - ordered[j] > window) j++;
    close += i - j;
  }
  const sizes = ordered.map(Math.abs);
  const cutoff = 2 * 1.4826 * median(sizes);
  if (close <= 0 || Math.min(window, cutoff) <= 1e-12 * size) return null;
  const inliers = sizes.reduce((count, value) => count + Number(value < cutoff), 0);
  const raw = (2 * window * pairs) / (close * Math.sqrt((12 * (n - 1)) / n));
  return Math.sqrt(n / (n - p - 1)) * raw * (1 + ((p + 1) * (n - inliers)) / (n * inliers));
}

/** τ, for a covariance that cannot do without it. `instead` names the covariance that can. */
export function requireTau(tau: number | null, scores: string, instead: string): number {
  if (tau !== null) return tau;
  throw new TwosampleError(
    scores === "wilcoxon"
      ? "The scale tau cannot be estimated: the residuals are too few or too tied. Give more, or less coarse, data."
      : `covariance: "tau" needs Wilcoxon scores. With ${scores} scores, use covariance: "${instead}".`,
  );
}
