import { requireWithinLimit } from "../../../inference/limits.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { centreColumns, columnMeans, crossProduct, identity, submatrix } from "../../../numerics/linear/index.js";
import { cholesky, choleskyInverse, choleskyLogDeterminant, tryCholesky } from "../../../numerics/linear/index.js";
import { multiply, transpose } from "../../../numerics/linear/index.js";
import { withProgress } from "../../../numerics/progress-meter.js";
import { sum } from "../../../numerics/summary.js";
import { observedColumns, type Pattern } from "../pattern.js";

/** All that the normal likelihood needs of the rows of one pattern. */
export interface PatternSummary {
  observed: number[];
  missing: number[];
  count: number;
  mean: Float64Array;
  /** Rows with the same sums of squares and products as the centred ones; fewer of them where possible. */
  spread: Dense;
}

export interface NormalFit {
  mean: Float64Array;
  covariance: Dense;
  iterations: number;
  converged: boolean;
}

const TOLERANCE = 1e-8;
const MAX_ITERATIONS = 10_000;
const MAX_STEP_WORK = 2e9;
const MAX_WORK = 2e11;

export function summarisePattern(data: Dense, pattern: Pattern): PatternSummary {
  const observed = observedColumns(pattern, data.columns);
  const values = submatrix(data, pattern.rows[0], observed);
  const mean = columnMeans(values);
  const centred = values.rows === 1 ? dense(0, observed.length) : centreColumns(values, mean);
  const lower = values.rows > observed.length ? tryCholesky(crossProduct(centred), 1e-6).lower : undefined;
  return { observed, missing: pattern.missing, count: values.rows, mean, spread: lower ? transpose(lower) : centred };
}

/** The maximum likelihood mean and covariance matrix of standardised columns, by the EM algorithm from 0 and I. */
export function fitNormal(summaries: readonly PatternSummary[], p: number): NormalFit {
  const rows = sum(summaries.map(({ spread }) => spread.rows + 1));
  const work = p * p * (p + rows) + sum(summaries.map(({ missing }) => missing.length ** 2 * p));
  requireWithinLimit(work, MAX_STEP_WORK, "Operations in one step of the EM algorithm", "Use fewer columns.");
  const most = Math.min(MAX_ITERATIONS, Math.floor(MAX_WORK / work));
  const filled = dense(rows, p);
  let fit: Pick<NormalFit, "mean" | "covariance"> = { mean: new Float64Array(p), covariance: identity(p) };
  let lower = identity(p);
  return withProgress("EM algorithm", most, (update) => {
    for (let iterations = 1; ; iterations++) {
      const next = step(summaries, fit.mean, choleskyInverse(lower), filled);
      const nextLower = requireRegular(next.covariance);
      // Where the likelihood is unbounded the entries settle too, but the determinant keeps falling.
      const converged =
        largestGap(next.mean, fit.mean) < TOLERANCE &&
        largestGap(next.covariance.data, fit.covariance.data) < TOLERANCE &&
        Math.abs(choleskyLogDeterminant(nextLower) - choleskyLogDeterminant(lower)) < 1e-5;
      [fit, lower] = [next, nextLower];
      if (converged || iterations === most) return { ...fit, iterations, converged };
      update(iterations);
    }
  });
}

/**
 * One step. With K = Σ⁻¹, the missing values m given the observed ones o have covariance K_mm⁻¹ and slopes
 * −K_mm⁻¹K_mo, so a pattern factors only a matrix of the size of its gap. `filled` is a buffer.
 */
function step(
  summaries: readonly PatternSummary[],
  mean: Float64Array,
  precision: Dense,
  filled: Dense,
): Pick<NormalFit, "mean" | "covariance"> {
  const p = mean.length;
  const [shift, unseen] = [new Float64Array(p), new Float64Array(p * p)];
  let [at, total] = [0, 0];
  for (const { observed, missing, count, mean: own, spread } of summaries) {
    const [first, root] = [at, Math.sqrt(count)];
    observed.forEach((j, k) => (filled.data[at + j] = root * (own[k] - mean[j])));
    at += p;
    for (let i = 0, from = 0; i < spread.rows; i++, at += p)
      for (const j of observed) filled.data[at + j] = spread.data[from++];
    if (missing.length > 0) {
      const conditional = choleskyInverse(cholesky(submatrix(precision, missing), "The fitted covariance matrix"));
      const slopes = multiply(conditional, submatrix(precision, missing, observed)).data;
      missing.forEach((j, a) => {
        for (let start = first; start < at; start += p) {
          let value = 0;
          for (let k = 0; k < observed.length; k++)
            value -= slopes[a * observed.length + k] * filled.data[start + observed[k]];
          filled.data[start + j] = value;
        }
        missing.forEach((k, b) => (unseen[j * p + k] += count * conditional.data[a * missing.length + b]));
      });
    }
    for (let j = 0; j < p; j++) shift[j] += root * filled.data[first + j];
    total += count;
  }
  const covariance = crossProduct(filled);
  for (let j = 0, entry = 0; j < p; j++) {
    for (let k = 0; k < p; k++, entry++) {
      covariance.data[entry] = (covariance.data[entry] + unseen[entry] - (shift[j] * shift[k]) / total) / total;
    }
  }
  return { mean: mean.map((value, j) => value + shift[j] / total), covariance };
}

function requireRegular(covariance: Dense): Dense {
  const { lower, singularColumn } = tryCholesky(covariance, 1e-9);
  if (lower) return lower;
  throw new TwosampleError(
    `The fitted covariance matrix is singular: column ${singularColumn} is a combination of earlier ones wherever ` +
      "they are observed together, as it must be if that happens in too few rows. Drop one of these columns.",
  );
}

function largestGap(a: Float64Array, b: Float64Array): number {
  return a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
}
