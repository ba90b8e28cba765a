import type { MatrixLike, VectorLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { numeric, readOptions, type OptionsOf } from "../../../inference/options.js";
import { requireDefined } from "../../../inference/result.js";
import { gramRows } from "../../../numerics/lasso/gram-rows.js";
import { Lars } from "../../../numerics/lasso/lars.js";
import { combineRows } from "../../../numerics/linear/index.js";
import { ascending, oneRegression } from "../samples.js";

export const larsOptions = {
  maxSteps: numeric(undefined, { integer: true, min: 1 }, "The most entries and departures; 8·min(n, p) by default."),
};

export type LarsOptions = OptionsOf<typeof larsOptions>;

export interface LarsPath {
  /** The penalty at each knot, falling. */
  lambdas: number[];
  /** The slopes at each knot. They are linear in the penalty between knots. */
  coefficients: number[][];
  /** Entry k lists the predictors that are active between knots k and k + 1. */
  activeSets: number[][];
}

const MAX_COEFFICIENTS = 5e7;

/**
 * The minimiser of ‖y − Xb‖²/2 + λ‖b‖₁ for every λ, with no intercept, no scaling and no division by n. Efron, Hastie,
 * Johnstone and Tibshirani (2004). Time O(np) a step; a path of more than 5e7 coefficients is refused.
 *
 * @example larsPath([[1, 2], [2, 1], [3, 5], [4, 3]], [1.1, 1.9, 3.2, 3.9]).activeSets
 */
export function larsPath(x: MatrixLike, y: VectorLike, options?: LarsOptions): LarsPath {
  const settings = readOptions(options, larsOptions);
  const data = oneRegression(x, y, 1);
  const { rows, columns } = data.x;
  const rank = Math.min(rows, columns);
  const { maxSteps = 8 * rank } = settings;
  requireWithinLimit(
    Math.min(maxSteps, 2 * rank) * columns,
    MAX_COEFFICIENTS,
    "Coefficients on the path",
    "Lower maxSteps.",
  );
  const lars = new Lars(gramRows(data.x), columns, Math.min(rank, maxSteps + 1));
  lars.start(combineRows(data.x, data.y));
  const path: LarsPath = { lambdas: [lars.lambda], coefficients: [Array.from(lars.coefficients)], activeSets: [] };
  while (lars.lambda > 0 && path.activeSets.length < maxSteps) {
    path.activeSets.push(ascending(lars.active.members.subarray(0, lars.active.size)));
    lars.advance();
    path.lambdas.push(lars.lambda);
    path.coefficients.push(Array.from(lars.coefficients));
  }
  return requireDefined(path, "The lasso path");
}
