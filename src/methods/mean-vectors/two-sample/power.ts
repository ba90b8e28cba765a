import { alpha, OPEN_UNIT } from "../../../inference/common-options.js";
import type { VectorLike } from "../../../inference/input.js";
import { choice, either, numeric, readOptions, structure } from "../../../inference/options.js";
import type { OptionsOf, SettingsOf } from "../../../inference/options.js";
import { requireDefined } from "../../../inference/result.js";
import { normal } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { findRoot } from "../../../numerics/roots.js";
import { sum } from "../../../numerics/summary.js";
import { asPopulation, populationMean, populationOptions, ridgeLimit, shiftMass } from "../population.js";
import type { Population, RidgeLimit } from "../population.js";
import { firstMaximum, ridgeGrid, ridgeGridOptions } from "../ridge-choice.js";

export const ridgePowerOptions = {
  ...populationOptions,
  kappa: numeric(0.5, OPEN_UNIT, "The first group's share of the observations."),
  signal: numeric(1, { min: 0 }, "The shift has covariance signal·B/(p√N), where B is set by prior."),
  prior: structure<VectorLike>("three weights", "The weights of I, Σ and Σ² in B. By default B = I."),
  lambda: either(
    choice(["optimal"], "The ridge: the best on the grid,"),
    numeric(undefined, { above: 0 }, "or a number."),
  ),
  method: choice(
    ["ridge", "bai-saranadasa", "hotelling", "random-projection"],
    "Whose power to find. The Chen-Qin test has that of Bai and Saranadasa.",
  ),
  alpha,
  ...ridgeGridOptions,
};

export type RidgeHotellingPowerOptions = OptionsOf<typeof ridgePowerOptions>;

export interface RidgeHotellingPower {
  power: number;
  /** The mean of the standardised statistic. */
  drift: number;
  /** These three are given for the ridge test only. */
  lambda?: number;
  theta1?: number;
  theta2?: number;
}

type Settings = SettingsOf<typeof ridgePowerOptions>;

/**
 * The limiting local power of the ridge test and its rivals, from the eigenvalues of Σ: equations 12 and 15 to 18 of
 * Li, Aue, Paul, Peng and Wang (2020). It overstates the power in small samples.
 *
 * @example ridgeHotellingPower([0.6, 4.6], { weights: [0.9, 0.1], gamma: 0.9, signal: 10 }).power
 */
export function ridgeHotellingPower(eigenvalues: VectorLike, options: RidgeHotellingPowerOptions): RidgeHotellingPower {
  const settings = readOptions(options, ridgePowerOptions);
  const population = asPopulation(eigenvalues, settings.weights);
  const { ratio, ...ridge } = signalToNoise(population, shiftMass(population, settings), settings);
  const drift = requireDefined(settings.signal * settings.kappa * (1 - settings.kappa) * ratio, "The power");
  return { power: normal.cdf(drift + normal.quantile(settings.alpha)), drift, ...ridge };
}

function signalToNoise(
  population: Population,
  mass: Float64Array,
  settings: Settings,
): { ratio: number } & Omit<RidgeHotellingPower, "power" | "drift"> {
  const { gamma, method } = settings;
  const gain = (ridge: number): number =>
    sum(mass.map((share, j) => (share > 0 ? share / (population.values[j] + ridge) : 0)));
  switch (method) {
    case "ridge": {
      const ratio = (limit: RidgeLimit): number => limit.gain(mass) / Math.sqrt(2 * gamma * limit.theta2);
      const limits = ridges(population, settings).map((lambda) => ridgeLimit(population, gamma, lambda));
      const best = firstMaximum(limits, ratio);
      return { ratio: ratio(best), lambda: best.lambda, theta1: best.theta1, theta2: best.theta2 };
    }
    case "bai-saranadasa":
      return { ratio: sum(mass) / Math.sqrt(2 * gamma * populationMean(population, (value) => value * value)) };
    case "hotelling":
      if (gamma >= 1 || populationMean(population, (value) => Number(value === 0)) > 0) {
        throw new TwosampleError("Hotelling's test exists only for gamma below 1 and positive eigenvalues.");
      }
      return { ratio: gain(0) * Math.sqrt((1 - gamma) / (2 * gamma)) };
    case "random-projection":
      return { ratio: gain(projectionRidge(population, gamma)) / Math.SQRT2 };
  }
}

function ridges(population: Population, settings: Settings): number[] {
  if (typeof settings.lambda === "number") return [settings.lambda];
  const largest = population.values.reduce(
    (most, value, j) => (population.weights[j] > 0 ? Math.max(most, value) : most),
    0,
  );
  const average = populationMean(population, (value) => value);
  return ridgeGrid(average, largest, settings);
}

/** Projecting on N/2 Gaussian directions acts in the limit as the ridge u with E[τ/(τ + u)] = 1/(2γ). */
function projectionRidge(population: Population, gamma: number): number {
  const excess = (u: number): number =>
    2 * gamma * populationMean(population, (value) => (value > 0 ? value / (value + u) : 0)) - 1;
  const isSingular = populationMean(population, (value) => Number(value === 0)) > 0;
  if (gamma < 0.5 || (isSingular && excess(0) <= 0)) {
    throw new TwosampleError(
      "A projection on N/2 directions needs that many positive eigenvalues: gamma of 0.5 or more.",
    );
  }
  if (excess(0) <= 0) return 0;
  return findRoot(excess, 0, 2 * gamma * populationMean(population, (value) => value), { tolerance: 0 });
}
