import { plural } from "../../../inference/format.js";
import { asVector, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { asSymmetric } from "../../../inference/matrices.js";
import { structure } from "../../../inference/options.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { leastSquares, qr, sumOfSquares } from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import { blockContrast, readHypothesisMatrix, type Contrast } from "./contrast.js";
import { requireKeys } from "./groups.js";
import type { Influence } from "./influence.js";

/** C·θ = ζ, where θ holds the parameters of each group in turn. ζ is 0 if left out. */
export interface LinearHypothesis {
  matrix: MatrixLike;
  value?: VectorLike | number;
}

/** The groups' estimates and the hypothesis C·θ = ζ about them. */
export interface Stated {
  influences: Influence[];
  contrast: Contrast;
  /** ζ; 0 if left out. */
  value?: ArrayLike<number>;
  warnings?: string[];
}

/** `order` says how a group's parameters are laid out. */
export function linearHypothesis(order: string): ReturnType<typeof structure<LinearHypothesis>> {
  return structure<LinearHypothesis>(
    "{ matrix, value }",
    `Or that matrix × parameters = value (0 by default), with ${order}, group after group. It is used as given.`,
  );
}

/** The caller's matrix is not made a projector, since the ANOVA-type statistic depends on it (section 3.5.2). */
export function readLinearHypothesis(hypothesis: LinearHypothesis, influences: Influence[], each: string): Stated {
  requireKeys(hypothesis, ["matrix"], ["value"]);
  const widths = influences.map(({ estimate }) => estimate.length);
  const { matrix, basis } = readHypothesisMatrix(hypothesis.matrix, "hypothesis.matrix", sum(widths), each);
  const contrast = blockContrast(matrix, widths, basis.rows);
  const given = hypothesis.value;
  if (given === undefined) return { influences, contrast };
  const value = asVector(typeof given === "number" ? [given] : given, "hypothesis.value");
  if (value.length !== matrix.rows) {
    throw new TwosampleError(
      `hypothesis.value has ${plural(value.length, "value")}, but hypothesis.matrix has ${plural(matrix.rows, "row")}.`,
    );
  }
  const isImpossible =
    basis.rows < matrix.rows && sumOfSquares(leastSquares(qr(matrix), value).residuals) > 1e-12 * sumOfSquares(value);
  const warnings = isImpossible ? ["The rows of the hypothesis contradict each other: no parameters satisfy it."] : [];
  return { influences, contrast, value, warnings };
}

/** The symmetric matrix of a "given-matrix" hypothesis. */
export function readNullMatrix(nullValue: MatrixLike | number | undefined, size: number): Dense {
  const matrix = typeof nullValue === "object" ? asSymmetric(nullValue, "nullValue") : undefined;
  if (matrix?.rows === size) return matrix;
  throw new TwosampleError(`The hypothesis "given-matrix" needs a ${size} × ${size} matrix as nullValue.`);
}

export function requireNoNullValue(nullValue: unknown, hypothesis: unknown): void {
  if (nullValue === undefined || (typeof hypothesis === "string" && hypothesis.startsWith("given-"))) return;
  throw new TwosampleError('nullValue goes only with a hypothesis such as "given-matrix". Leave it out, or name one.');
}
