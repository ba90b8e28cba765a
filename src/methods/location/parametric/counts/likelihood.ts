import { requireWithinLimit } from "../../../../inference/limits.js";
import { TwosampleError } from "../../../../numerics/error.js";
import { polynomial } from "../../../../numerics/special.js";
import { sum } from "../../../../numerics/summary.js";
import { countsAbove, MARGIN, solveDispersion, type Dispersion } from "../dispersion.js";
import type { Profile } from "../profile.js";

const LARGEST_COUNT = 1e6;

/** (log(1 + w) − w / (1 + w)) / w² near 0, highest power first. */
const SERIES = [-6 / 7, 5 / 6, -4 / 5, 3 / 4, -2 / 3, 1 / 2];

/** All that the negative binomial likelihood needs of a sample. */
export interface Counts {
  size: number;
  total: number;
  mean: number;
  /** How many counts exceed 0, 1, …; as long as the largest count. */
  above: Float64Array;
}

export function requireCounts(values: Float64Array, name: string): void {
  const bad = values.find((value) => value < 0 || !Number.isInteger(value));
  if (bad !== undefined) throw new TwosampleError(`${name} holds ${bad}, but counts are whole numbers from 0 up.`);
}

export function tabulateCounts(values: Float64Array, name: string): Counts {
  const largest = values.reduce((a, b) => Math.max(a, b));
  const instead = 'Compare counts this large by the method "welch", which fits no model.';
  requireWithinLimit(largest, LARGEST_COUNT, `The largest count in ${name}`, instead);
  const total = sum(values);
  return { size: values.length, total, mean: total / values.length, above: countsAbove(values, largest) };
}

/** One group's part of equation 3.2, for a positive mean. */
export function logLikelihood({ size, total, above }: Counts, mean: number, dispersion: number): number {
  let height = total * Math.log(mean);
  if (dispersion === 0) return height - size * mean;
  for (let l = 1; l < above.length; l++) height += above[l] * Math.log1p(dispersion * l);
  return height - (total + size / dispersion) * Math.log1p(dispersion * mean);
}

/** The information about the mean. */
export function meanInformation({ size }: Counts, mean: number, dispersion: number): number {
  return size / (mean * (1 + dispersion * mean));
}

/** The score for the dispersion of a count of 0. Equation 3.3 as it stands loses its digits near the Poisson case. */
export function scoreOfZero(mean: number, dispersion: number): number {
  const w = dispersion * mean;
  return Math.abs(w) < 1e-3 ? mean ** 2 * polynomial(SERIES, w) : (Math.log1p(w) - w / (1 + w)) / dispersion ** 2;
}

/** The dispersion of greatest likelihood at a given mean. */
export function dispersionAt(counts: Counts, mean: number, allowNegative: boolean): Dispersion {
  if (counts.total === 0) return { value: 0, isAtLimit: false };
  const lower = allowNegative ? Math.min(0, MARGIN - 1 / Math.max(counts.above.length, mean)) : 0;
  return solveDispersion((dispersion) => dispersionScore(counts, mean, dispersion), lower, Number.MAX_VALUE);
}

/** The profile log-likelihood of the logarithm of the mean. */
export function logMeanProfile(counts: Counts, allowNegative: boolean): Profile {
  return {
    height: (at) => logLikelihood(counts, Math.exp(at), dispersionAt(counts, Math.exp(at), allowNegative).value),
    slope(at) {
      const mean = Math.exp(at);
      const { value, isAtLimit } = dispersionAt(counts, mean, allowNegative);
      // Above the largest count the lower limit moves with the mean, and carries an estimate that rests on it.
      const isCarried = isAtLimit && value < 0 && mean > counts.above.length;
      const carried = isCarried ? dispersionScore(counts, mean, value) / mean : 0;
      return (counts.total - counts.size * mean) / (1 + value * mean) + carried;
    },
  };
}

function dispersionScore({ size, total, above }: Counts, mean: number, dispersion: number): number {
  let score = size * scoreOfZero(mean, dispersion) - (total * mean) / (1 + dispersion * mean);
  for (let l = 1; l < above.length; l++) score += (above[l] * l) / (1 + dispersion * l);
  return score;
}
