import type { VectorLike } from "../../../../inference/input.js";
import { choice, readOptions, type OptionsOf } from "../../../../inference/options.js";
import { requireDefined } from "../../../../inference/result.js";
import { oneSample } from "../../../../inference/samples.js";
import { fitByLikelihood, logLifetimes, type WeibullParameters } from "./likelihood.js";
import { fitByMoments } from "./moments.js";

export const weibullFitOptions = {
  method: choice(["ml", "cran", "teimouri-gupta"], "Maximum likelihood, or one of two moment estimators."),
};

export type WeibullFitOptions = OptionsOf<typeof weibullFitOptions>;

export interface WeibullFit extends WeibullParameters {
  warnings: string[];
}

/**
 * Fits a Weibull distribution to lifetimes, none of them censored. The chance of outlasting t is
 * exp(−(t / scale)^shape). Alam (2014), sections 5.2.1, 5.2.3 and 5.2.4. Time O(n log n).
 *
 * @example weibullFit([3.2, 4.3, 4.7, 5.8, 9.4, 12.8]).shape
 */
export function weibullFit(x: VectorLike, options?: WeibullFitOptions): WeibullFit {
  const { method } = readOptions(options, weibullFitOptions);
  const { values, warnings } = oneSample(x, "x", { minSize: 2 });
  const logs = logLifetimes(values, "x");
  const fit = method === "ml" ? fitByLikelihood(logs) : fitByMoments(values, method, "x");
  return requireDefined({ ...fit, warnings }, "Weibull fit");
}
