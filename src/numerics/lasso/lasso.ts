import { dense, type Dense } from "../dense.js";
import { columnMeans, combineRows, dot, selectRows, sumOfSquares } from "../linear/index.js";
import { mean } from "../summary.js";
import { CoordinateDescent } from "./coordinate-descent.js";
import { firstMinimum, foldsOf, givenPenalty, penaltyGrid, type PenaltyChoice } from "./cross-validation.js";
import { gramRows, type GramRows } from "./gram-rows.js";
import { Lars } from "./lars.js";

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
 * Minimises ‖y − Zb‖²/(2n) + λ‖b‖₁, where y is centred and the columns Z are standardised with divisor n, by
 * coordinate descent with warm starts. With "cv", λ has the least squared prediction error among 100 values.
 */
export function lasso(x: Dense, y: Float64Array, lambda: number | "cv", folds: number): Lasso {
  const problem = new StandardisedLasso(x, y);
  const { largestPenalty, scales } = problem;
  const choice = lambda === "cv" ? crossValidate(x, y, largestPenalty, folds) : givenPenalty(lambda);
  const descent = problem.descent();
  const floor = Math.max(choice.lambda, 1e-4 * largestPenalty);
  for (let above = largestPenalty * DESCENT; above > floor; above *= DESCENT) descent.solve(above);
  descent.solve(choice.lambda);
  const coefficients = Array.from(descent.coefficients, (slope, j) => slope * scales[j]);
  const active = Array.from(descent.active.members.slice(0, descent.active.size).sort());
  return { ...choice, intercept: problem.level - dot(coefficients, problem.centres), coefficients, active };
}

function crossValidate(x: Dense, y: Float64Array, largestPenalty: number, folds: number): PenaltyChoice {
  const lambdas = penaltyGrid(largestPenalty, x.rows < x.columns ? 1e-2 : 1e-4, GRID_LENGTH);
  const errors = new Array<number>(GRID_LENGTH).fill(0);
  for (const { training, heldOut } of foldsOf(x.rows, folds)) {
    const fold = new StandardisedLasso(selectRows(x, training), new Float64Array(training.map((i) => y[i])));
    const residualsOf = (fit: Slopes): number[] => heldOut.map((i) => y[i] - fold.predict(fit, x, i));
    heldOutSquares(fold, lambdas, residualsOf).forEach((squares, k) => (errors[k] += squares / x.rows));
  }
  return firstMinimum(lambdas, errors);
}

/**
 * A fold's squared prediction errors at each penalty. Residuals are linear in λ between the knots of the path, which
 * takes a third of the steps that descent along the grid would. Descent takes over if ties stall the path.
 */
function heldOutSquares(fold: StandardisedLasso, lambdas: number[], residualsOf: (fit: Slopes) => number[]): number[] {
  const squares: number[] = [];
  const path = fold.path();
  let residuals = residualsOf(path);
  while (lambdas[squares.length] >= path.lambda) squares.push(sumOfSquares(residuals));
  for (let step = 0; squares.length < lambdas.length && step < 8 * path.active.capacity; step++) {
    const [top, before] = [path.lambda, residuals];
    path.advance();
    residuals = residualsOf(path);
    while (squares.length < lambdas.length && lambdas[squares.length] >= path.lambda) {
      const share = (top - lambdas[squares.length]) / (top - path.lambda);
      let total = 0;
      for (let i = 0; i < before.length; i++) total += (before[i] + share * (residuals[i] - before[i])) ** 2;
      squares.push(total);
    }
  }
  if (squares.length === lambdas.length) return squares;
  const descent = fold.descent();
  return lambdas.map((lambda) => {
    descent.solve(lambda);
    return sumOfSquares(residualsOf(descent));
  });
}

type Slopes = Pick<Lars, "active" | "coefficients">;

class StandardisedLasso {
  readonly level: number;
  readonly centres: Float64Array;
  /** One over each standard deviation, or 0 for a constant column, which then never enters. */
  readonly scales: Float64Array;
  /** The least penalty at which every slope is zero. */
  readonly largestPenalty: number;
  private readonly gram: GramRows;
  private readonly correlations: Float64Array;
  private readonly rank: number;
  private readonly tolerance: number;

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
    this.tolerance = TOLERANCE * Math.sqrt(sumOfSquares(response));
    this.level = level;
    this.centres = centres;
    this.scales = scales;
    this.largestPenalty = correlations.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
    this.gram = gramRows(dense(n, p, z));
    this.correlations = correlations;
    this.rank = Math.min(n - 1, p);
  }

  descent(): CoordinateDescent {
    return new CoordinateDescent(this.gram, this.correlations, this.rank, this.tolerance);
  }

  path(): Lars {
    const path = new Lars(this.gram, this.correlations.length, this.rank);
    path.start(this.correlations);
    return path;
  }

  predict({ active, coefficients }: Slopes, { columns, data }: Dense, i: number): number {
    let prediction = this.level;
    for (let k = 0; k < active.size; k++) {
      const j = active.members[k];
      prediction += coefficients[j] * this.scales[j] * (data[i * columns + j] - this.centres[j]);
    }
    return prediction;
  }
}
