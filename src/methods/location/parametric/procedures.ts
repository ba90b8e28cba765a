import type { Random } from "../../../numerics/random.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { negativeBinomialFit, negativeBinomialFitOptions } from "./counts/fit.js";
import { negativeBinomialMeansOptions, negativeBinomialMeansTest } from "./counts/means.js";
import { weibullFit, weibullFitOptions } from "./lifetimes/fit.js";
import { weibullScalesOptions, weibullScalesTest } from "./lifetimes/scales.js";
import { betaBinomialFit, betaBinomialFitOptions } from "./litters/fit.js";
import { betaBinomialProportionsOptions, betaBinomialProportionsTest } from "./litters/proportions.js";

export const parametricProcedures: Procedure[] = proceduresOf("06-count-and-survival-means", "location", [
  {
    name: "negativeBinomialMeansTest",
    run: negativeBinomialMeansTest,
    summary: "Compares the means of two samples of counts, each with its own over-dispersion.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: negativeBinomialMeansOptions,
    invariances: ["row-order", "swap"],
    example: (random) => [counts(random, 25, 0.2), counts(random, 30, 0.5)],
  },
  {
    name: "betaBinomialProportionsTest",
    run: betaBinomialProportionsTest,
    summary: "Compares the proportions in two groups of litters, given as rows [affected, size].",
    role: "proposed",
    layout: "groups",
    arguments: { x: "matrix", y: "matrix" },
    options: betaBinomialProportionsOptions,
    invariances: ["row-order", "swap"],
    example: (random) => [litters(random, 25, 0.1), litters(random, 30, 0.3)],
  },
  {
    name: "weibullScalesTest",
    run: weibullScalesTest,
    summary: "Compares the scales of two samples of Weibull lifetimes, each with its own shape.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: weibullScalesOptions,
    invariances: ["row-order", "swap", "scale"],
    example: (random) => [lifetimes(random, 25, 2), lifetimes(random, 30, 4)],
  },
  {
    name: "negativeBinomialFit",
    run: negativeBinomialFit,
    summary: "The mean and dispersion of counts by maximum likelihood, with the dispersion's bias.",
    role: "tool",
    layout: "groups",
    arguments: { x: "vector" },
    options: negativeBinomialFitOptions,
    example: (random) => [counts(random, 25, 0.5)],
  },
  {
    name: "betaBinomialFit",
    run: betaBinomialFit,
    summary: "The proportion affected and the correlation within litters, by maximum likelihood.",
    role: "tool",
    layout: "groups",
    arguments: { x: "matrix" },
    options: betaBinomialFitOptions,
    example: (random) => [litters(random, 25, 0.3)],
  },
  {
    name: "weibullFit",
    run: weibullFit,
    summary: "The Weibull scale and shape of lifetimes, by maximum likelihood or from moments.",
    role: "tool",
    layout: "groups",
    arguments: { x: "vector" },
    options: weibullFitOptions,
    example: (random) => [lifetimes(random, 25, 2)],
  },
]);

function counts(random: Random, size: number, dispersion: number): number[] {
  return random.vector(size, () => random.poisson(random.gamma(1 / dispersion, 4 * dispersion)));
}

function litters(random: Random, count: number, correlation: number): number[][] {
  const precision = 1 / correlation - 1;
  return random.vector(count, () => {
    const size = 4 + random.integer(9);
    return [random.binomial(size, random.beta(0.3 * precision, 0.7 * precision)), size];
  });
}

function lifetimes(random: Random, size: number, shape: number): number[] {
  return random.vector(size, () => 10 * random.exponential() ** (1 / shape));
}
