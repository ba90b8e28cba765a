import { countsBelow } from "../../../numerics/ranks.js";
import { sum } from "../../../numerics/summary.js";

export interface PlacementMoments {
  /** P(X < Y) + P(X = Y)/2. */
  effect: number;
  /** The variances of the placements of x and of y, with the total weight as divisor. */
  spreadX: number;
  spreadY: number;
}

/**
 * The effect and the spread of the placements, from the counts or probabilities of the same ordered categories.
 * Counts and their halves add exactly, so placements that do not vary have a spread of exactly 0.
 */
export function placementMoments(xWeights: ArrayLike<number>, yWeights: ArrayLike<number>): PlacementMoments {
  const [xTotal, yTotal] = [sum(xWeights), sum(yWeights)];
  const ofX = weightedMoments(countsBelow(yWeights), xWeights, xTotal);
  const ofY = weightedMoments(countsBelow(xWeights), yWeights, yTotal);
  return { effect: ofY.mean / xTotal, spreadX: ofX.spread / yTotal ** 2, spreadY: ofY.spread / xTotal ** 2 };
}

function weightedMoments(
  values: Float64Array,
  weights: ArrayLike<number>,
  total: number,
): { mean: number; spread: number } {
  let weighted = 0;
  for (let k = 0; k < values.length; k++) weighted += weights[k] * values[k];
  const mean = weighted / total;
  let squares = 0;
  for (let k = 0; k < values.length; k++) squares += weights[k] * (values[k] - mean) ** 2;
  return { mean, spread: squares / total };
}
