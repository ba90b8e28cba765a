import type { MatrixLike } from "../../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../../inference/options.js";
import { requireDefined } from "../../../../inference/result.js";
import { limitWarning, underdispersion } from "../dispersion.js";
import { fitLitters, tabulateLitters } from "./likelihood.js";
import { isUniform, readLitters, singletonWarning } from "./litters.js";

export const betaBinomialFitOptions = { underdispersion };

export type BetaBinomialFitOptions = OptionsOf<typeof betaBinomialFitOptions>;

export interface BetaBinomialFit {
  proportion: number;
  /** The correlation between two members of a litter. */
  dispersion: number;
  warnings: string[];
}

/**
 * Fits a beta-binomial distribution by maximum likelihood, to one row [affected, size] for each litter.
 * Alam (2014), section 4.2.1. Time grows with the largest litter, which may have at most 100,000 members.
 *
 * @example betaBinomialFit([[0, 8], [1, 7], [5, 9], [0, 6], [4, 6]]).dispersion
 */
export function betaBinomialFit(x: MatrixLike, options?: BetaBinomialFitOptions): BetaBinomialFit {
  const settings = readOptions(options, betaBinomialFitOptions);
  const litters = readLitters(x, "x");
  const { proportion, correlation } = fitLitters(tabulateLitters(litters), settings.underdispersion);
  const warnings = [...singletonWarning(litters), ...limitWarning(correlation, "x")];
  if (isUniform(proportion)) {
    warnings.push("Every response is the same, so the dispersion cannot be estimated. It is given as 0.");
  }
  return requireDefined({ proportion, dispersion: correlation.value, warnings }, "Beta-binomial fit");
}
