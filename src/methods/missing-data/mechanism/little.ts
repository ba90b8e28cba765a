import { asMatrix, type MatrixLike } from "../../../inference/input.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { chiSquared } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { add, cholesky, column, outer, squaredMahalanobis, submatrix } from "../../../numerics/linear/index.js";
import { mean, sum, variance } from "../../../numerics/summary.js";
import { readPatterns, type Pattern } from "../pattern.js";
import { fitNormal, summarisePattern } from "./em.js";
import { sharedFactor, twoSteps } from "./two-step.js";

export type LittleMcarResult = TestResult<
  {
    /** The number of patterns of missing values, the complete one included. */
    patterns: number;
    /** The steps of the EM algorithm; 0 when all incomplete rows lack the same columns, which needs none. */
    iterations: number;
  },
  { df: number }
>;

/**
 * Little's (1988) test of whether values are missing completely at random, for any pattern: do the rows of each
 * pattern have the mean that was fitted to all rows? It does not compare spreads. The fit is by the EM algorithm, in
 * at most 10,000 steps of time O(Np² + p³) or less; a step of over 2e9 operations is refused.
 *
 * @example littleMcarTest([[1, 2], [2, 5], [4, 6], [3, 3], [5, null], [7, null], [null, 4], [null, 1]]).pValue
 */
export function littleMcarTest(data: MatrixLike): LittleMcarResult {
  const matrix = asMatrix(data, "data", { allowMissing: true });
  const { patterns, warnings } = readPatterns([matrix], ["data"]);
  const p = matrix.columns;
  const df = sum(patterns.map(({ missing }) => p - missing.length)) - p;
  if (patterns.length === 1) throw new TwosampleError("data has no incomplete row, so there is nothing to test.");
  if (df === 0) throw new TwosampleError("No two patterns of missing values share a column, so none can be compared.");

  const standard = standardise(matrix);
  const isTwoStep = patterns.length === 2 && patterns[0].missing.length === 0;
  const { statistic, iterations, converged } = (isTwoStep ? closedForm : iterated)(standard, patterns);
  if (!converged) {
    warnings.push(`The EM algorithm had not settled after ${iterations} steps. Drop the columns missing most often.`);
  }
  return testResult({
    method: "Little's test of missing completely at random",
    statisticName: "d²",
    statistic,
    df,
    pValue: chiSquared.sf(statistic, df),
    details: { patterns: patterns.length, iterations },
    warnings,
  });
}

interface Distance {
  statistic: number;
  iterations: number;
  converged: boolean;
}

/** Equation A.4 of Shutoh, Nishiyama and Hyodo. */
function closedForm(data: Dense, patterns: readonly Pattern[]): Distance {
  const shared = data.columns - patterns[1].missing.length;
  const rows = sum(patterns.map((pattern) => pattern.rows[0].length));
  if (rows <= shared) {
    throw new TwosampleError(`data has ${rows} rows, too few for the covariance matrix of ${shared} shared columns.`);
  }
  const { sharedColumns, scatters, gap } = twoSteps(data, patterns);
  const lower = sharedFactor(add(add(scatters[0], scatters[1]), outer(gap)), sharedColumns, "the rows");
  return { statistic: rows * squaredMahalanobis(lower, gap), iterations: 0, converged: true };
}

function iterated(data: Dense, patterns: readonly Pattern[]): Distance {
  const summaries = patterns.map((pattern) => summarisePattern(data, pattern));
  const fit = fitNormal(summaries, data.columns);
  const distances = summaries.map(({ observed, count, mean: own }) => {
    const gap = observed.map((j, k) => own[k] - fit.mean[j]);
    return count * squaredMahalanobis(cholesky(submatrix(fit.covariance, observed)), gap);
  });
  return { statistic: sum(distances), iterations: fit.iterations, converged: fit.converged };
}

/** This leaves d² as it is, and lets one tolerance serve for all columns. */
function standardise(data: Dense): Dense {
  const out = dense(data.rows, data.columns);
  for (let j = 0; j < data.columns; j++) {
    const values = column(data, j);
    const seen = values.filter((value) => !Number.isNaN(value));
    const [centre, spread] = [mean(seen), Math.sqrt(variance(seen))];
    if (!(spread > 0)) throw new TwosampleError(`Column ${j} of data has only one distinct value. Drop that column.`);
    values.forEach((value, i) => (out.data[i * data.columns + j] = (value - centre) / spread));
  }
  return out;
}
