import { choice } from "../../../inference/options.js";
import type { Dense } from "../../../numerics/dense.js";
import { chiSquared, fisherF } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { diagonal, multiplyVector, sandwich, squaredMahalanobis, tryCholesky } from "../../../numerics/linear/index.js";

export const distribution = choice(["F", "chi-squared"], "The reference distribution; F allows for small samples.");

/** (Ab)ᵀ(AVAᵀ)⁻¹(Ab), equation 4.4.2. `singular` is the error's message if AVAᵀ has no inverse. */
export function waldForm(hypothesis: Dense, estimates: number[], covariance: Dense, singular: string): number {
  const spread = sandwich(hypothesis, covariance);
  const squares = { ...hypothesis, data: hypothesis.data.map((entry) => entry * entry) };
  const uncancelled = multiplyVector(squares, diagonal(covariance));
  const { lower } = tryCholesky(spread);
  if (!lower || diagonal(spread).some((variance, i) => variance <= 1e-13 * uncancelled[i])) {
    throw new TwosampleError(singular);
  }
  return squaredMahalanobis(lower, multiplyVector(hypothesis, estimates));
}

/** Refers a Wald form with q degrees of freedom to chi-squared, or `shrink` × wald/q to F with q and `df`. */
export function referWald(
  wald: number,
  q: number,
  reference: { distribution: "F" | "chi-squared"; df: number; shrink?: number },
): { statistic: number; statisticName: string; df: number | [number, number]; pValue: number } {
  if (reference.distribution === "chi-squared") {
    return { statistic: wald, statisticName: "chi-squared", df: q, pValue: chiSquared.sf(wald, q) };
  }
  const statistic = (wald * (reference.shrink ?? 1)) / q;
  return { statistic, statisticName: "F", df: [q, reference.df], pValue: fisherF.sf(statistic, q, reference.df) };
}

export const CHI_SQUARED_WARNING =
  'The chi-squared reference rejects too often in samples this small. Prefer distribution: "F".';
