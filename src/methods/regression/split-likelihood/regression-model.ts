import { dense, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { lasso, type Lasso } from "../../../numerics/lasso/lasso.js";
import {
  block,
  centreColumns,
  column,
  crossProduct,
  dot,
  leastSquares,
  multiplyVector,
} from "../../../numerics/linear/index.js";
import { qr, scale, scaleRows, selectColumns, subtractVectors, sumOfSquares } from "../../../numerics/linear/index.js";
import { ascending, asIndices, indicesBelow } from "../samples.js";
import { keepLargest, type Fit, type Model, type Penalty } from "./model.js";

export interface RegressionFit extends Fit {
  variance: number;
  /** One for every column of the rows, so 0 for the response and for predictors left out. */
  slopes: Float64Array;
}

/** A fit that leaves less than this share of Σy² is perfect, and has no likelihood. */
const PERFECT = 1e-20;

/** Normal linear regression through the origin (3.12), on rows that hold p predictors and then the response. */
export function regressionModel(p: number): Model<RegressionFit, number> {
  const penalised = (rows: Dense, { lambda, folds }: Penalty): Lasso =>
    lasso(block(rows, 0, 0, rows.rows, p), column(rows, p), lambda, folds);

  return {
    name: "regression",
    unnumbered: 1,
    allParameters: () => indicesBelow(p),
    read: (set, name) => ascending(asIndices(set, name, p)),
    show: (parameters) => [...parameters],
    screeningCost: (rows) => p * Math.min(rows, p) * (rows + 200),

    screen(rows, penalty, maxActive = Math.floor(rows.rows / 5)) {
      const { active, coefficients } = penalised(rows, penalty);
      return keepLargest(active, maxActive, (j) => Math.abs(coefficients[j]));
    },

    fit(rows, parameters) {
      if (parameters.length >= rows.rows) return undefined;
      const y = column(rows, p);
      const slopes = new Float64Array(p + 1);
      let squares = sumOfSquares(y);
      if (parameters.length > 0) {
        const design = qr(selectColumns(rows, parameters));
        if (design.rank < parameters.length) return undefined;
        const { coefficients, residuals } = leastSquares(design, y);
        parameters.forEach((j, k) => (slopes[j] = coefficients[k]));
        squares = sumOfSquares(residuals);
      }
      if (squares <= PERFECT * sumOfSquares(y)) return undefined;
      return { slopes, variance: squares / rows.rows, logVariance: Math.log(squares / rows.rows) };
    },

    scoreProducts(given, own, a, b, rule) {
      const rows = rule === "nethet" ? scale(centreColumns(given), 1 / Math.sqrt(given.rows - 1)) : given;
      // The residuals of a and b, or for the expectation (3.13) their means under the group's own fit.
      const centre = rule === "sample" ? column(rows, p) : multiplyVector(rows, own.slopes);
      const [left, right] = [a, b].map(({ fit }) => subtractVectors(centre, multiplyVector(rows, fit.slopes)));
      const noise = rule === "sample" ? 0 : own.variance;
      const overall = rule === "nethet" ? dot(left, right) : undefined;
      const weights = left.map((gap, i) => (noise + (overall ?? gap * right[i])) / a.fit.variance / b.fit.variance);
      if (a.parameters.length * b.parameters.length === 0) return dense(a.parameters.length, b.parameters.length);
      return crossProduct(scaleRows(selectColumns(rows, a.parameters), weights), selectColumns(rows, b.parameters));
    },

    divergence(first, second, penalty) {
      const [u, v] = [first, second].map((rows) => {
        const { intercept, coefficients } = penalised(rows, penalty);
        const slopes = [...coefficients, -1];
        const residuals = multiplyVector(rows, slopes).map((residual) => residual + intercept);
        if (sumOfSquares(residuals) > PERFECT * sumOfSquares(column(rows, p)))
          return { slopes, variance: sumOfSquares(residuals) / rows.rows };
        throw new TwosampleError("The lasso fits a group perfectly. Raise lambda, and check that the response varies.");
      });
      const difference = subtractVectors(u.slopes, v.slopes);
      const [inFirst, inSecond] = [first, second].map((rows) => sumOfSquares(multiplyVector(rows, difference)));
      const gap = (inFirst + inSecond) / (first.rows + second.rows);
      return (u.variance + gap) / (2 * v.variance) + (v.variance + gap) / (2 * u.variance) - 1;
    },
  };
}
