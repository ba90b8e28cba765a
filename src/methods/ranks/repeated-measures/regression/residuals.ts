import { normal } from "../../../../numerics/distributions/index.js";
import { dot } from "../../../../numerics/linear/index.js";
import { sorted, sortedQuantile } from "../../../../numerics/summary.js";
import { nearTies } from "../near-ties.js";

/** Residuals within this share of their mean size get no weight. */
const ZERO_WEIGHT = 1e-5;
const TIE = 1e-9;

/** The residuals of a rank fit, and what their ranks make of them (section 4.2). */
export interface RankedResiduals {
  /** Centred on their median. */
  residuals: Float64Array;
  ordered: Float64Array;
  /** Their mean absolute value. */
  size: number;
  scores: Float64Array;
  weights: Float64Array;
  dispersion: number;
}

/** φ(i/(n + 1)) for the ranks i = 1, …, n. */
export function rankScores(kind: "wilcoxon" | "normal" | "sign", n: number): Float64Array {
  return new Float64Array(n).map((_, i) => {
    const u = (i + 1) / (n + 1);
    if (kind === "normal") return normal.quantile(u);
    return kind === "sign" ? Math.sign(u - 0.5) : Math.sqrt(12) * (u - 0.5);
  });
}

/** Takes over `residuals`. If their mean size is at most `rounding`, the fit is perfect and they become 0. */
export function rankResiduals(residuals: Float64Array, byRank: Float64Array, rounding: number): RankedResiduals {
  const n = residuals.length;
  const ordered = sorted(residuals);
  const centre = sortedQuantile(ordered, 0.5);
  let size = 0;
  for (let i = 0; i < n; i++) {
    ordered[i] -= centre;
    size += Math.abs((residuals[i] -= centre)) / n;
  }
  if (size > 0 && size <= rounding) return rankResiduals(residuals.fill(0), byRank, 0);

  const { blocks, sizes } = nearTies(residuals, TIE * size, ordered);
  let rank = 0;
  const shared = sizes.map((count) => {
    let total = 0;
    for (let i = 0; i < count; i++) total += byRank[rank++];
    return total / count;
  });
  const [scores, weights] = [new Float64Array(n), new Float64Array(n)];
  for (let i = 0; i < n; i++) {
    scores[i] = shared[blocks[i]];
    if (Math.abs(residuals[i]) > ZERO_WEIGHT * size) weights[i] = scores[i] / residuals[i];
  }
  return { residuals, ordered, size, scores, weights, dispersion: dot(scores, residuals) };
}
