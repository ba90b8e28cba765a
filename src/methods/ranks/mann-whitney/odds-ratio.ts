import { requireNumber } from "../../../inference/options.js";
import { findRoot } from "../../../numerics/roots.js";

/** Within this distance of 0, a series in the log odds ratio replaces the closed form, which cancels there. */
export const NEAR_NULL = 0.01;

/**
 * The Mann-Whitney parameter of continuous responses that follow a proportional odds model.
 * Fay and Malinovsky (2018), equation 12.
 *
 * @example oddsRatioToMannWhitney(2)
 */
export function oddsRatioToMannWhitney(oddsRatio: number): number {
  if (oddsRatio === Infinity) return 1;
  return phiOfLogOddsRatio(Math.log(requireNumber(oddsRatio, "oddsRatio", { min: 0 })));
}

/**
 * The odds ratio of the proportional odds model whose Mann-Whitney parameter is `phi`.
 *
 * @example mannWhitneyToOddsRatio(0.8)
 */
export function mannWhitneyToOddsRatio(phi: number): number {
  return Math.exp(logOddsRatioOfPhi(requireNumber(phi, "phi", { min: 0, max: 1 })));
}

export function phiOfLogOddsRatio(u: number): number {
  if (Math.abs(u) < NEAR_NULL) return 0.5 + u / 6 - u ** 3 / 180;
  if (u > 0) return 1 - phiOfLogOddsRatio(-u);
  return u === -Infinity ? 0 : (Math.exp(u) * (Math.expm1(u) - u)) / Math.expm1(u) ** 2;
}

export function logOddsRatioOfPhi(phi: number): number {
  if (phi > 0.5) return -logOddsRatioOfPhi(1 - phi);
  if (phi === 0) return -Infinity;
  const logPhi = Math.log(phi);
  return findRoot((u) => Math.log(phiOfLogOddsRatio(u)) - logPhi, logPhi - 10, 0, { tolerance: 1e-15 });
}
