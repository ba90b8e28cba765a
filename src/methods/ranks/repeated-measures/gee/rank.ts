import type { LabelsLike, MatrixLike, VectorLike } from "../../../../inference/input.js";
import { choice, optional, readOptions, type OptionsOf, type SettingsOf } from "../../../../inference/options.js";
import { requireDefined } from "../../../../inference/result.js";
import { dense, type Dense } from "../../../../numerics/dense.js";
import { choleskyInverse, scale, sumOfSquares } from "../../../../numerics/linear/index.js";
import { clamp } from "../../../../numerics/summary.js";
import { regressionData, reportCovariance } from "../regression/design.js";
import { fitOptions, fitRanks, medianIntercept, weightedInverse } from "../regression/fit.js";
import type { RankRegression } from "../regression/rank-regression.js";
import { estimateTau, requireTau } from "../regression/tau.js";
import { clusterSandwich, correlationOptions, fewClusterWarnings, fixedRho } from "./working-correlation.js";
import { pairProducts, readClusters, whiten, type Clusters } from "./working-correlation.js";

export const rankGeeOptions = {
  ...correlationOptions,
  covariance: optional(
    choice(["tau", "weights"], 'By default "tau" for Wilcoxon scores, and Theorem 5.2\'s "weights" for the others.'),
  ),
  ...fitOptions,
};

export type RankGeeOptions = OptionsOf<typeof rankGeeOptions>;
/** Only `intercept` and `residuals` refer to the raw data; `dispersion` and `tau` describe the whitened data. */
export type RankGeeFit = RankRegression & { rho: number };

const WEIGHTS_WARNING =
  'The "weights" covariance is too small, so its tests reject far too often. Prefer Wilcoxon scores with "tau".';

/**
 * A rank regression for clustered data: each cluster is whitened by a working correlation, and the covariance is a
 * sandwich over clusters. Gong (2011), section 5.3. Unless given, rho is the correlation of a first fit's scores, kept
 * within 0 to 0.95. It costs two rank regressions; an AR(1) cluster may have up to 1000 rows.
 *
 * @example rankGeeFit([1, 2, 1, 2, 1, 2, 1, 2], [3, 5.2, 1, 2.1, 4.4, 7, 2.7, 5], [1, 1, 2, 2, 3, 3, 4, 4]).coefficients
 */
export function rankGeeFit(x: MatrixLike, y: VectorLike, clusters: LabelsLike, options?: RankGeeOptions): RankGeeFit {
  const settings = readOptions(options, rankGeeOptions);
  const data = regressionData(x, y);
  const members = readClusters(clusters, data.x);
  const fit = fitRankGee(data.x, data.y, members, settings);
  return requireDefined({ ...fit, warnings: [...fit.warnings, ...fewClusterWarnings(members)] }, "Rank GEE fit");
}

export function fitRankGee(
  x: Dense,
  y: Float64Array,
  clusters: Clusters,
  settings: SettingsOf<typeof rankGeeOptions>,
): RankGeeFit {
  const { correlation, scores } = settings;
  const first = fitRanks(x, y, settings);
  const { total, pairs } = pairProducts(first.scores, clusters, correlation);
  const rho =
    fixedRho(settings) ?? (total > 0 ? clamp(total / pairs / (sumOfSquares(first.scores) / x.rows), 0, 0.95) : 0);

  const working = { correlation, rho, symmetric: true };
  const { intercept } = medianIntercept(first.centred, y, first.slopes);
  const response = dense(
    x.rows,
    1,
    y.map((value) => value - intercept),
  );
  const fit = fitRanks(whiten(first.centred, clusters, working), whiten(response, clusters, working).data, {
    ...settings,
    start: undefined,
  });

  const tau = scores === "wilcoxon" ? estimateTau(fit, x.columns) : null;
  const usesTau = settings.covariance ? settings.covariance === "tau" : scores === "wilcoxon";
  const bread = usesTau ? scale(choleskyInverse(fit.lower), requireTau(tau, scores, "weights")) : weightedInverse(fit);
  return {
    ...medianIntercept(x, y, fit.slopes),
    dispersion: fit.dispersion,
    iterations: fit.iterations,
    ...reportCovariance(clusterSandwich(bread, fit.centred, fit.scores, clusters)),
    tau,
    rho,
    warnings: [...new Set([...first.warnings, ...fit.warnings, ...(usesTau ? [] : [WEIGHTS_WARNING])])],
  };
}
