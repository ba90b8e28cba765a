import { requireNumber } from "../../../../inference/options.js";
import { chiSquared, normal } from "../../../../numerics/distributions/index.js";

/** Beyond this many degrees of freedom, f + w·√(2f) loses more digits of w than the cube-root approximation does. */
const LARGE_DF = 1e10;

/**
 * The upper tail at w of K_f = (χ²_f − f)/√(2f), which has mean 0 and variance 1. It is normal when f is infinite.
 * Sattler and Pauly (2018), equation 16.
 *
 * @example standardizedChiSquareTail(0.74578, 7.21217).pValue
 */
export function standardizedChiSquareTail(w: number, f: number): { pValue: number } {
  requireNumber(w, "w");
  if (f === Infinity) return { pValue: normal.sf(w) };
  requireNumber(f, "f", { above: 0 });
  const excess = w * Math.sqrt(2 / f);
  if (excess <= -1) return { pValue: 1 };
  if (f <= LARGE_DF) return { pValue: chiSquared.sf(f * (1 + excess), f) };
  const variance = 2 / 9 / f;
  return { pValue: normal.sf((Math.expm1(Math.log1p(excess) / 3) + variance) / Math.sqrt(variance)) };
}
