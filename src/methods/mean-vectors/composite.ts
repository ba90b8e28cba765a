import type { Dense } from "../../numerics/dense.js";
import { normalMaximumTail } from "../../numerics/distributions/multivariate-normal.js";
import { normal } from "../../numerics/distributions/normal.js";
import { submatrix } from "../../numerics/linear/index.js";
import { integrate } from "../../numerics/quadrature.js";
import { clamp } from "../../numerics/summary.js";

export interface Tail {
  pValue: number;
  pValueStandardError?: number;
}

/** Where each choice first appears. */
export function distinctPositions(choices: readonly unknown[]): number[] {
  return choices.flatMap((choice, i) => (choices.indexOf(choice) === i ? [i] : []));
}

/**
 * P(max Z > statistic) for standard normal Z, one for each distinct choice. Up to three are integrated, and more are
 * simulated; both keep their relative accuracy far into the tail.
 */
export function compositeTail(
  statistic: number,
  choices: readonly unknown[],
  correlation: Dense,
  { resamples, seed }: { resamples: number; seed: number },
): Tail {
  const distinct = submatrix(correlation, distinctPositions(choices));
  const single = normal.sf(statistic);
  if (distinct.rows === 1 || single < 1e-290) return { pValue: single };
  if (distinct.rows <= 3) return { pValue: plackettTail(statistic, distinct) };
  const { probability, error } = normalMaximumTail(statistic, distinct, { maxPoints: resamples, seed });
  return { pValue: probability, pValueStandardError: error / 3.5 };
}

/**
 * Starts from independence and scales the correlations up to their values. By Plackett's identity each pair takes
 * away an integral of its density at (t, t), which is smooth in the angle whose sine is the pair's correlation.
 */
function plackettTail(t: number, { rows: k, data }: Dense): number {
  const single = normal.sf(t);
  let tail = -Math.expm1(k * Math.log1p(-single));
  for (let i = 0; i < k; i++) {
    for (let j = 0; j < i; j++) {
      const rho = data[i * k + j];
      if (rho === 0) continue;
      const other = 3 - i - j;
      const angle = Math.asin(rho);
      const density = (share: number): number => {
        const r = Math.sin(share * angle);
        const below = k === 2 ? 1 : thirdBelow(t, r, (r / rho) * data[i * k + other], (r / rho) * data[j * k + other]);
        return (angle / (2 * Math.PI)) * Math.exp((-t * t) / (1 + r)) * below;
      };
      tail -= integrate(density, 0, 1, { absoluteTolerance: 1e-9 * single });
    }
  }
  return clamp(tail, single, Math.min(1, k * single));
}

/** P(Z3 < t given Z1 = Z2 = t), where r is the pair's correlation, and a and b are theirs with Z3. */
function thirdBelow(t: number, r: number, a: number, b: number): number {
  const variance = 1 - (a + b) ** 2 / (2 * (1 + r)) - (a - b) ** 2 / (2 * Math.max(1 - r, Number.EPSILON));
  return normal.cdf((t * (1 - (a + b) / (1 + r))) / Math.sqrt(Math.max(variance, Number.EPSILON)));
}
