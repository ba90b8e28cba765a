import { requireWithinLimit } from "../../../../inference/limits.js";
import { findRootFrom } from "../../../../numerics/roots.js";
import { expit, logit } from "../../../../numerics/summary.js";
import { countsAbove, MARGIN, solveDispersion, type Dispersion } from "../dispersion.js";
import type { Profile } from "../profile.js";
import { isUniform, type Litters } from "./litters.js";

const LARGEST_LITTER = 1e5;

/** At a correlation of 1 the likelihood is undefined. */
export const HIGHEST_CORRELATION = 1 - 1e-6;

/** How near a common proportion may come to 0 or 1. */
export const EDGE = 1e-12;

/** For each r below the largest size, how many litters have more than r affected, unaffected, and in all. */
export interface LitterTable extends Litters {
  affectedAbove: Float64Array;
  unaffectedAbove: Float64Array;
  sizesAbove: Float64Array;
}

export function tabulateLitters(litters: Litters): LitterTable {
  const { name, affected, sizes, largest } = litters;
  const instead = 'The methods "extended-quasi" and "rao-scott" compare litters of any size.';
  requireWithinLimit(largest, LARGEST_LITTER, `The largest litter in ${name}`, instead);
  const unaffected = sizes.map((size, j) => size - affected[j]);
  return {
    ...litters,
    affectedAbove: countsAbove(affected, largest),
    unaffectedAbove: countsAbove(unaffected, largest),
    sizesAbove: countsAbove(sizes, largest),
  };
}

/** Equation 4.3, for a proportion strictly between 0 and 1. */
export function logLikelihood(table: LitterTable, proportion: number, theta: number): number {
  let height = 0;
  for (let r = 0; r < table.largest; r++) {
    height +=
      table.affectedAbove[r] * Math.log((1 - theta) * proportion + r * theta) +
      table.unaffectedAbove[r] * Math.log((1 - theta) * (1 - proportion) + r * theta) -
      table.sizesAbove[r] * Math.log(1 - theta + r * theta);
  }
  return height;
}

export function proportionScore(table: LitterTable, proportion: number, theta: number): number {
  let score = 0;
  for (let r = 0; r < table.largest; r++) {
    score +=
      table.affectedAbove[r] / ((1 - theta) * proportion + r * theta) -
      table.unaffectedAbove[r] / ((1 - theta) * (1 - proportion) + r * theta);
  }
  return (1 - theta) * score;
}

export function correlationScore(table: LitterTable, proportion: number, theta: number): number {
  let score = 0;
  for (let r = 0; r < table.largest; r++) {
    score +=
      (table.affectedAbove[r] * (r - proportion)) / ((1 - theta) * proportion + r * theta) +
      (table.unaffectedAbove[r] * (r + proportion - 1)) / ((1 - theta) * (1 - proportion) + r * theta) -
      (table.sizesAbove[r] * (r - 1)) / (1 - theta + r * theta);
  }
  return score;
}

/** The least correlation that keeps every factor of equation 4.2 positive, whatever the number affected. */
export function lowestCorrelation(largest: number, proportion: number): number {
  const rarer = Math.min(proportion, 1 - proportion);
  return Math.min(0, MARGIN - rarer / (largest - 1 - rarer));
}

/** The correlation of greatest likelihood at a given proportion. */
export function correlationAt(table: LitterTable, proportion: number, allowNegative: boolean): Dispersion {
  if (table.largest === 1) return { value: 0, isAtLimit: false };
  const lower = allowNegative ? lowestCorrelation(table.largest, proportion) : 0;
  return solveDispersion((theta) => correlationScore(table, proportion, theta), lower, HIGHEST_CORRELATION);
}

export function proportionProfile(table: LitterTable, allowNegative: boolean): Profile {
  return {
    height: (at) => logLikelihood(table, at, correlationAt(table, at, allowNegative).value),
    slope(at) {
      const { value, isAtLimit } = correlationAt(table, at, allowNegative);
      const slope = proportionScore(table, at, value);
      if (!isAtLimit || value >= 0) return slope;
      // A negative limit moves with the proportion, and carries an estimate that rests on it.
      const others = table.largest - 1;
      const drift = (Math.sign(at - 0.5) * others) / (others - Math.min(at, 1 - at)) ** 2;
      return slope + drift * correlationScore(table, at, value);
    },
  };
}

/** The maximum likelihood fit of one group. */
export function fitLitters(
  table: LitterTable,
  allowNegative: boolean,
): { proportion: number; correlation: Dispersion; height: number } {
  if (isUniform(table.proportion)) {
    return { proportion: table.proportion, correlation: { value: 0, isAtLimit: false }, height: 0 };
  }
  const profile = proportionProfile(table, allowNegative);
  const slope = (logOdds: number): number => profile.slope(expit(logOdds));
  const start = logit(table.proportion);
  const direction = slope(start) > 0 ? 1 : -1;
  const limit = -direction * logit(EDGE);
  const proportion = expit(findRootFrom(slope, start, { step: 0.1 * direction, limit }) ?? limit);
  const correlation = correlationAt(table, proportion, allowNegative);
  return { proportion, correlation, height: logLikelihood(table, proportion, correlation.value) };
}
