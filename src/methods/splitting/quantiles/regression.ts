import { OPEN_UNIT } from "../../../inference/common-options.js";
import { asMatrix, requireAtLeast, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { numeric, readOptions, type OptionsOf } from "../../../inference/options.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { columnMeans, dot, multiplyVector, qr, solveLowerTransposed } from "../../../numerics/linear/index.js";
import { transpose, type Qr } from "../../../numerics/linear/index.js";
import { QuantileSimplex } from "../../../numerics/quantile-simplex.js";
import { median, sum } from "../../../numerics/summary.js";
import { asColumnOf, withIntercept } from "../columns.js";
import { requireFewOperations } from "../engine/subsamples.js";

export const quantileOptions = { tau: numeric(0.5, OPEN_UNIT, "The quantile of y that is linear in x.") };

export type QuantileRegressionOptions = OptionsOf<typeof quantileOptions>;

export interface QuantileRegression {
  /** The intercept, then one for each column of x. */
  coefficients: number[];
  residuals: number[];
  /** The sum of the check function over the residuals. */
  loss: number;
}

/** A fit of y less its median on the orthonormal columns of a design. */
export interface QuantileFit {
  centre: number;
  coordinates: Float64Array;
  /** Exactly 0 where the fit passes through a row. */
  residuals: Float64Array;
  /** The change in the coordinates when the residuals are replaced or the rows weighted; undefined if singular. */
  refit(residuals: Float64Array, weights: Float64Array): Float64Array | undefined;
  /** The residuals that such a change leaves, with the rounding removed from those that are 0. */
  residualsAfter(values: Float64Array, change: Float64Array): Float64Array;
}

/**
 * Fits a linear model, with an intercept, to a conditional quantile (Koenker and Bassett, 1978). The fit is an exact
 * minimum that passes through p + 1 rows; where there are several, it is one of them. Time about O(np²).
 *
 * @example quantileRegression([1, 2, 3, 4, 5], [1.1, 1.9, 3.2, 3.9, 20]).coefficients
 */
export function quantileRegression(
  x: MatrixLike,
  y: VectorLike,
  options?: QuantileRegressionOptions,
): QuantileRegression {
  const { tau } = readOptions(options, quantileOptions);
  const data = readRegression(x, y, 1);
  const { centre, coordinates, residuals } = fitQuantile(data.design, data.y, tau);
  const [level, ...slopes] = solveLowerTransposed(data.design.lower, coordinates);
  return {
    coefficients: [centre + level - dot(slopes, columnMeans(data.x)), ...slopes],
    residuals: Array.from(residuals),
    loss: sum(residuals.map((residual) => residual * (residual < 0 ? tau - 1 : tau))),
  };
}

/** Predictors of full rank, with at least `spare` more rows than columns, and a response. */
export function readRegression(x: MatrixLike, y: VectorLike, spare: number): { x: Dense; y: Float64Array; design: Qr } {
  const predictors = asMatrix(x, "x");
  const response = asColumnOf(y, "y", predictors.rows, "x");
  requireAtLeast(predictors.rows, predictors.columns + spare, "x", "row");
  requireFewOperations(fitCost(predictors.rows, predictors.columns), "Use fewer columns of x.");
  const design = qr(withIntercept(predictors));
  if (design.dependent.length > 0) {
    throw new TwosampleError(
      `Column ${design.dependent[0] - 1} of x is constant or a combination of earlier ones. ` +
        "Drop it: the intercept is added for you.",
    );
  }
  return { x: predictors, y: response, design };
}

export function fitQuantile({ basis }: Qr, y: Float64Array, tau: number): QuantileFit {
  const design = transpose(basis);
  const simplex = new QuantileSimplex(design, tau);
  const centre = median(y);
  const centred = y.map((value) => value - centre);
  const sizes = centred.map(Math.abs).filter((size) => size > 0);
  const scale = sizes.length > 0 ? median(sizes) : 1;
  const residualsAfter: QuantileFit["residualsAfter"] = (values, change) => {
    const residuals = multiplyVector(design, change).map((fitted, i) => {
      const residual = values[i] - fitted;
      return Math.abs(residual) <= 1e-11 * (scale + Math.abs(values[i])) ? 0 : residual;
    });
    for (const i of simplex.basis) residuals[i] = 0;
    return residuals;
  };
  // Orthonormal columns have full rank.
  const coordinates = simplex.solve(centred, new Float64Array(y.length).fill(1), scale)!;
  return {
    centre,
    coordinates,
    residuals: residualsAfter(centred, coordinates),
    refit: (residuals, weights) => simplex.solve(residuals, weights, scale),
    residualsAfter,
  };
}

/** Roughly the steps in one fit. */
export function fitCost(rows: number, columns: number): number {
  return 3 * rows * (columns + 4) ** 2;
}
