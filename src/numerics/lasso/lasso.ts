import { dense, type Dense } from "../dense.js";
import { columnMeans, combineRows, dot, selectRows, sumOfSquares } from "../linear/index.js";
import { mean } from "../summary.js";
import { CoordinateDescent } from "./coordinate-descent.js";
import { firstMinimum, foldsOf, givenPenalty, penaltyGrid, type PenaltyChoice } from "./cross-validation.js";
import { gramRows } from "./gram-rows.js";

export interface Lasso extends PenaltyChoice {
  intercept: number;
  /** The slopes, in the units of the data. */
  coefficients: number[];
  /** The columns whose slopes are not zero, in ascending order. */
  active: number[];
}

const GRID_LENGTH = 100;
/** Of the optimality conditions, in standard deviations of y. */
const TOLERANCE = 1e-9;
/** Each warm start on the way to a penalty lowers the last one by this factor. */
const DESCENT = 0.8;

/**
 * Minimises ‖y − Zb‖²/(2n) + λ‖b‖₁, where y is centred and the columns Z are standardised with divisor n.
 * With "cv", λ has the least squared prediction error among 100 values.
 */
export function lasso(x: Dense, y: Float64Array, lambda: number | "cv", folds: number): Lasso {
  const problem = new StandardisedLasso(x, y);
  const { largestPenalty, descent, scales } = problem;
  const choice = lambda === "cv" ? crossValidate(x, y, largestPenalty, folds) : givenPenalty(lambda);
  const floor = Math.max(choice.lambda, 1e-4 * largestPenalty);
  for (let above = largestPenalty * DESCENT; above > floor; above *= DESCENT) descent.solve(above);
  descent.solve(choice.lambda);
  const coefficients = Array.from(descent.coefficients, (slope, j) => slope * scales[j]);
  const active = Array.from(descent.active.members.slice(0, descent.active.size).sort());
  return { ...choice, intercept: problem.level - dot(coefficients, problem.centres), coefficients, active };
}

function crossValidate(x: Dense, y: Float64Array, largestPenalty: number, folds: number): PenaltyChoice {
  const lambdas = penaltyGrid(largestPenalty, x.rows < x.columns ? 1e-2 : 1e-4, GRID_LENGTH);
  const errors = new Float64Array(GRID_LENGTH);
  for (const { training, heldOut } of foldsOf(x.rows, folds)) {
    const fold = new StandardisedLasso(selectRows(x, training), new Float64Array(training.map((i) => y[i])));
    for (let k = 0; k < GRID_LENGTH; k++) {
      fold.descent.solve(lambdas[k]);
      for (const i of heldOut) errors[k] += (y[i] - fold.predict(x, i)) ** 2 / x.rows;
    }
  }
  return firstMinimum(lambdas, Array.from(errors));
}

class StandardisedLasso {
  readonly level: number;
  readonly centres: Float64Array;
  /** One over each standard deviation, or 0 for a constant column, which then never enters. */
  readonly scales: Float64Array;
  /** The least penalty at which every slope is zero. */
  readonly largestPenalty: number;
  readonly descent: CoordinateDescent;

  constructor(x: Dense, y: Float64Array) {
    const { rows: n, columns: p, data } = x;
    const centres = columnMeans(x);
    const z = new Float64Array(n * p);
    const scales = new Float64Array(p);
    for (let i = 0, at = 0; i < n; i++) {
      for (let j = 0; j < p; j++, at++) {
        z[at] = data[at] - centres[j];
        scales[j] += z[at] * z[at];
      }
    }
    // Columns of unit length, and y over √n, absorb the divisor n of the objective.
    const root = Math.sqrt(n);
    for (let j = 0; j < p; j++) scales[j] = scales[j] > 0 ? 1 / Math.sqrt(scales[j]) : 0;
    for (let i = 0, at = 0; i < n; i++) for (let j = 0; j < p; j++, at++) z[at] *= scales[j];
    for (let j = 0; j < p; j++) scales[j] *= root;
    const level = mean(y);
    const response = y.map((value) => (value - level) / root);
    const correlations = combineRows(dense(n, p, z), response);
    const tolerance = TOLERANCE * Math.sqrt(sumOfSquares(response));
    this.level = level;
    this.centres = centres;
    this.scales = scales;
    this.largestPenalty = correlations.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    this.descent = new CoordinateDescent(gramRows(dense(n, p, z)), correlations, n - 1, tolerance);
  }

  predict({ columns, data }: Dense, i: number): number {
    const { active, coefficients } = this.descent;
    let prediction = this.level;
    for (let k = 0; k < active.size; k++) {
      const j = active.members[k];
      prediction += coefficients[j] * this.scales[j] * (data[i * columns + j] - this.centres[j]);
    }
    return prediction;
  }
}
