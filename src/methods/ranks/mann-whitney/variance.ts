import { choice, readOptions, requireNumber, type OptionsOf } from "../../../inference/options.js";
import { logOddsRatioOfPhi, NEAR_NULL } from "./odds-ratio.js";

export type VarianceModel = "lehmann" | "proportional-odds";

export const varianceOptions = {
  model: choice<VarianceModel>(
    ["lehmann", "proportional-odds"],
    "The variance away from 1/2: the mean of two Lehmann models (equation 14), or proportional odds (equation 11).",
  ),
};

export type MannWhitneyVarianceOptions = OptionsOf<typeof varianceOptions>;

/**
 * The variance of the Mann-Whitney estimate from `m` and `n` continuous responses when the true parameter is `phi`.
 * Fay and Malinovsky (2018), equations 11 and 14.
 *
 * @example mannWhitneyVariance(0.7, 10, 20)
 */
export function mannWhitneyVariance(phi: number, m: number, n: number, options?: MannWhitneyVarianceOptions): number {
  return modelVariance(
    requireNumber(phi, "phi", { min: 0, max: 1 }),
    requireNumber(m, "m", { integer: true, min: 1 }),
    requireNumber(n, "n", { integer: true, min: 1 }),
    readOptions(options, varianceOptions).model,
  );
}

export function modelVariance(phi: number, m: number, n: number, model: VarianceModel): number {
  const covariance = model === "lehmann" ? lehmannCovariance(phi) : proportionalOddsCovariance(phi);
  return (phi * (1 - phi) + (m + n - 2) * covariance) / (m * n);
}

/** The covariance of two comparisons that share an observation, averaged over the two Lehmann models. */
function lehmannCovariance(phi: number): number {
  return (phi * (1 - phi) * (phi / (1 + phi) + (1 - phi) / (2 - phi))) / 2;
}

/** The same under proportional odds, where both are won with probability (2φ − 1)/(1 − 1/θ). */
function proportionalOddsCovariance(phi: number): number {
  const smaller = Math.min(phi, 1 - phi);
  const u = logOddsRatioOfPhi(smaller);
  if (u === 0) return 1 / 12;
  const excess = Math.abs(u) < NEAR_NULL ? u / 3 - u ** 3 / 90 : 2 * smaller - 1;
  return excess / -Math.expm1(-u) - smaller ** 2;
}
