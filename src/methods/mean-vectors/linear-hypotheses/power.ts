import { alpha } from "../../../inference/common-options.js";
import type { VectorLike } from "../../../inference/input.js";
import { choice, numeric, readOptions, required, structure } from "../../../inference/options.js";
import type { OptionsOf, SettingsOf } from "../../../inference/options.js";
import { requireDefined } from "../../../inference/result.js";
import { normal } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { sum } from "../../../numerics/summary.js";
import {
  asPopulation,
  populationMean,
  populationOptions,
  ridgeLimit,
  shiftMass,
  type Population,
} from "../population.js";
import { requireOneOf } from "../ridge-choice.js";

export const shrinkagePowerOptions = {
  ...populationOptions,
  signal: required(numeric(undefined, { min: 0 }, "The size of the effect: tr(SSᵀT⁻¹) in the paper's equation 2.9.")),
  hypothesisDf: numeric(1, { integer: true, min: 1 }, "The number of constraints, q."),
  prior: structure<VectorLike>("three weights", "The weights of I, Σ and Σ² in the effect's covariance. By default I."),
  mass: structure<VectorLike>("one number per eigenvalue", "The effect's share on each eigenvalue, in place of prior."),
  family: choice(["ridge", "identity"], "The function f: 1/(x + λ), or a constant."),
  lambda: numeric(undefined, { above: 0 }, "The ridge, which that family needs."),
  alpha,
};

export type ShrinkagePowerOptions = OptionsOf<typeof shrinkagePowerOptions>;

export interface ShrinkagePower {
  power: number;
  /** The mean of the standardised statistic. */
  drift: number;
  omega: number;
  delta: number;
}

/**
 * The limiting local power of a shrinkage test, the same for all three criteria, from the eigenvalues of Σ: Corollary
 * 2.2 and Theorem 2.4 of Li, Aue and Paul (2020). It overstates the power in small samples.
 *
 * @example shrinkagePower([0.6, 4.6], { weights: [0.9, 0.1], gamma: 0.9, signal: 2.5, lambda: 1 }).power
 */
export function shrinkagePower(eigenvalues: VectorLike, options: ShrinkagePowerOptions): ShrinkagePower {
  const settings = readOptions(options, shrinkagePowerOptions);
  requireOneOf(settings, ["prior", "mass"]);
  const population = asPopulation(eigenvalues, settings.weights);
  const { gain, omega, delta } = limits(population, shiftMass(population, settings), settings);
  const drift = requireDefined((settings.signal * gain) / Math.sqrt(settings.hypothesisDf * delta), "The power");
  return { power: normal.cdf(drift + normal.quantile(settings.alpha)), drift, omega, delta };
}

function limits(
  population: Population,
  mass: Float64Array,
  { family, gamma, lambda }: SettingsOf<typeof shrinkagePowerOptions>,
): { gain: number; omega: number; delta: number } {
  if (family === "identity") {
    const average = populationMean(population, (value) => value);
    const squares = populationMean(population, (value) => (value / average) ** 2);
    return { gain: sum(mass) / average, omega: gamma, delta: 2 * gamma * squares };
  }
  if (lambda === undefined) throw new TwosampleError('The family "ridge" needs lambda, a positive number.');
  const limit = ridgeLimit(population, gamma, lambda);
  return { gain: limit.gain(mass), omega: gamma * limit.theta1, delta: 2 * gamma * limit.theta2 };
}
