import { requireWithinLimit } from "../../../inference/limits.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import * as linear from "../../../numerics/linear/index.js";

/** The estimate is a p × p matrix, and inverting it takes time O(p³). */
const MAX_COLUMNS = 3000;
const SMALLEST_EIGENVALUE = 0.001;

/**
 * The inverse, or its symmetric root, of a covariance matrix estimated by adaptive thresholding (Cai and Liu 2011).
 * `lifted` says that the estimate was not positive definite until a constant was added to its diagonal.
 */
export function thresholdedInverse(residuals: Dense, delta: number, root: boolean): { matrix: Dense; lifted: boolean } {
  const instead = 'Give precision, or use transform "none".';
  requireWithinLimit(residuals.columns, MAX_COLUMNS, "Columns of the covariance matrix to invert", instead);
  const estimate = thresholdedCovariance(residuals, delta);
  const { lower } = linear.tryCholesky(estimate);
  if (lower) {
    const inverse = linear.choleskyInverse(lower);
    return { matrix: root ? linear.symmetricRoot(inverse) : inverse, lifted: false };
  }
  const eigen = linear.symmetricEigen(estimate);
  const least = eigen.values[estimate.rows - 1];
  const matrix = linear.spectralFunction(eigen, (value) => (value - least + SMALLEST_EIGENVALUE) ** (root ? -0.5 : -1));
  return { matrix, lifted: true };
}

/** Zeroes each covariance that is within δ·√(log p) of its own standard errors from 0. */
function thresholdedCovariance(residuals: Dense, delta: number): Dense {
  const { rows: n, columns: p } = residuals;
  const squares = residuals.data.map((value) => value * value);
  const fourth = linear.crossProduct(dense(n, p, squares)).data;
  const entries = linear.crossProduct(residuals).data.map((total, at) => {
    const entry = total / n;
    const threshold = delta * Math.sqrt((Math.max(0, fourth[at] / n - entry * entry) * Math.log(p)) / n);
    return at % (p + 1) !== 0 && Math.abs(entry) < threshold ? 0 : entry;
  });
  return dense(p, p, entries);
}
