import type { LabelsLike, MatrixLike, VectorLike } from "../../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../../inference/options.js";
import { requireDefined } from "../../../../inference/result.js";
import { dense } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import * as linear from "../../../../numerics/linear/index.js";
import { mean, variance } from "../../../../numerics/summary.js";
import { decompose, regressionData, reportCovariance } from "../regression/design.js";
import { clusterSandwich, correlationOptions, fewClusterWarnings, fixedRho } from "./working-correlation.js";
import { pairProducts, readClusters, whiten } from "./working-correlation.js";

const MAX_ITERATIONS = 500;
const INSTEAD = 'Give rho, or use correlation: "independence".';

export type GeeOptions = OptionsOf<typeof correlationOptions>;

export interface GeeFit {
  /** The slopes, to which `covariance` and `standardErrors` also refer. */
  coefficients: number[];
  intercept: number;
  residuals: number[];
  covariance: number[][];
  standardErrors: number[];
  rho: number;
  /** The residual variance. */
  scale: number;
  warnings: string[];
}

/**
 * A linear regression for clustered data by Liang and Zeger's (1986) estimating equations, with sandwich standard
 * errors. Give `x` no intercept column. A cluster's rows need not be adjacent, and their order is their order in
 * time. Gong (2011), section 5.2. Time O(np²) an iteration.
 *
 * @example geeFit([1, 2, 1, 2, 1, 2, 1, 2], [3, 5, 1, 2, 4, 7, 2, 5], [1, 1, 2, 2, 3, 3, 4, 4]).standardErrors
 */
export function geeFit(x: MatrixLike, y: VectorLike, clusters: LabelsLike, options?: GeeOptions): GeeFit {
  const settings = readOptions(options, correlationOptions);
  const { correlation } = settings;
  const data = regressionData(x, y);
  const members = readClusters(clusters, data.x);
  const { rows: n, columns: p } = data.x;
  const [centred, origin] = [linear.centreColumns(data.x), mean(data.y)];
  const design = linear.stackColumns([centred, dense(n, 1, new Float64Array(n).fill(1))]);
  const response = data.y.map((value) => value - origin);
  const fixed = fixedRho(settings);

  for (let iteration = 0, rho = fixed ?? 0; iteration < MAX_ITERATIONS; iteration++) {
    const working = { correlation, rho, symmetric: false };
    const whitened = whiten(design, members, working);
    const decomposition = decompose(whitened);
    const fit = linear.leastSquares(decomposition, whiten(dense(n, 1, response), members, working).data);
    const residuals = linear.subtractVectors(response, linear.multiplyVector(design, fit.coefficients));
    const scale = linear.sumOfSquares(residuals) / (n - p - 1);
    if (fixed === undefined) {
      const { total, pairs } = pairProducts(residuals, members, correlation);
      if (pairs <= p + 1 || scale <= 1e-26 * variance(response)) {
        throw new TwosampleError(`rho cannot be estimated: the fit is perfect, or the clusters too small. ${INSTEAD}`);
      }
      const previous = rho;
      rho = total / (scale * (pairs - p - 1));
      // When the residuals are tiny beside y, rounding alone moves rho by more than the first tolerance.
      if (Math.abs(rho - previous) > (iteration < 100 ? 1e-12 : 1e-8)) continue;
    }
    const covariance = clusterSandwich(linear.choleskyInverse(decomposition.lower), whitened, fit.residuals, members);
    const coefficients = Array.from(fit.coefficients.subarray(0, p));
    const intercept = origin + fit.coefficients[p] - linear.dot(linear.columnMeans(data.x), coefficients);
    const errors = reportCovariance(linear.block(covariance, 0, 0, p, p));
    const warnings = fewClusterWarnings(members);
    const result = { coefficients, intercept, residuals: Array.from(residuals), ...errors, rho, scale, warnings };
    return requireDefined(result, "GEE fit");
  }
  throw new TwosampleError(`rho did not settle in ${MAX_ITERATIONS} iterations. ${INSTEAD}`);
}
