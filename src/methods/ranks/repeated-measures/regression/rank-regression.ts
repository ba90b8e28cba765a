import type { MatrixLike, VectorLike } from "../../../../inference/input.js";
import { requireWithinLimit } from "../../../../inference/limits.js";
import { choice, optional, readOptions, type OptionsOf, type SettingsOf } from "../../../../inference/options.js";
import { requireDefined } from "../../../../inference/result.js";
import { dense, row, type Dense } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import * as linear from "../../../../numerics/linear/index.js";
import { squaredDeviations } from "../../../../numerics/summary.js";
import { regressionData, reportCovariance } from "./design.js";
import { fitOptions, fitRanks, medianIntercept, weightedInverse, type FitSettings, type RankFit } from "./fit.js";
import { estimateTau, requireTau } from "./tau.js";

const MAX_REFITS = { irls: 2000, exact: 300 };

export const rankRegressionOptions = {
  covariance: optional(
    choice(["tau", "leave-one-out"], 'By default "tau" for Wilcoxon scores, and Algorithm 4.2 for the others.'),
  ),
  ...fitOptions,
};

export type RankRegressionOptions = OptionsOf<typeof rankRegressionOptions>;

export interface RankRegression {
  /** The slopes, to which `covariance` and `standardErrors` also refer. */
  coefficients: number[];
  /** The median of y − Xb. */
  intercept: number;
  residuals: number[];
  dispersion: number;
  /** The steps accepted, or the exact algorithm's pivots. */
  iterations: number;
  covariance: number[][];
  standardErrors: number[];
  /** The scale that takes the place of σ. Null unless the scores are Wilcoxon's and it can be estimated. */
  tau: number | null;
  warnings: string[];
}

/**
 * A linear regression that minimises the rank dispersion of the residuals, and so resists outliers in y. Give `x` no
 * intercept column. Gong (2011), sections 4.2 and 4.3. Time O(np² + n log n) a step. The exact algorithm is limited
 * to 2000 rows, and so is the leave-one-out covariance; together they are limited to 300.
 *
 * @example rankRegression([1, 2, 3, 4, 5, 6, 7, 8], [1.2, 1.9, 3.4, 3.8, 5.1, 6.3, 6.8, 30]).coefficients
 */
export function rankRegression(x: MatrixLike, y: VectorLike, options?: RankRegressionOptions): RankRegression {
  const settings = readOptions(options, rankRegressionOptions);
  return requireDefined(fitWithCovariance(regressionData(x, y), settings), "Rank regression");
}

export function fitWithCovariance(
  { x, y }: { x: Dense; y: Float64Array },
  settings: SettingsOf<typeof rankRegressionOptions>,
): RankRegression {
  const fit = fitRanks(x, y, settings);
  const { dispersion, iterations, warnings } = fit;
  const isWilcoxon = settings.scores === "wilcoxon";
  const tau = isWilcoxon ? estimateTau(fit, x.columns) : null;
  const usesTau = settings.covariance ? settings.covariance === "tau" : isWilcoxon;
  const covariance = usesTau
    ? linear.scale(linear.choleskyInverse(fit.lower), requireTau(tau, settings.scores, "leave-one-out") ** 2)
    : leaveOneOut(x, y, fit, settings);
  if (!usesTau) warnings.push("The leave-one-out covariance is too large: a 5% test may reject only 1% of the time.");
  const line = medianIntercept(x, y, fit.slopes);
  return { ...line, dispersion, iterations, ...reportCovariance(covariance), tau, warnings };
}

/** Algorithm 4.2, with the residual variance for the Var(Y) that it leaves unstated. */
function leaveOneOut(x: Dense, y: Float64Array, full: RankFit, settings: FitSettings): Dense {
  const { rows: n, columns: p } = x;
  const instead = 'Use Wilcoxon scores with covariance: "tau".';
  requireWithinLimit(n, MAX_REFITS[settings.algorithm], "Rows for the leave-one-out covariance", instead);
  const slopes = dense(n, p);
  let within = dense(p, p);
  for (let i = 0; i < n; i++) {
    const kept = Array.from({ length: n - 1 }, (_, j) => (j < i ? j : j + 1));
    try {
      const response = Float64Array.from(kept, (j) => y[j]);
      const fit = fitRanks(linear.selectRows(x, kept), response, settings);
      row(slopes, i).set(fit.slopes);
      const influence = linear.multiply(linear.scaleRows(fit.centred, fit.weights), weightedInverse(fit));
      within = linear.add(within, linear.crossProduct(influence), 1 / n);
    } catch (error) {
      if (!(error instanceof TwosampleError)) throw error;
      throw new TwosampleError(`The leave-one-out covariance fails without row ${i}. ${error.message}`);
    }
  }
  return linear.add(linear.covariance(slopes), within, squaredDeviations(full.residuals) / (n - p - 1));
}
