import { TwosampleError } from "../../../../numerics/error.js";
import { findRootFrom } from "../../../../numerics/roots.js";
import { mean, sum } from "../../../../numerics/summary.js";
import { adjustScore, type AdjustedScore } from "../c-alpha.js";
import type { Profile } from "../profile.js";

/** One less Euler's constant: the mean of w log w for a standard exponential w. */
const MEAN_W_LOG_W = 0.42278433509846713;

export interface WeibullParameters {
  scale: number;
  shape: number;
}

/** The logarithms of lifetimes. Powers of the lifetimes themselves would overflow. */
export function logLifetimes(values: Float64Array, name: string): Float64Array {
  const bad = values.find((value) => value <= 0);
  if (bad !== undefined) throw new TwosampleError(`${name} holds ${bad}, but a Weibull lifetime must be above 0.`);
  const logs = values.map(Math.log);
  if (logs.every((value) => value === logs[0])) {
    throw new TwosampleError(`All values of ${name} are equal, so its shape is infinite. Give lifetimes that vary.`);
  }
  return logs;
}

/** The maximum likelihood fit of one sample. */
export function fitByLikelihood(logs: Float64Array): WeibullParameters {
  const top = logs.reduce((a, b) => Math.max(a, b));
  const gaps = logs.map((value) => value - top);
  const meanGap = mean(gaps);
  const powers = (shape: number): Float64Array => gaps.map((gap) => Math.exp(shape * gap));
  const shape = solveShape((shape) => {
    const weights = powers(shape);
    return 1 / shape + meanGap - sum(weights.map((weight, i) => weight * gaps[i])) / sum(weights);
  }, -1 / meanGap);
  return { scale: Math.exp(top + Math.log(mean(powers(shape))) / shape), shape };
}

/** The shape of greatest likelihood at a given scale. The log-likelihood is concave in it. */
export function shapeAt(logs: Float64Array, logScale: number): number {
  let squares = 0;
  for (let i = 0; i < logs.length; i++) squares += (logs[i] - logScale) ** 2;
  return solveShape((shape) => shapeScore(logs, logScale, shape), Math.sqrt(logs.length / squares));
}

/** The profile log-likelihood of the logarithm of the scale, apart from a constant. */
export function logScaleProfile(logs: Float64Array): Profile {
  return {
    height(at) {
      const shape = shapeAt(logs, at);
      return sum(logs.map((value) => Math.log(shape) + shape * (value - at) - Math.exp(shape * (value - at))));
    },
    slope: (at) => logScaleScore(logs, at, shapeAt(logs, at)),
  };
}

/**
 * The score for the logarithm of the scale, adjusted for the shape (section 5.2.2). The thesis's B₂₂ and B₃₃ leave out
 * the cross term of (log y − log α)²; `asPrinted` does the same.
 */
export function adjustedScaleScore(
  logs: Float64Array,
  logScale: number,
  shape: number,
  asPrinted: boolean,
): AdjustedScore {
  const n = logs.length;
  const excess = asPrinted ? 2 * logScale * (logScale + MEAN_W_LOG_W / shape) : 0;
  return adjustScore({
    tested: logScaleScore(logs, logScale, shape),
    nuisance: shapeScore(logs, logScale, shape),
    testedInformation: n * shape ** 2,
    crossInformation: -n * MEAN_W_LOG_W,
    nuisanceInformation: n * ((Math.PI ** 2 / 6 + MEAN_W_LOG_W ** 2) / shape ** 2 + excess),
  });
}

function logScaleScore(logs: Float64Array, logScale: number, shape: number): number {
  let score = 0;
  for (let i = 0; i < logs.length; i++) score += Math.exp(shape * (logs[i] - logScale)) - 1;
  return shape * score;
}

function shapeScore(logs: Float64Array, logScale: number, shape: number): number {
  let score = logs.length / shape;
  for (let i = 0; i < logs.length; i++) {
    const z = logs[i] - logScale;
    score += z * (1 - Math.exp(shape * z));
  }
  return score;
}

/** The root of a falling function of the shape, which has one whenever the lifetimes vary. */
function solveShape(equation: (shape: number) => number, guess: number): number {
  const direction = equation(guess) > 0 ? 1 : -1;
  const logRatio = findRootFrom((t) => equation(guess * Math.exp(t)), 0, {
    step: direction / 4,
    limit: 100 * direction,
  });
  return guess * Math.exp(logRatio!);
}
