import { asList, asVector, requireAtLeast, type MatrixLike, type VectorLike } from "../../inference/input.js";
import { numeric, structure, type SettingsOf } from "../../inference/options.js";
import { TwosampleError } from "../../numerics/error.js";
import { ridgeMoments } from "./ridge.js";
import { meanVariance, weighMass, type SpectralMass, type Spectrum } from "./spectrum.js";

/** Weights on I, Σ and Σ² in the covariance of the shift. */
export type Prior = readonly [number, number, number];

/** What the shift is expected to look like: polynomials in Σ, or the mass of one given covariance matrix. */
export type Beliefs = readonly Prior[] | SpectralMass;

export const ridgeGridOptions = {
  lambdaRange: structure<VectorLike>(
    "two increasing positive numbers",
    "The ends of the grid of ridges. By default a hundredth of the mean variance, and 20 times the largest eigenvalue.",
  ),
  gridSize: numeric(2000, { integer: true, min: 2, max: 1e6 }, "How many ridges to compare, evenly spaced in log λ."),
};

export const priorOptions = {
  priors: structure<readonly (readonly number[])[]>(
    "a list of priors, each three weights",
    "Weights on I, Σ and Σ² in the covariance of the shift; each prior makes one choice. By default each power alone.",
  ),
  priorCovariance: structure<MatrixLike>("a p × p matrix", "The covariance of the shift, in place of priors."),
};

export type GridSettings = SettingsOf<typeof ridgeGridOptions>;

/** A later candidate must win by this relative margin, so that rounding does not pick among equals. */
const MARGIN = 1e-12;

/** The ridge that maximises the estimated local power, for each prior: Algorithm 2.1 of Li et al. (2020). */
export function chooseRidges(spectrum: Spectrum, beliefs: Beliefs, settings: GridSettings): number[] {
  const grid = ridgeGrid(meanVariance(spectrum), spectrum.values[0], settings);
  const candidates = grid.map(ridgeMoments(spectrum));
  const chosen = bestCandidates(candidates, beliefs, {
    variance: ({ theta2 }) => theta2,
    massGain: ({ lambda }, mass) => weighMass(spectrum, mass, (value) => 1 / (value + lambda)),
  });
  return chosen.map(({ lambda }) => lambda);
}

/** For each belief, the first candidate with the largest gain per null standard deviation. */
export function bestCandidates<Candidate extends { gains: Prior }>(
  candidates: readonly Candidate[],
  beliefs: Beliefs,
  rule: { variance: (candidate: Candidate) => number; massGain: (candidate: Candidate, mass: SpectralMass) => number },
): Candidate[] {
  const gainsOf: ((candidate: Candidate) => number)[] =
    "along" in beliefs
      ? [(candidate) => rule.massGain(candidate, beliefs)]
      : beliefs.map((prior) => (candidate) => priorGain(prior, candidate.gains));
  return gainsOf.map((gain) => {
    const best = firstMaximum(candidates, (candidate) => gain(candidate) / Math.sqrt(rule.variance(candidate)));
    if (gain(best) > 0) return best;
    throw new TwosampleError("A prior gives the shift a variance that is not positive. Check the signs in it.");
  });
}

export function firstMaximum<Candidate>(
  candidates: readonly Candidate[],
  score: (candidate: Candidate) => number,
): Candidate {
  let best = candidates[0];
  let bar = -Infinity;
  for (const candidate of candidates) {
    const value = score(candidate);
    if (!(value > bar)) continue;
    best = candidate;
    bar = value + MARGIN * Math.abs(value);
  }
  return best;
}

/** Ridges evenly spaced in log λ, both ends included, for a covariance with this mean and largest eigenvalue. */
export function ridgeGrid(average: number, largest: number, { lambdaRange, gridSize }: GridSettings): number[] {
  const [low, high] = ridgeRange(average, largest, lambdaRange);
  const step = (Math.log(high) - Math.log(low)) / (gridSize - 1);
  const grid: number[] = [];
  for (let i = 0; i < gridSize - 1; i++) grid.push(low * Math.exp(i * step));
  grid.push(high);
  return grid;
}

export function ridgeRange(average: number, largest: number, lambdaRange?: VectorLike): [number, number] {
  if (lambdaRange === undefined) return [average / 100, 20 * largest];
  const ends = asVector(lambdaRange, "lambdaRange");
  if (ends.length === 2 && ends[0] > 0 && ends[0] <= ends[1]) return [ends[0], ends[1]];
  throw new TwosampleError(`lambdaRange must be two increasing positive numbers, but is [${ends.join(", ")}].`);
}

export function asPriors(priors: readonly (readonly number[])[] | undefined): Prior[] {
  const list = Array.from(asList(priors ?? [[1], [0, 1], [0, 0, 1]], "priors", "a list of priors"));
  requireAtLeast(list.length, 1, "priors", "prior");
  if (typeof list[0] === "number") throw new TwosampleError("priors must be a list of priors, such as [[1, 0, 0]].");
  return list.map((prior, i) => asPrior(prior as VectorLike, `priors[${i}]`));
}

/** Weights that are left out are 0. */
export function asPrior(prior: VectorLike, name: string): Prior {
  const weights = asVector(prior, name);
  if (weights.length <= 3 && weights.some((weight) => weight > 0))
    return [weights[0], weights[1] ?? 0, weights[2] ?? 0];
  throw new TwosampleError(`${name} must be at most three weights, on I, Σ and Σ², and one of them must be positive.`);
}

/** Refuses options that each settle the same choice. */
export function requireOneOf<Settings>(settings: Settings, names: (keyof Settings & string)[]): void {
  const given = names.filter((name) => settings[name] !== undefined);
  if (given.length > 1) throw new TwosampleError(`${given.join(" and ")} settle the same choice. Give only one.`);
}

function priorGain(prior: Prior, gains: Prior): number {
  return prior[0] * gains[0] + prior[1] * gains[1] + prior[2] * gains[2];
}
