import { asMatrix, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { flag, readOptions, type OptionsOf } from "../../../inference/options.js";
import { requireDefined } from "../../../inference/result.js";
import { toRows } from "../../../numerics/dense.js";
import type { PenaltyChoice } from "../../../numerics/lasso/cross-validation.js";
import { edgesOf, sparsePrecision } from "../../../numerics/lasso/graphical-lasso.js";
import { lasso, type Lasso } from "../../../numerics/lasso/lasso.js";
import { centreColumns } from "../../../numerics/linear/index.js";
import { oneRegression } from "../samples.js";
import { requireFewFits } from "./multi-split.js";
import { networkModel, type Edge } from "./network-model.js";
import { penaltyOptions } from "./options.js";
import { regressionModel } from "./regression-model.js";

export const graphicalLassoOptions = { ...penaltyOptions, center: flag(false, "Subtract the column means first.") };

export type LassoOptions = OptionsOf<typeof penaltyOptions>;
export type GraphicalLassoOptions = OptionsOf<typeof graphicalLassoOptions>;

export interface GraphicalLasso extends PenaltyChoice {
  covariance: number[][];
  precision: number[][];
  /** Where the precision is not exactly zero, row by row. */
  edges: Edge[];
}

/**
 * The lasso, with glmnet's conventions: it minimises ‖y − Zb‖²/(2n) + λ‖b‖₁ with an intercept and standardised columns
 * Z, and reports slopes in the original units. By default λ has the least cross-validated error among 100 values,
 * which are returned as `lambdas`. The folds are not random. Time O(np·min(n, p)) a fold.
 *
 * @example lassoFit([[1, 2], [2, 1], [3, 5], [4, 3], [5, 4]], [1.1, 1.9, 3.2, 3.9, 5.1], { lambda: 0.3 }).coefficients
 */
export function lassoFit(x: MatrixLike, y: VectorLike, options?: LassoOptions): Lasso {
  const settings = readOptions(options, penaltyOptions);
  const data = oneRegression(x, y, 2);
  requireFewFits(regressionModel(data.x.columns), 1, data.x.rows, settings);
  return requireDefined(lasso(data.x, data.y, settings.lambda, settings.folds), "The lasso");
}

/**
 * A sparse precision matrix Ω: the maximiser of log det Ω − tr(SΩ) − λ·Σ|Ωᵢⱼ| over i ≠ j, where S = XᵀX/n is not
 * scaled. Friedman, Hastie and Tibshirani (2008). By default λ has the least cross-validated loss among 20 values,
 * which are returned as `lambdas`. The folds are not random. Time O(k³) a sweep for k variables, and less when sparse.
 *
 * @example graphicalLasso(multivariateNormal(new Random(1), 200, { covariance: autoregressiveCovariance(5, 0.6) }), { lambda: 0.3 }).edges
 */
export function graphicalLasso(x: MatrixLike, options?: GraphicalLassoOptions): GraphicalLasso {
  const settings = readOptions(options, graphicalLassoOptions);
  const rows = asMatrix(x, "x", { minRows: 2 });
  requireFewFits(networkModel(rows.columns), 1, rows.rows, settings);
  const fit = sparsePrecision(settings.center ? centreColumns(rows) : rows, settings.lambda, settings.folds);
  const matrices = { covariance: toRows(fit.covariance), precision: toRows(fit.precision) };
  return requireDefined({ ...fit, ...matrices, edges: edgesOf(fit.precision) }, "The graphical lasso");
}
