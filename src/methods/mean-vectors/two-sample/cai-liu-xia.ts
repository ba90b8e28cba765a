import { requireAtLeast, type MatrixLike } from "../../../inference/input.js";
import { choice, numeric, readOptions, structure } from "../../../inference/options.js";
import type { OptionsOf, SettingsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import type { Dense } from "../../../numerics/dense.js";
import { fisherF } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import * as linear from "../../../numerics/linear/index.js";
import { residualVariances } from "../pooling.js";
import { asColumnMatrix } from "../spectrum.js";
import { compareTwo, pooledShift, type MeanVectorResult } from "./comparison.js";
import { calibrate, PERMUTE, recompute, relabellingOptions } from "./relabelling.js";
import { thresholdedInverse } from "./thresholding.js";

export const caiLiuXiaOptions = {
  transform: choice(
    ["none", "precision", "root-precision"],
    "What multiplies the rows first: nothing, the inverse covariance matrix, or its symmetric root.",
  ),
  precision: structure<MatrixLike>(
    "a p × p matrix",
    "The inverse covariance matrix, if it is known. Otherwise a transform estimates it by adaptive thresholding.",
  ),
  thresholdDelta: numeric(2, { min: 0 }, "The larger this is, the more estimated covariances are set to 0."),
  ...relabellingOptions,
};

export type CaiLiuXiaOptions = OptionsOf<typeof caiLiuXiaOptions>;

/** `details.column` is where the maximum is reached. */
export type CaiLiuXiaResult = MeanVectorResult<{ column: number }>;

type Settings = SettingsOf<typeof caiLiuXiaOptions>;

/** A transform that needs no estimating, and the variances that it gives the columns. */
interface KnownTransform {
  matrix: Dense;
  variances: Float64Array;
}

/**
 * Tests two mean vectors by the largest squared t statistic, which suits a difference in a few columns: Cai, Liu and
 * Xia (2014). Time O(Np) with no transform; estimating one takes O(p³), and is limited to 3000 columns.
 *
 * @example caiLiuXiaTest([[1, 2, 0], [2, 1, 1], [4, 4, 0]], [[3, 6, 2], [5, 5, 4], [6, 9, 3]]).details.column
 */
export function caiLiuXiaTest(x: MatrixLike, y: MatrixLike, options?: CaiLiuXiaOptions): CaiLiuXiaResult {
  const settings = readOptions(options, caiLiuXiaOptions);
  const { groups, residuals, fields } = compareTwo(x, y);
  const p = groups[0].columns;
  requireAtLeast(p, 2, "x", "column");
  const known = knownTransform(p, settings);
  const largest = (dealt: linear.Centred): ReturnType<typeof largestSquare> => largestSquare(dealt, settings, known);
  const { statistic, column, lifted } = largest(residuals);
  const calibrated = calibrate(residuals, settings, {
    method: "Cai-Liu-Xia test",
    statistic,
    formula: () => ({
      pValue: -Math.expm1(-Math.exp(-(statistic - centring(p)) / 2) / Math.sqrt(Math.PI)),
      warnings: known ? [] : sizeWarnings(groups[0].rows + groups[1].rows, p),
    }),
    relabelled: () => recompute(linear.stackRows(groups), groups[0].rows, (dealt) => largest(dealt).statistic),
  });
  if (lifted) {
    calibrated.warnings.push(
      "The thresholded covariance matrix was not positive definite, so its smallest eigenvalue was raised to 0.001. " +
        "The result depends on the units; a larger thresholdDelta may avoid this.",
    );
  }
  return testResult({ ...calibrated, statisticName: "M", ...fields, details: { column } });
}

function knownTransform(p: number, { transform, precision }: Settings): KnownTransform | undefined {
  if (precision === undefined) return undefined;
  if (transform === "none") {
    throw new TwosampleError(
      'precision is used only by a transform. Set transform to "precision" or "root-precision".',
    );
  }
  const matrix = asColumnMatrix(precision, "precision", p);
  if (!linear.tryCholesky(matrix).lower) throw new TwosampleError("precision must be positive definite, but is not.");
  if (transform === "precision") return { matrix, variances: linear.diagonal(matrix) };
  return { matrix: linear.symmetricRoot(matrix, "precision"), variances: new Float64Array(p).fill(1) };
}

function largestSquare(
  residuals: linear.Centred,
  { transform, thresholdDelta }: Settings,
  known?: KnownTransform,
): { statistic: number; column: number; lifted: boolean } {
  const { shift } = pooledShift(residuals, 1);
  const own = residualVariances(residuals, residuals.rows);
  if (known) return { ...maximum(linear.multiplyVector(known.matrix, shift), known.variances), lifted: false };
  if (transform === "none") return { ...maximum(shift, own), lifted: false };
  const { matrix, lifted } = thresholdedInverse(
    linear.stored(residuals),
    thresholdDelta,
    transform === "root-precision",
  );
  const variances = residualVariances(linear.centred([linear.centredGram(residuals, matrix)]), residuals.rows);
  return { ...maximum(linear.multiplyVector(matrix, shift), variances), lifted };
}

function maximum(shift: Float64Array, variances: Float64Array): { statistic: number; column: number } {
  const squares = shift.map((value, j) => (value * value) / variances[j]);
  const statistic = squares.reduce((a, b) => Math.max(a, b));
  return { statistic, column: squares.indexOf(statistic) };
}

function centring(p: number): number {
  return 2 * Math.log(p) - Math.log(Math.log(p));
}

/** The limit ignores the error in the variances. For independent normal columns the true size is known. */
function sizeWarnings(rows: number, p: number): string[] {
  const critical = centring(p) - 2 * Math.log(-Math.sqrt(Math.PI) * Math.log(0.95));
  const size = 1 - fisherF.cdf((critical * (rows - 2)) / rows, 1, rows - 2) ** p;
  if (size < 0.075) return [];
  return [
    `With ${rows} rows and ${p} independent normal columns, the 5% test rejects ${Math.round(100 * size)}% of true ` +
      `null hypotheses, which is too often. ${PERMUTE}`,
  ];
}
