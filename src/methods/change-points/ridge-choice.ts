import { asList, asVector, requireAtLeast, type MatrixLike, type VectorLike } from "../../inference/input.js";
import { choice, either, numeric, optional, structure, type SettingsOf } from "../../inference/options.js";
import type { Dense } from "../../numerics/dense.js";
import { TwosampleError } from "../../numerics/error.js";
import { trace } from "../../numerics/linear/index.js";
import { firstMaximum, requireOneOf, ridgeGrid, ridgeGridOptions, ridgeRange } from "../mean-vectors/ridge-choice.js";
import { ridgeMoments, type RidgeMoments } from "../mean-vectors/ridge.js";
import { asColumnMatrix, matrixMass, meanVariance, weighMass } from "../mean-vectors/spectrum.js";
import type { ResidualSpectrum } from "../mean-vectors/spectrum.js";

export const formulaOption = choice(
  ["corrected", "printed"],
  'The formula for power. "printed" is the paper\'s, which overlooks that a change also inflates the covariance.',
);

export const ridgeChoiceOptions = {
  lambda: either(
    numeric(undefined, { above: 0 }, "A fixed ridge. By default 0.1·p/n times the mean variance."),
    optional(choice(["minimax"], '"minimax" is the bottom of lambdaRange, as the paper advises.')),
  ),
  lambdaRatio: numeric(undefined, { above: 0 }, "Sets the ridge to this times p/n, whatever the data's units."),
  priors: structure<readonly (readonly number[])[]>(
    "a list of priors, each two weights",
    "Weights on I and Σ in the covariance of a jump. The ridge is then the best for the least favourable prior.",
  ),
  priorCovariance: structure<MatrixLike | readonly MatrixLike[]>(
    "a p × p matrix, or a list of them",
    "The covariance of a jump, in place of priors.",
  ),
  ...ridgeGridOptions,
  formula: formulaOption,
};

type Settings = SettingsOf<typeof ridgeChoiceOptions>;

export type RidgeRule = (spectrum: ResidualSpectrum) => number;

type Gain = (moments: RidgeMoments) => number;

/** Checks the options that choose the ridge, once, for data with this many columns. */
export function ridgeRule(settings: Settings, columns: number): RidgeRule {
  requireOneOf(settings, ["lambda", "lambdaRatio", "priors", "priorCovariance"]);
  const { lambda, lambdaRatio, lambdaRange, priors, priorCovariance } = settings;
  if (typeof lambda === "number") return () => lambda;
  if (lambda === "minimax") return (spectrum) => ridgeRange(meanVariance(spectrum), spectrum.values[0], lambdaRange)[0];
  if (priors) {
    const weights = asLinearPriors(priors);
    return (spectrum) => bestRidge(spectrum, linearGains(spectrum, weights), settings);
  }
  if (priorCovariance) {
    const matrices = asPriorMatrices(priorCovariance, columns);
    return (spectrum) => bestRidge(spectrum, matrixGains(spectrum, matrices), settings);
  }
  return (spectrum) => ((lambdaRatio ?? 0.1 * meanVariance(spectrum)) * columns) / (spectrum.df + 1);
}

/** Section 4 of Li and Xu: the Bayes rule for one prior, and the minimax rule for several. */
function bestRidge(spectrum: ResidualSpectrum, gains: Gain[], settings: Settings): number {
  const candidates = ridgeGrid(meanVariance(spectrum), spectrum.values[0], settings).map(ridgeMoments(spectrum));
  return firstMaximum(candidates, (moments) => {
    const factor = settings.formula === "printed" ? 1 : moments.remainder ** 2;
    return (factor * Math.min(...gains.map((gain) => gain(moments)))) / Math.sqrt(moments.shareVariance);
  }).lambda;
}

function linearGains(spectrum: ResidualSpectrum, priors: Float64Array[]): Gain[] {
  const average = meanVariance(spectrum);
  return priors.map(
    ([flat, shaped]) =>
      ({ gains }) =>
        (flat * gains[0] + shaped * gains[1]) / (flat + shaped * average),
  );
}

function matrixGains(spectrum: ResidualSpectrum, matrices: Dense[]): Gain[] {
  const axes = spectrum.axes();
  return matrices.map((matrix) => {
    const total = trace(matrix);
    const mass = matrixMass(spectrum, axes, matrix, total);
    return ({ lambda }) => weighMass(spectrum, mass, (value) => 1 / (value + lambda)) / total;
  });
}

function asLinearPriors(priors: readonly (readonly number[])[]): Float64Array[] {
  const list = Array.from(asList(priors, "priors", "a list of priors"));
  requireAtLeast(list.length, 1, "priors", "prior");
  if (typeof list[0] === "number") throw new TwosampleError("priors must be a list of priors, such as [[1, 0]].");
  return list.map((prior, i) => asLinearPrior(prior as VectorLike, `priors[${i}]`));
}

export function asLinearPrior(prior: VectorLike, name: string): Float64Array {
  const weights = asVector(prior, name);
  if (weights.length === 2 && Math.min(...weights) >= 0 && Math.max(...weights) > 0) return weights;
  throw new TwosampleError(`${name} must be two weights, on I and Σ, neither negative and not both 0.`);
}

function asPriorMatrices(given: MatrixLike | readonly MatrixLike[], columns: number): Dense[] {
  const items = Array.from(asList(given, "priorCovariance", "a matrix or a list of them"));
  const isMatrix = (item: unknown): boolean =>
    typeof item === "object" && item !== null && typeof asList(item, "priorCovariance[0]", "a list")[0] === "object";
  if (!isMatrix(items[0])) return [asColumnMatrix(given as MatrixLike, "priorCovariance", columns)];
  return items.map((item, i) => asColumnMatrix(item as MatrixLike, `priorCovariance[${i}]`, columns));
}
