import { asMatrix, type MatrixLike, type VectorLike } from "../../../../inference/input.js";
import { readOptions, structure, type OptionsOf } from "../../../../inference/options.js";
import { testResult, type TestResult } from "../../../../inference/result.js";
import { fromRows } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import { identity, multiplyVector } from "../../../../numerics/linear/index.js";
import { CHI_SQUARED_WARNING, distribution, referWald, waldForm } from "../wald.js";
import { regressionData } from "./design.js";
import { fitWithCovariance, rankRegressionOptions, type RankRegression } from "./rank-regression.js";

export const rankRegressionTestOptions = {
  hypothesis: structure<MatrixLike>("a matrix with a column per slope", "The A of Aβ = 0; the identity by default."),
  distribution,
  ...rankRegressionOptions,
};

export type RankRegressionTestOptions = OptionsOf<typeof rankRegressionTestOptions>;
export type RankRegressionTestResult = TestResult<RankRegression & { wald: number }, { estimate: number[] }>;

/**
 * The Wald test of Aβ = 0 for the slopes β of a rank regression. Gong (2011), section 4.4. Cost and limits are those
 * of `rankRegression`.
 *
 * @example rankRegressionTest([1, 2, 3, 4, 5, 6, 7, 8], [1.2, 1.9, 3.4, 3.8, 5.1, 6.3, 6.8, 30]).pValue
 */
export function rankRegressionTest(
  x: MatrixLike,
  y: VectorLike,
  options?: RankRegressionTestOptions,
): RankRegressionTestResult {
  const settings = readOptions(options, rankRegressionTestOptions);
  const data = regressionData(x, y);
  const { rows: n, columns: p } = data.x;
  const hypothesis = settings.hypothesis ? asMatrix(settings.hypothesis, "hypothesis") : identity(p);
  if (hypothesis.columns !== p) {
    throw new TwosampleError(`hypothesis must be a list of rows, each with one entry for each of the ${p} slopes.`);
  }
  const fit = fitWithCovariance(data, settings);
  const singular = "hypothesis has a row that is zero or follows from the others, or x is nearly collinear. Drop it.";
  const wald = waldForm(hypothesis, fit.coefficients, fromRows(fit.covariance), singular);
  const df = n - p - 1;
  const isLiberal = settings.distribution === "chi-squared" && df < 30;
  return testResult({
    method: "Wald test for a rank regression",
    ...referWald(wald, hypothesis.rows, { distribution: settings.distribution, df }),
    estimand: settings.hypothesis ? "combinations of the slopes" : "slopes",
    estimate: Array.from(multiplyVector(hypothesis, fit.coefficients)),
    nullValue: 0,
    details: { ...fit, wald },
    warnings: isLiberal ? [...fit.warnings, CHI_SQUARED_WARNING] : fit.warnings,
  });
}
