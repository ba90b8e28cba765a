import { requireWithinLimit } from "../../../../inference/limits.js";
import { scoreOfZero } from "./likelihood.js";

const MOST_TERMS = 1e8;

/** The sum over counts stops, beyond the mean, at a probability of e to this power. */
const NEGLIGIBLE = -50;

/**
 * The Cox-Snell bias of a maximum likelihood dispersion from `size` counts (section 3.2.2); 0 unless the estimate is
 * positive. `meanInformation` comes from every group that shares the mean. The expectations are summed over the
 * distribution itself, since the series of Appendix A cancel for a small dispersion.
 */
export function dispersionBias(size: number, mean: number, dispersion: number, meanInformation: number): number {
  if (dispersion <= 0) return 0;
  const inflation = 1 + dispersion * mean;
  const instead = "The counts are too large and too dispersed for it: use a test without the correction.";
  requireWithinLimit(mean - NEGLIGIBLE * inflation, MOST_TERMS, "Terms in the bias of the dispersion", instead);

  const ratio = mean / inflation;
  let logChance = -Math.log1p(dispersion * mean) / dispersion;
  let score = scoreOfZero(mean, dispersion);
  // The second derivative, less its value at a count of 0: a constant does not alter its covariance with the score.
  let curvature = 0;
  let [meanScore, meanCurvature, information, third] = [0, 0, 0, 0];
  for (let count = 0; count <= mean || logChance > NEGLIGIBLE; count++) {
    const chance = Math.exp(logChance);
    meanScore += chance * score;
    meanCurvature += chance * curvature;
    information += chance * score * score;
    third += chance * score * (score * score + curvature);
    const factor = 1 + dispersion * count;
    logChance += Math.log((ratio * factor) / (count + 1));
    score += count / factor - ratio;
    curvature += ratio * ratio - (count / factor) ** 2;
  }
  const skew = (third - meanScore * meanCurvature) / (2 * information);
  return -(size / (2 * inflation ** 2 * meanInformation) + skew) / (size * information);
}

/** The estimate less its bias. The correction never makes a dispersion negative. */
export function withoutBias(dispersion: number, bias: number): number {
  return dispersion > 0 ? Math.max(0, dispersion - bias) : dispersion;
}
