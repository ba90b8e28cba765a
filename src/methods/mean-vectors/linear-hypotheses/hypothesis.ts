import { asMatrix, requireAtLeast, type MatrixLike } from "../../../inference/input.js";
import { structure } from "../../../inference/options.js";
import { dense, row, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import * as linear from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";

/** A fitted linear model, reduced to what a test of CB = 0 needs. */
export interface FittedHypothesis {
  /** q × p. Under the null hypothesis its rows are uncorrelated, with mean 0 and the covariance of one observation. */
  effects: Dense;
  residuals: linear.Centred | Dense;
  df: number;
}

export const groupContrastOption = structure<MatrixLike>(
  "a matrix with one column per group",
  "Each row is a combination of the group means that is 0 under the null hypothesis. By default all means are equal.",
);

/** What rounding leaves of an exact 0, beside the size of the terms. */
const ROUNDING = 1e-13;

export function fitLinearModel(y: Dense, given?: MatrixLike, contrast?: MatrixLike): FittedHypothesis {
  const design = asDesign(given, y.rows);
  requireAtLeast(y.rows, design.columns + 2, "y", "row");
  const fit = linear.qr(design);
  if (fit.dependent.length > 0) {
    throw new TwosampleError(`design: column ${fit.dependent[0]} is zero or a combination of earlier ones. Drop it.`);
  }
  const constraints = contrast === undefined ? linear.identity(fit.rank) : asContrast(contrast, fit.rank, "predictor");
  return fitConstraints(y, fit, constraints);
}

/** By default, one column of ones. */
export function asDesign(given: MatrixLike | undefined, rows: number): Dense {
  const design = given === undefined ? linear.asColumn(new Float64Array(rows).fill(1)) : asMatrix(given, "design");
  if (design.rows === rows) return design;
  throw new TwosampleError(`design must have ${rows} rows, one for each row of y, but has ${design.rows}.`);
}

/**
 * Tests CB = `target`, by default 0, where C has a column for each independent column of the design. It overwrites y
 * with the residuals. The fit is made about y's mean, which a design with an intercept then ignores however large it is.
 */
export function fitConstraints(y: Dense, fit: linear.Qr, constraints: Dense, target?: Dense): FittedHypothesis {
  const { basis, lower } = orthonormalConstraints(constraints, fit.lower);
  const mean = linear.columnMeans(y);
  const ones = new Float64Array(y.rows).fill(1);
  linear.subtractProductInPlace(y, dense(1, y.rows, ones), dense(1, y.columns, mean));
  const projections = linear.multiply(fit.basis, y);
  const ofMean = linear.outer(weightTotals(linear.multiply(basis, fit.basis)), mean);
  const estimates = linear.add(linear.multiply(basis, projections), ofMean);
  const effects = target ? linear.subtract(estimates, linear.solveLower(lower, target)) : estimates;

  linear.subtractProductInPlace(y, fit.basis, projections);
  let fitted = linear.sumOfSquares(projections.data);
  const unexplained = linear.leastSquares(fit, ones).residuals;
  if (linear.sumOfSquares(unexplained) > ROUNDING ** 2 * y.rows) {
    linear.subtractProductInPlace(y, linear.scale(dense(1, y.rows, unexplained), -1), dense(1, y.columns, mean));
    fitted += y.rows * linear.sumOfSquares(mean);
  }
  if (linear.sumOfSquares(y.data) <= ROUNDING ** 2 * fitted) y.data.fill(0);
  return { effects, residuals: y, df: y.rows - fit.rank };
}

/** q × k weights that turn the means of groups of these sizes into the `effects` of a hypothesis. */
export function groupWeights(sizes: readonly number[], contrast?: MatrixLike): Dense {
  const k = sizes.length;
  const roots = sizes.map(Math.sqrt);
  const constraints = contrast === undefined ? successiveDifferences(k) : asContrast(contrast, k, "group");
  return linear.scaleColumns(orthonormalConstraints(constraints, linear.diagonalMatrix(roots)).basis, roots);
}

/** weights · rows, worked about the rows' mean, so that weights that add up to 0 ignore it however large it is. */
export function combineAboutMean(weights: Dense, rows: Dense): Dense {
  const mean = linear.columnMeans(rows);
  const aboutMean = linear.multiply(weights, linear.centreColumns(rows, mean));
  return linear.add(aboutMean, linear.outer(weightTotals(weights), mean));
}

/** The sum of each row, and exactly 0 where it is 0 but for rounding. */
function weightTotals(weights: Dense): number[] {
  return Array.from({ length: weights.rows }, (_, i) => {
    const total = sum(row(weights, i));
    return Math.abs(total) <= ROUNDING * sum(row(weights, i).map(Math.abs)) ? 0 : total;
  });
}

/** An orthonormal basis for the rows of C·L⁻ᵀ, where LLᵀ = XᵀX. */
function orthonormalConstraints(constraints: Dense, lower: Dense): linear.Qr {
  const rows = linear.qr(linear.solveLower(lower, linear.transpose(constraints)));
  if (rows.dependent.length === 0) return rows;
  throw new TwosampleError(`contrast: row ${rows.dependent[0]} is zero or a combination of earlier ones. Drop it.`);
}

/** A flat list is one constraint. */
export function asContrast(given: MatrixLike, k: number, noun: string): Dense {
  const matrix = asMatrix(given, "contrast");
  if (matrix.columns === k) return matrix;
  if (matrix.columns === 1 && matrix.rows === k) return linear.transpose(matrix);
  throw new TwosampleError(`contrast must have ${k} columns, one for each ${noun}, but has ${matrix.columns}.`);
}

export function successiveDifferences(k: number): Dense {
  const differences = dense(k - 1, k);
  for (let i = 0; i < k - 1; i++) differences.data.set([1, -1], i * (k + 1));
  return differences;
}
