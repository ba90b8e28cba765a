import { tailPValue } from "../../inference/alternative.js";
import { findRoot } from "../../numerics/roots.js";
import { logBeta } from "../../numerics/special.js";
import { expit, logit } from "../../numerics/summary.js";
import type { EffectInference } from "./wald.js";

/** Log odds beyond which a probability is 0 or 1 for any purpose. */
const FARTHEST = 100;

/**
 * What the exact `wmwTest` gives where placements do not vary: for m x's and n y's that are separated (`estimate` 0 or
 * 1) or all equal (1/2). Only one order is that extreme, so its chance has a closed form, at any sample size.
 */
export function zeroVarianceInference(estimate: number, m: number, n: number): EffectInference {
  if (estimate === 0.5) {
    return { information: Infinity, statistic: () => 0, pValue: () => 1, limit: (side) => (side < 0 ? 0 : 1) };
  }
  const direction = estimate === 1 ? 1 : -1;
  const tailOn = (side: number, nullValue: number) => (): number =>
    side === direction ? Math.exp(logChanceOfSeparation(direction * logit(nullValue), m, n)) : 1;
  return {
    information: Infinity,
    statistic: () => direction * Infinity,
    pValue: (nullValue, alternative) => tailPValue(alternative, tailOn(-1, nullValue), tailOn(1, nullValue)),
    limit(side, tail) {
      if (side === direction) return estimate;
      const excess = (logOdds: number): number => logChanceOfSeparation(logOdds, m, n) - Math.log(tail);
      return excess(-FARTHEST) >= 0 ? 1 - estimate : expit(direction * findRoot(excess, -FARTHEST, FARTHEST));
    },
  };
}

export function zeroVarianceWarning(estimate: number): string {
  return estimate === 0.5
    ? "All values are equal, so the data say nothing about the order of the groups."
    : "The groups do not overlap, so the estimated variance is 0. " +
        "The p-value and interval are those of the exact Wilcoxon-Mann-Whitney test.";
}

/** Equation 18 of Fay and Malinovsky (2018) for the order with every x first. Each product is a beta function. */
function logChanceOfSeparation(logOdds: number, m: number, n: number): number {
  const logProduct = (count: number, rivals: number): number => {
    const weight = rivals * Math.exp(-logOdds);
    return Math.log(weight) + logBeta(weight, count + 1);
  };
  const [hazards, lehmann] = [logProduct(m, n), logProduct(n, m)];
  return Math.max(hazards, lehmann) + Math.log((1 + Math.exp(-Math.abs(hazards - lehmann))) / 2);
}
