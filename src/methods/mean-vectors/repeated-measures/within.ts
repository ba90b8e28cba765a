import { asMatrix, requireAtLeast, type MatrixLike } from "../../../inference/input.js";
import { choice, either, structure, type SettingsOf } from "../../../inference/options.js";
import { row, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import * as linear from "../../../numerics/linear/index.js";
import { mean } from "../../../numerics/summary.js";

export const withinOptions = {
  withinContrast: either(
    choice(
      ["identity", "profile"],
      'What is tested within a subject: the outcomes themselves, or with "profile" all differences among them.',
    ),
    structure<MatrixLike>("a matrix with one row per outcome", "Each column of a matrix U combines the outcomes."),
  ),
};

/** The subjects' outcomes along orthonormal contrasts, so that the contrasts' scale cannot matter. */
export interface Within {
  scores: Dense;
  /** The number of contrasts, b. A profile's scores have one column more. */
  dimension: number;
  /** Rᵀ, where U = QR, for contrasts given as a matrix. */
  lower?: Dense;
  /** A sum of squares of the scores that is no larger than this is rounding error. */
  negligible: number;
}

/** The share of y's sum of squares that rounding can leave behind. */
export const NEGLIGIBLE = 1e-29;

export function withinScores(y: Dense, contrast: SettingsOf<typeof withinOptions>["withinContrast"]): Within {
  if (contrast === "identity") return { scores: y, dimension: y.columns, negligible: 0 };
  const negligible = NEGLIGIBLE * linear.sumOfSquares(y.data);
  if (contrast === "profile") {
    requireAtLeast(y.columns, 2, "A profile in y", "column");
    return { scores: centreRows(y), dimension: y.columns - 1, negligible };
  }
  const matrix = asMatrix(contrast, "withinContrast");
  if (matrix.rows !== y.columns) {
    throw new TwosampleError(`withinContrast must have ${y.columns} rows, one a column of y, but has ${matrix.rows}.`);
  }
  const { basis, lower, dependent } = linear.qr(matrix);
  if (dependent.length === 0) return { scores: linear.gram(y, basis), dimension: matrix.columns, lower, negligible };
  throw new TwosampleError(`withinContrast: column ${dependent[0]} is zero or a combination of earlier ones. Drop it.`);
}

/** These rows have the same inner products as their scores along any orthonormal basis of the contrasts. */
function centreRows(y: Dense): Dense {
  const centred = linear.copy(y);
  for (let i = 0; i < y.rows; i++) {
    const values = row(centred, i);
    const level = mean(values);
    for (let j = 0; j < values.length; j++) values[j] -= level;
  }
  return centred;
}
