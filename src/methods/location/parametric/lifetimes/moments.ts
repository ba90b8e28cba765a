import { TwosampleError } from "../../../../numerics/error.js";
import { midranks } from "../../../../numerics/ranks.js";
import { logGamma } from "../../../../numerics/special.js";
import { mean, sorted, sum, variance } from "../../../../numerics/summary.js";
import type { WeibullParameters } from "./likelihood.js";

/**
 * Cran's estimates (section 5.2.3) or Teimouri and Gupta's (5.2.4). Both rest on the shorter of two lifetimes having
 * 2^(−1/shape) times the mean of one, and differ in how they estimate the shortfall.
 */
export function fitByMoments(values: Float64Array, method: "cran" | "teimouri-gupta", name: string): WeibullParameters {
  const average = mean(values);
  const relative = values.map((value) => value / average);
  const shortfall = method === "cran" ? shortfallBySpacings(relative) : shortfallByRanks(relative);
  if (!(shortfall > 0 && shortfall < 1)) {
    throw new TwosampleError(
      `The "${method}" shape of ${name} is undefined: its values vary too ${shortfall >= 1 ? "much" : "little"}. ` +
        "Use maximum likelihood.",
    );
  }
  const shape = -Math.LN2 / Math.log1p(-shortfall);
  return { scale: Math.exp(Math.log(average) - logGamma(1 + 1 / shape)), shape };
}

/** The mean of the two scales, weighted by sample size over variance: that of the fitted model, or of the sample. */
export function pooledScale(samples: Float64Array[], fits: WeibullParameters[], weights: "model" | "sample"): number {
  const [xError, yError] = samples.map((values, g) => {
    const average = mean(values);
    const relative = weights === "model" ? relativeVariance(fits[g].shape) : variance(values.map((v) => v / average));
    return average * Math.sqrt(relative / values.length);
  });
  return fits[0].scale / (1 + (xError / yError) ** 2) + fits[1].scale / (1 + (yError / xError) ** 2);
}

/** m̄₁ − m̄₂, as one sum so that nothing cancels. */
function shortfallBySpacings(values: Float64Array): number {
  const [ordered, n] = [sorted(values), values.length];
  let total = 0;
  for (let r = 1; r < n; r++) total += (r / n) * (1 - r / n) * (ordered[r] - ordered[r - 1]);
  return total;
}

/** For values of mean 1, the correlation with the ranks times the coefficient of variation is a scaled covariance. */
function shortfallByRanks(values: Float64Array): number {
  const [ranks, n] = [midranks(values), values.length];
  const covariance = sum(values.map((value, i) => (value - 1) * (ranks[i] - (n + 1) / 2))) / (n - 1);
  return covariance * Math.sqrt((n + 1) / (3 * (n - 1) * variance(ranks)));
}

/** The variance of a Weibull lifetime over its squared mean. For a huge shape the log-gammas would cancel. */
function relativeVariance(shape: number): number {
  if (shape > 1e5) return Math.PI ** 2 / (6 * shape ** 2);
  return Math.expm1(logGamma(1 + 2 / shape) - 2 * logGamma(1 + 1 / shape));
}
