// Slow, literal versions of the formulas of Nowak, Mütze and Konietschke (2022).
import { integrate } from "../../../../src/numerics/quadrature.js";
import { normal } from "../../../../src/index.js";

export const total = (values) => values.reduce((a, b) => a + b, 0);
export const count = (a, b) => (a > b ? 1 : a === b ? 0.5 : 0);
const rank = (value, among) => 0.5 + total(among.map((other) => count(value, other)));

/** Sections 2.2 to 2.4, from overall and internal midranks. */
export function literalLook(x, y) {
  const all = [...x, ...y];
  const [m, n, size] = [x.length, y.length, all.length];
  const meanRank = (arm) => total(arm.map((value) => rank(value, all))) / arm.length;
  const spread = (arm) =>
    total(arm.map((value) => (rank(value, all) - rank(value, arm) - meanRank(arm) + (arm.length + 1) / 2) ** 2)) /
    ((size - arm.length) ** 2 * (arm.length - 1));
  const estimate = (meanRank(y) - meanRank(x)) / size + 0.5;
  const variance = spread(x) / m + spread(y) / n;
  const rankVariance = total(all.map((value) => (rank(value, all) - (size + 1) / 2) ** 2)) / (size - 1);
  return {
    estimate,
    df: variance ** 2 / (spread(x) ** 2 / (m * m * (m - 1)) + spread(y) ** 2 / (n * n * (n - 1))),
    information: {
      wmw: (size * m * n) / rankVariance,
      "brunner-munzel": 1 / variance,
      "log-win-odds": (estimate * (1 - estimate)) ** 2 / variance,
    },
  };
}

/** The chance of staying below all limits but the last and crossing that, by nested adaptive integrals. */
export function literalCrossing(fractions, limits, score = 0, from = 0) {
  const [step, barrier] = [Math.sqrt(fractions[0] - from), limits[0] * Math.sqrt(fractions[0])];
  if (fractions.length === 1) return normal.sf(barrier, score, step);
  const [lower, upper] = [score - 12 * step, Math.min(barrier, score + 12 * step)];
  const onward = (next) => literalCrossing(fractions.slice(1), limits.slice(1), next, fractions[0]);
  return upper <= lower ? 0 : integrate((next) => normal.pdf(next, score, step) * onward(next), lower, upper);
}

/** Equations 3 and 4 as printed, for the category probabilities of the pooled arms. */
export function literalWmwInformation(shares, m, n) {
  const size = m + n;
  const squared = total(shares.map((share, k) => (total(shares.slice(0, k)) + share / 2) ** 2 * share));
  const ties = total(shares.map((share) => share ** 2));
  return (size * m * n) / (size * ((size - 2) * squared - (size - 3) / 4) - (size / 4) * ties);
}
