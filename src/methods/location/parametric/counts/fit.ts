import type { VectorLike } from "../../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../../inference/options.js";
import { requireDefined } from "../../../../inference/result.js";
import { oneSample } from "../../../../inference/samples.js";
import { limitWarning, underdispersion } from "../dispersion.js";
import { dispersionBias, withoutBias } from "./bias.js";
import { dispersionAt, meanInformation, requireCounts, tabulateCounts } from "./likelihood.js";

export const negativeBinomialFitOptions = { underdispersion };

export type NegativeBinomialFitOptions = OptionsOf<typeof negativeBinomialFitOptions>;

export interface NegativeBinomialFit {
  mean: number;
  /** c in the variance μ + cμ². R's `size` is 1/c. */
  dispersion: number;
  /** The estimated bias of `dispersion`, to order 1/n. */
  bias: number;
  correctedDispersion: number;
  warnings: string[];
}

/**
 * Fits a negative binomial distribution to counts by maximum likelihood, and corrects the dispersion for bias.
 * Alam (2014), sections 3.2.1 and 3.2.2. Time grows with the largest count, which may be at most a million.
 *
 * @example negativeBinomialFit([0, 1, 1, 2, 4, 7, 12]).dispersion
 */
export function negativeBinomialFit(x: VectorLike, options?: NegativeBinomialFitOptions): NegativeBinomialFit {
  const settings = readOptions(options, negativeBinomialFitOptions);
  const { values, warnings } = oneSample(x, "x", { minSize: 2 });
  requireCounts(values, "x");
  const counts = tabulateCounts(values, "x");
  const { size, mean } = counts;
  const fitted = dispersionAt(counts, mean, settings.underdispersion);
  const dispersion = fitted.value;
  const bias = dispersionBias(size, mean, dispersion, meanInformation(counts, mean, dispersion));
  warnings.push(...limitWarning(fitted, "x"));
  if (mean === 0) warnings.push("Every count is 0, so the dispersion cannot be estimated. It is given as 0.");
  const correctedDispersion = withoutBias(dispersion, bias);
  return requireDefined({ mean, dispersion, bias, correctedDispersion, warnings }, "Negative binomial fit");
}
