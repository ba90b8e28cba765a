import { asVector, type VectorLike } from "../../../../inference/input.js";
import { choice, numeric, structure, type SettingsOf } from "../../../../inference/options.js";
import type { Dense } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import * as linear from "../../../../numerics/linear/index.js";
import { median } from "../../../../numerics/summary.js";
import { decompose } from "./design.js";
import { minimisePairwise } from "./pairwise-simplex.js";
import { rankResiduals, rankScores, type RankedResiduals } from "./residuals.js";

export const fitOptions = {
  algorithm: choice(["irls", "exact"], "Reweighted least squares, or the exact minimiser for Wilcoxon scores."),
  scores: choice(["wilcoxon", "normal", "sign"], "The scores given to the ranks of the residuals."),
  start: structure<VectorLike>("one slope per column", "Where reweighting starts; at least squares by default."),
  steps: numeric(undefined, { integer: true, min: 0, max: 10_000 }, "Take this many steps, with no stopping rule."),
  tolerance: numeric(1e-5, { min: 0 }, "Stop when a step changes the slopes by this share of their length."),
  maxIterations: numeric(100, { integer: true, min: 1, max: 10_000 }, "Stop, with a warning, after this many steps."),
};

export type FitSettings = SettingsOf<typeof fitOptions>;

interface Descent {
  slopes: Float64Array;
  iterations: number;
  warnings: string[];
}

export interface RankFit extends RankedResiduals, Descent {
  centred: Dense;
  /** The Cholesky factor of XᵀX, for the centred X. */
  lower: Dense;
}

const WEIGHTLESS =
  "Too few residuals have a weight to determine the slopes: the data are too few or too tied, or one value dwarfs " +
  'the rest. Try algorithm: "exact".';

/** The slopes that minimise the rank dispersion, equation 4.2.1. */
export function fitRanks(x: Dense, y: Float64Array, settings: FitSettings): RankFit {
  const centred = linear.centreColumns(x);
  const design = decompose(centred);
  const origin = median(y);
  const response = y.map((value) => value - origin);
  const rounding = 1e-13 * Math.sqrt(linear.sumOfSquares(response) / y.length);
  const byRank = rankScores(settings.scores, y.length);
  const rankAt = (slopes: Float64Array): RankedResiduals =>
    rankResiduals(linear.subtractVectors(response, linear.multiplyVector(centred, slopes)), byRank, rounding);

  if (settings.algorithm === "exact") {
    if (settings.scores !== "wilcoxon" || settings.steps !== undefined) {
      throw new TwosampleError('algorithm: "exact" takes only Wilcoxon scores, and no steps. Use algorithm: "irls".');
    }
    const vertex = minimisePairwise(centred, response);
    return { ...rankAt(vertex.slopes), ...vertex, warnings: [], centred, lower: design.lower };
  }
  const start = settings.start ? asVector(settings.start, "start") : linear.leastSquares(design, response).coefficients;
  if (start.length !== x.columns) {
    throw new TwosampleError(`start has length ${start.length}, but there are ${x.columns} slopes. Give one for each.`);
  }
  return { ...reweight(centred, start, rankAt, settings), centred, lower: design.lower };
}

/** (XᵀWX)⁻¹ at the fit's slopes. */
export function weightedInverse({ centred, weights }: RankFit): Dense {
  const lower = weightedFactor(centred, weights);
  if (!lower) throw new TwosampleError(WEIGHTLESS);
  return linear.choleskyInverse(lower);
}

/** The median of y − Xb, and the residuals about it. */
export function medianIntercept(
  x: Dense,
  y: Float64Array,
  slopes: Float64Array,
): { coefficients: number[]; intercept: number; residuals: number[] } {
  const left = linear.subtractVectors(y, linear.multiplyVector(x, slopes));
  const intercept = median(left);
  return { coefficients: Array.from(slopes), intercept, residuals: Array.from(left, (value) => value - intercept) };
}

/**
 * Algorithm 4.1. The dispersion has corners, so the step does not shrink to zero and the printed criterion is seldom
 * met. We therefore also stop at, and discard, the first step that fails to lower the dispersion.
 */
function reweight(
  centred: Dense,
  start: Float64Array,
  rankAt: (slopes: Float64Array) => RankedResiduals,
  { steps, tolerance, maxIterations }: FitSettings,
): RankedResiduals & Descent {
  let [slopes, current, iterations] = [start, rankAt(start), 0];
  const finish = (...warnings: string[]): RankedResiduals & Descent => ({ ...current, slopes, iterations, warnings });
  while (iterations < (steps ?? maxIterations)) {
    const { residuals, weights, size, dispersion } = current;
    if (size === 0) return finish();
    const lower = weightedFactor(centred, weights);
    if (!lower) return finish(`Stopped early. ${WEIGHTLESS}`);
    const weighted = weights.map((weight, i) => weight * residuals[i]);
    const change = linear.choleskySolve(lower, linear.combineRows(centred, weighted));
    const moved = slopes.map((slope, j) => slope + change[j]);
    const next = rankAt(moved);
    if (steps === undefined && !(next.dispersion < (1 - 1e-10) * dispersion)) return finish();
    const isSmall = linear.sumOfSquares(change) <= tolerance ** 2 * linear.sumOfSquares(slopes);
    [slopes, current] = [moved, next];
    iterations++;
    if (steps === undefined && isSmall) return finish();
  }
  if (steps !== undefined) return finish();
  return finish(`The fit was still improving after ${maxIterations} steps. Raise maxIterations.`);
}

function weightedFactor(centred: Dense, weights: Float64Array): Dense | undefined {
  return linear.tryCholesky(linear.crossProduct(centred, linear.scaleRows(centred, weights))).lower;
}
