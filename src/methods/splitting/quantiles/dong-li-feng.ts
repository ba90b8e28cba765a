import { resamples, seed } from "../../../inference/common-options.js";
import type { MatrixLike, VectorLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { resampledPValue } from "../../../inference/resampling/p-value.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { TwosampleError } from "../../../numerics/error.js";
import { distances, quadraticForm } from "../../../numerics/linear/index.js";
import { withProgress } from "../../../numerics/progress-meter.js";
import { mean } from "../../../numerics/summary.js";
import { streams } from "../engine/streams.js";
import { requireFewOperations } from "../engine/subsamples.js";
import { fitCost, fitQuantile, quantileOptions, readRegression } from "./regression.js";

export const dongLiFengOptions = { ...quantileOptions, resamples: resamples(500), seed };

export type DongLiFengOptions = OptionsOf<typeof dongLiFengOptions>;

const MAX_ROWS = 5000;

/**
 * The test of Dong, Li and Feng (2019) for whether a quantile of y is linear in a few predictors. It compares the rows
 * of x above the fit with those below it by their distances, and calibrates by a wild bootstrap. Time O(n²) a resample,
 * memory O(n²); at most 5000 rows.
 *
 * @example dongLiFengTest([1, 2, 3, 4, 5, 6, 7, 8, 9], [16, 9.2, 4.1, 0.8, 0, 1.1, 3.9, 9, 16.3]).pValue
 */
export function dongLiFengTest(x: MatrixLike, y: VectorLike, options?: DongLiFengOptions): TestResult {
  const { tau, resamples, seed } = readOptions(options, dongLiFengOptions);
  const data = readRegression(x, y, 3);
  const n = data.x.rows;
  requireWithinLimit(n, MAX_ROWS, "Rows of x", "Use quantileFitTest, which needs no matrix of distances.");
  requireFewOperations(resamples * (n * n + fitCost(n, data.x.columns)), "Lower resamples.");
  const { residuals, refit, residualsAfter } = fitQuantile(data.design, data.y, tau);
  if (residuals.every((residual) => residual === 0)) {
    throw new TwosampleError("y is exactly linear in x, so there are no residuals to test.");
  }
  const apart = distances(data.x);
  const misfit = (values: Float64Array): number =>
    -quadraticForm(
      apart,
      values.map((value) => (value < 0 ? tau - 1 : tau)),
    ) /
    (2 * n * tau * (1 - tau));

  const statistic = misfit(residuals);
  const [random, ones] = [streams(seed)(0), new Float64Array(n).fill(1)];
  const draws = withProgress("Resamples", resamples, (update) =>
    new Float64Array(resamples).map((_, b) => {
      update(b);
      const errors = residuals.map((value) => 2 * Math.abs(value) * (random.uniform() < tau ? -tau : 1 - tau));
      return misfit(residualsAfter(errors, refit(errors, ones)!));
    }),
  );
  const { pValue, standardError } = resampledPValue(statistic, draws, { scale: mean(apart.data) });
  return testResult({
    method: "Dong-Li-Feng lack-of-fit test of a quantile regression",
    statistic,
    statisticName: "T",
    pValue,
    pValueStandardError: standardError,
    details: {},
    warnings: [],
  });
}
