import { asVector, requireAtLeast, type VectorLike } from "../../inference/input.js";
import { numeric, required, structure } from "../../inference/options.js";
import { TwosampleError } from "../../numerics/error.js";
import { findRoot } from "../../numerics/roots.js";
import { sum } from "../../numerics/summary.js";
import { asPrior } from "./ridge-choice.js";

/** The eigenvalues τ of a population covariance matrix, and the share of the variables that each one has. */
export interface Population {
  values: Float64Array;
  /** They add up to 1. */
  weights: Float64Array;
}

/** The limits of `RidgeMoments` as p and the degrees of freedom grow in the ratio γ. */
export interface RidgeLimit {
  lambda: number;
  /** b = 1/(1 + γΘ1): (S + λI)⁻¹ behaves like (bΣ + λI)⁻¹. */
  remainder: number;
  theta1: number;
  theta2: number;
  /** Σ mass/(bτ + λ): the gain from a shift with this mass on each eigenvalue. */
  gain(mass: Float64Array): number;
}

export const populationOptions = {
  gamma: required(numeric(undefined, { above: 0 }, "The number of variables over the number of observations.")),
  weights: structure<VectorLike>("one weight per eigenvalue", "How common each eigenvalue is; by default equally."),
};

export function asPopulation(eigenvalues: VectorLike, given?: VectorLike): Population {
  const values = asVector(eigenvalues, "eigenvalues");
  requireAtLeast(values.length, 1, "eigenvalues", "value");
  const weights = given === undefined ? values.map(() => 1) : perEigenvalue(given, "weights", values.length);
  if (values.some((value) => value < 0) || !values.some((value, j) => value > 0 && weights[j] > 0)) {
    throw new TwosampleError("eigenvalues must not be negative, and one with a positive weight must be positive.");
  }
  const total = sum(weights);
  return { values, weights: weights.map((weight) => weight / total) };
}

/** The mean of f(τ). */
export function populationMean({ values, weights }: Population, f: (eigenvalue: number) => number): number {
  let total = 0;
  for (let j = 0; j < values.length; j++) if (weights[j] > 0) total += weights[j] * f(values[j]);
  return total;
}

/** The shift's mass on each eigenvalue: as given, or else weight × (π0 + π1τ + π2τ²). The default prior is I. */
export function shiftMass(
  { values, weights }: Population,
  { prior = [1], mass }: { prior?: VectorLike; mass?: VectorLike },
): Float64Array {
  if (mass !== undefined) return perEigenvalue(mass, "mass", values.length);
  const [constant, linear, quadratic] = asPrior(prior, "prior");
  const masses = values.map((value, j) => weights[j] * (constant + value * (linear + value * quadratic)));
  const negative = masses.findIndex((share) => share < 0);
  if (negative < 0) return masses;
  throw new TwosampleError(`prior gives the shift a negative variance at the eigenvalue ${values[negative]}.`);
}

/** Solves the Marchenko-Pastur equation at −λ, in the form b = 1 − γ·E[bτ/(bτ + λ)]. */
export function ridgeLimit(population: Population, gamma: number, lambda: number): RidgeLimit {
  const theta1At = (b: number): number => populationMean(population, (value) => value / (b * value + lambda));
  const remainder = findRoot((b) => b * (1 + gamma * theta1At(b)) - 1, 0, 1, { tolerance: 0 });
  const squares = populationMean(population, (value) => (value / (remainder * value + lambda)) ** 2);
  return {
    lambda,
    remainder,
    theta1: theta1At(remainder),
    theta2: squares / (1 - gamma * remainder * remainder * squares),
    gain: (mass) => mass.reduce((total, share, j) => total + share / (remainder * population.values[j] + lambda), 0),
  };
}

function perEigenvalue(given: VectorLike, name: string, length: number): Float64Array {
  const values = asVector(given, name);
  if (values.length === length && values.every((value) => value >= 0)) return values;
  throw new TwosampleError(`${name} must have one value for each of the ${length} eigenvalues, and none negative.`);
}
