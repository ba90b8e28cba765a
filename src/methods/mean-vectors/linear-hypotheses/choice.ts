import { asVector, type VectorLike } from "../../../inference/input.js";
import { choice, numeric, optional, structure, type SettingsOf } from "../../../inference/options.js";
import { fromRows, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { trace } from "../../../numerics/linear/index.js";
import {
  asPriors,
  bestCandidates,
  chooseRidges,
  priorOptions,
  requireOneOf,
  ridgeGridOptions,
} from "../ridge-choice.js";
import type { Beliefs } from "../ridge-choice.js";
import { correlationOfRows, requireUsableRidge, ridgeCorrelation, ridgeMoments } from "../ridge.js";
import {
  asColumnMatrix,
  matrixMass,
  meanVariance,
  weighMass,
  type ResidualSpectrum,
  type Spectrum,
} from "../spectrum.js";
import { cubicGrid } from "./cubic-grid.js";
import { inversePolynomial, shrinkageMoments, type Shrinkage, type ShrinkageFunction } from "./moments.js";

export const choiceOptions = {
  family: optional(
    choice(
      ["ridge", "cubic", "identity"],
      'The functions f to choose among: 1/(x + λ), which is the default, 1/cubic, or a constant for "identity".',
    ),
  ),
  ...priorOptions,
  lambda: numeric(undefined, { above: 0 }, "Fixes f(x) = 1/(x + λ). It is −ℓ in the paper."),
  coefficients: structure<VectorLike>("one to four numbers", "Fixes f(x) = 1/(l0 + l1·x + l2·x² + l3·x³)."),
  shrinkage: structure<ShrinkageFunction | readonly ShrinkageFunction[]>(
    "a function or a list of them",
    "Your own smooth, positive f, or candidates for the priors to choose among.",
  ),
  ...ridgeGridOptions,
  resolution: numeric(5, { integer: true, min: 2, max: 25 }, "The number of points on each axis of the cubic grid."),
};

type Settings = SettingsOf<typeof choiceOptions>;

/** How the choices are reported. Each family fills in one of the lists. */
export interface ChoiceDetails {
  /** How many functions were compared. */
  candidates: number;
  lambdas?: number[];
  /** From the constant up. */
  coefficients?: number[][];
  /** Positions in the option `shrinkage`. */
  chosen?: number[];
}

/** One function for each prior. */
export interface Choice {
  name: string;
  functions: { f: ShrinkageFunction; omega: number; delta: number }[];
  /** Equal where two priors chose alike. */
  keys: number[];
  correlation: Dense;
  details: ChoiceDetails;
}

export function chooseShrinkage(spectrum: ResidualSpectrum, settings: Settings): Choice {
  requireConsistent(settings);
  const { family, lambda, coefficients, shrinkage, priorCovariance } = settings;
  if (lambda !== undefined) return ridgeChoice(spectrum, [lambda], 1);
  if (coefficients !== undefined)
    return among(spectrum, "polynomial", [inversePolynomial(asCoefficients(coefficients))]);
  if (family === "identity") return among(spectrum, "constant", [{ f: inversePolynomial([meanVariance(spectrum)]).f }]);

  const prior = priorCovariance && asColumnMatrix(priorCovariance, "priorCovariance", spectrum.columns);
  const beliefs = prior ? matrixMass(spectrum, spectrum.axes(), prior, trace(prior)) : asPriors(settings.priors);
  if (shrinkage !== undefined) {
    const own = among(spectrum, "given", asFunctions(shrinkage), beliefs);
    return { ...own, details: { ...own.details, chosen: own.keys } };
  }
  if (family === "cubic") {
    return among(spectrum, "cubic", cubicGrid(spectrum, settings.resolution).map(inversePolynomial), beliefs);
  }
  return ridgeChoice(spectrum, chooseRidges(spectrum, beliefs, settings), settings.gridSize);
}

function ridgeChoice(spectrum: Spectrum, lambdas: number[], candidates: number): Choice {
  const gamma = spectrum.columns / spectrum.df;
  const ridges = lambdas.map(ridgeMoments(spectrum));
  ridges.forEach(requireUsableRidge);
  const functions = ridges.map(({ lambda, theta1, theta2 }) => ({
    f: (x: number) => 1 / (x + lambda),
    omega: gamma * theta1,
    delta: 2 * gamma * theta2,
  }));
  const correlation = ridgeCorrelation(spectrum, lambdas);
  return { name: "ridge", functions, keys: lambdas, correlation, details: { candidates, lambdas } };
}

/** Without beliefs there is just one candidate. */
function among(spectrum: Spectrum, name: string, list: Shrinkage[], beliefs?: Beliefs): Choice {
  const momentsOf = shrinkageMoments(spectrum);
  const candidates = list.map((shrinkage, key) => ({ ...shrinkage, ...momentsOf(shrinkage), key }));
  if (!candidates.every(({ delta }) => delta > 0 && delta < Infinity)) {
    throw new TwosampleError("f is too large or too small to compute with. Scale it so that x·f(x) is near 1.");
  }
  const functions = beliefs
    ? bestCandidates(candidates, beliefs, {
        variance: ({ delta }) => delta,
        massGain: ({ f }, mass) => weighMass(spectrum, mass, f),
      })
    : candidates;
  const coefficients = list[0].coefficients && { coefficients: functions.map((chosen) => [...chosen.coefficients!]) };
  return {
    name,
    functions,
    keys: functions.map(({ key }) => key),
    correlation: correlationOfRows(fromRows(functions.map(({ influence }) => influence))),
    details: { candidates: list.length, ...coefficients },
  };
}

function requireConsistent(settings: Settings): void {
  requireOneOf(settings, ["priors", "priorCovariance", "lambda", "coefficients"]);
  requireOneOf(settings, ["shrinkage", "lambda", "coefficients"]);
  requireOneOf(settings, ["shrinkage", "family"]);
  if (settings.family !== "ridge") requireOneOf(settings, ["family", "lambda"]);
  if (settings.family !== "cubic") requireOneOf(settings, ["family", "coefficients"]);
}

function asCoefficients(given: VectorLike): number[] {
  const coefficients = Array.from(asVector(given, "coefficients"));
  if (coefficients.length >= 1 && coefficients.length <= 4) return coefficients;
  throw new TwosampleError(`coefficients must be one to four numbers, but has ${coefficients.length}.`);
}

function asFunctions(given: ShrinkageFunction | readonly ShrinkageFunction[]): Shrinkage[] {
  const list = [given].flat();
  if (list.length > 0 && list.every((f) => typeof f === "function")) return list.map((f) => ({ f }));
  throw new TwosampleError("shrinkage must be a function, or a list of at least one function.");
}
