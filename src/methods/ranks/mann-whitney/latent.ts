import { formatNumber } from "../../../inference/format.js";
import type { VectorLike } from "../../../inference/input.js";
import { requireNumber } from "../../../inference/options.js";
import { twoSamples } from "../../../inference/samples.js";
import { findRootFrom } from "../../../numerics/roots.js";
import { compare, leastScore, type Comparison } from "./comparison.js";
import { phiOfLogOddsRatio } from "./odds-ratio.js";

export interface LatentEffect {
  /** The Mann-Whitney parameter of the continuous responses that were grouped. */
  estimate: number;
  oddsRatio: number;
  warnings: string[];
}

/**
 * Carries `phi`, a Mann-Whitney parameter of tied or ordinal responses, to the continuous proportional odds model whose
 * grouping would give it. Only the sizes and the pooled categories of x and y are used.
 * Fay and Malinovsky (2018), section 6.2.
 *
 * @example latentMannWhitney([2, 5, 7, 8, 9], [8, 9, 9, 9], 0.85).estimate
 */
export function latentMannWhitney(x: VectorLike, y: VectorLike, phi: number): LatentEffect {
  const samples = twoSamples(x, y, { allowInfinite: true });
  const effect = toLatentScale(compare(samples.x, samples.y), requireNumber(phi, "phi", { min: 0, max: 1 }));
  return { ...effect, warnings: [...samples.warnings, ...effect.warnings] };
}

export function toLatentScale({ m, n, sizes }: Comparison, phi: number): LatentEffect {
  const u = phi >= 0.5 ? latentLogOddsRatio(sizes, m, n, phi) : -latentLogOddsRatio(sizes, n, m, 1 - phi);
  const estimate = phiOfLogOddsRatio(u);
  const warnings =
    Number.isFinite(u) || estimate === phi
      ? []
      : [`No finite odds ratio gives ${formatNumber(phi)} in these categories; on the latent scale it is ${estimate}.`];
  return { estimate, oddsRatio: Math.exp(u), warnings };
}

/** For `phi` of at least 1/2. */
function latentLogOddsRatio(sizes: Int32Array, m: number, n: number, phi: number): number {
  if (phi === 0.5) return 0;
  const greatest = 1 - leastScore(sizes, m) / (2 * m * n);
  if (phi >= greatest - 1e-12) return Infinity;
  const gap = (u: number): number => (u === 0 ? 0.5 : groupedPhi(sizes, m, n, u)) - phi;
  return findRootFrom(gap, 0, { step: 1, limit: 200 }) ?? Infinity;
}

/** φ of the two distributions with log odds ratio u ≥ 0 that mix to the pooled sample. */
function groupedPhi(sizes: Int32Array, m: number, n: number, u: number): number {
  const total = m + n;
  const excess = Math.expm1(u);
  let [phi, pooled, fBefore, gBefore] = [0, 0, 0, 0];
  for (const size of sizes) {
    pooled += size;
    // F solves a quadratic, whose discriminant is written here as a sum of positive terms.
    const discriminant = total ** 2 + 2 * excess * (m * (total - pooled) + n * pooled) + ((m - pooled) * excess) ** 2;
    const f = (2 * pooled * (1 + excess)) / (total + (m + pooled) * excess + Math.sqrt(discriminant));
    const g = (pooled - m * f) / n;
    phi += ((g - gBefore) * (f + fBefore)) / 2;
    [fBefore, gBefore] = [f, g];
  }
  return phi;
}
