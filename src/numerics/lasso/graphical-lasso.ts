import type { Dense } from "../dense.js";
import { TwosampleError } from "../error.js";
import {
  cholesky,
  choleskyInverse,
  choleskyLogDeterminant,
  crossProduct,
  diagonal,
  dot,
  largestOffDiagonal,
} from "../linear/index.js";
import { scale, selectRows, tryCholesky } from "../linear/index.js";
import { firstMinimum, foldsOf, givenPenalty, penaltyGrid, type PenaltyChoice } from "./cross-validation.js";
import { GraphDescent } from "./graph-descent.js";

export interface SparsePrecision extends PenaltyChoice {
  covariance: Dense;
  precision: Dense;
}

const GRID_LENGTH = 20;
const TOLERANCE = 1e-10;
const CV_TOLERANCE = 1e-6;
/** With `stopEarly`, the search ends once the loss has risen this often in a row on graphs at least this dense. */
const OVERFITTED = { rises: 3, density: 0.25 };

/**
 * The graphical lasso of S = XᵀX/n, which is neither centred nor scaled. The diagonal is not penalised. With "cv", λ
 * has the least held-out loss xᵀΩx − log det Ω among 20 values. The densest graphs take nearly all of the time, and
 * `stopEarly` leaves them out once they are plainly overfitted.
 */
export function sparsePrecision(
  x: Dense,
  lambda: number | "cv",
  folds: number,
  stopEarly: boolean = false,
): SparsePrecision {
  const s = meanSquares(x, "every row");
  if (lambda === 0) {
    const precision = choleskyInverse(cholesky(s, "With lambda = 0, the covariance matrix"));
    return { ...givenPenalty(0), covariance: s, precision };
  }
  const choice = lambda === "cv" ? crossValidate(x, largestOffDiagonal(s), folds, stopEarly) : givenPenalty(lambda);
  const descent = new GraphDescent(s);
  for (let above = largestOffDiagonal(s) / 2; above > choice.lambda; above /= 2) descent.solve(above, 1e-4);
  descent.solve(choice.lambda, TOLERANCE);
  return { ...choice, covariance: descent.covariance(), precision: descent.precision() };
}

/** The pairs i < j at which a matrix is not zero, row by row. */
export function edgesOf({ rows: k, data }: Dense): [number, number][] {
  const edges: [number, number][] = [];
  for (let i = 0; i < k; i++) for (let j = i + 1; j < k; j++) if (data[i * k + j] !== 0) edges.push([i, j]);
  return edges;
}

function crossValidate(x: Dense, largestPenalty: number, folds: number, stopEarly: boolean): PenaltyChoice {
  if (largestPenalty === 0) return givenPenalty(0);
  const lambdas = penaltyGrid(largestPenalty, 0.01, GRID_LENGTH);
  const parts = foldsOf(x.rows, folds).map(({ training, heldOut }) => ({
    descent: new GraphDescent(
      meanSquares(selectRows(x, training), "every row outside one fold of the cross-validation"),
    ),
    products: crossProduct(selectRows(x, heldOut)),
    count: heldOut.length,
  }));
  const errors: number[] = [];
  for (let k = 0, rises = 0; k < GRID_LENGTH && !(stopEarly && rises === OVERFITTED.rises); k++) {
    let [loss, density] = [0, 0];
    for (const { descent, products, count } of parts) {
      descent.solve(lambdas[k], CV_TOLERANCE);
      const precision = descent.precision();
      const { lower } = tryCholesky(precision);
      loss += lower ? dot(products.data, precision.data) - count * choleskyLogDeterminant(lower) : Infinity;
      density ||= edgesOf(precision).length / ((x.columns * (x.columns - 1)) / 2);
    }
    errors.push(loss / x.rows);
    rises = errors[k] > errors[k - 1] && density >= OVERFITTED.density ? rises + 1 : 0;
  }
  return firstMinimum(lambdas, errors);
}

function meanSquares(x: Dense, where: string): Dense {
  const s = scale(crossProduct(x), 1 / x.rows);
  const empty = diagonal(s).indexOf(0);
  if (empty < 0) return s;
  throw new TwosampleError(`Column ${empty} is zero in ${where}, so it has no place in a network. Drop it.`);
}
