import { asVector, type VectorLike } from "../../../inference/input.js";
import { choice, either, structure } from "../../../inference/options.js";
import { toRows, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { forestPredictions } from "../../../numerics/forest.js";
import { columnMeans, leastSquares, multiplyVector, qr } from "../../../numerics/linear/index.js";
import type { Random } from "../../../numerics/random.js";
import { withIntercept } from "../columns.js";
import { treeCost } from "../trees.js";

/** Learns y from the rows of x, and returns a prediction for each row of `newX`. */
export type Learner = (x: number[][], y: number[], newX: number[][], random: Random) => VectorLike;

export const learnerOption = either(
  choice(["forest", "linear"], "What predicts the treatment and y from x."),
  structure<Learner>("a function", "A function takes (x, y, newX, random) and returns the predictions at newX."),
);

export interface Predictor {
  predict(x: Dense, y: Float64Array, newX: Dense, random: Random): Float64Array;
  /** Roughly the steps in one fit. */
  cost(rows: number, columns: number): number;
}

export function readLearner(learner: "forest" | "linear" | Learner, trees: number): Predictor {
  if (learner === "forest") {
    return {
      predict: (x, y, newX, random) => forestPredictions(x, y, newX, { trees, classify: false }, random),
      cost: (rows, columns) => trees * treeCost(rows, columns),
    };
  }
  if (learner === "linear")
    return { predict: linearPredictions, cost: (rows, columns) => 4 * rows * (columns + 2) ** 2 };
  if (typeof learner !== "function") throw new TwosampleError(`learner must be ${learnerOption.wanted}.`);
  return {
    predict(x, y, newX, random) {
      const values = asVector(learner(toRows(x), Array.from(y), toRows(newX), random), "The learner's predictions");
      if (values.length === newX.rows) return values;
      throw new TwosampleError(`The learner gave ${values.length} predictions for ${newX.rows} rows.`);
    },
    cost: (rows, columns) => rows * columns,
  };
}

function linearPredictions(x: Dense, y: Float64Array, newX: Dense): Float64Array {
  const centre = columnMeans(x);
  const { coefficients } = leastSquares(qr(withIntercept(x, centre)), y);
  return multiplyVector(withIntercept(newX, centre), coefficients);
}
