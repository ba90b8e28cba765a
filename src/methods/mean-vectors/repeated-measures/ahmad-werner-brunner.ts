import { asMatrix, type MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { chiSquared } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import * as linear from "../../../numerics/linear/index.js";
import { withinOptions, withinScores } from "./within.js";

export type AhmadWernerBrunnerOptions = OptionsOf<typeof withinOptions>;

/** `epsilon` is the degrees of freedom over the number of contrasts. It is not bounded, and can exceed 1. */
export type AhmadWernerBrunnerResult = TestResult<{ epsilon: number; dimension: number }, { df: number }>;

/**
 * Tests whether one sample of repeated measures has mean 0 along the given contrasts: Ahmad, Werner and Brunner (2008),
 * as stated by Chi et al. (2012), section 4.4. Time O(N²p), memory O(N²).
 *
 * @example ahmadWernerBrunnerTest([[1, 2, 4], [2, 2, 5], [0, 3, 3], [4, 4, 3]], { withinContrast: "profile" }).pValue
 */
export function ahmadWernerBrunnerTest(y: MatrixLike, options?: AhmadWernerBrunnerOptions): AhmadWernerBrunnerResult {
  const { withinContrast } = readOptions(options, withinOptions);
  const outcomes = asMatrix(y, "y", { minRows: 2, borrow: true });
  const { scores, dimension, negligible } = withinScores(outcomes, withinContrast);
  const n = scores.rows;
  // Under the null hypothesis the rows are already centred, so their raw inner products estimate both traces.
  const { gram, mean } = linear.gramAndMean(scores);
  const total = linear.trace(gram);
  if (total <= negligible)
    throw new TwosampleError("Every row of y is 0 along the contrasts, so there is nothing to test.");

  const products = gram.data.map((product) => product / total);
  let [squaredTrace, traceOfSquare] = [0, 0];
  for (let i = 0; i < n; i++) {
    for (let k = 0; k < i; k++) {
      squaredTrace += products[i * n + i] * products[k * n + k];
      traceOfSquare += products[i * n + k] ** 2;
    }
  }
  if (traceOfSquare <= 1e-26 * squaredTrace) {
    throw new TwosampleError(
      "The rows of y are all orthogonal, so the degrees of freedom cannot be estimated. More are needed.",
    );
  }
  const statistic = (n * n * linear.sumOfSquares(mean)) / total;
  const df = ((n / (n - 1)) * squaredTrace) / traceOfSquare;
  return testResult({
    method: "Ahmad-Werner-Brunner test",
    statistic,
    statisticName: "T",
    df,
    pValue: chiSquared.sf(df * statistic, df),
    details: { epsilon: df / dimension, dimension },
    warnings: [],
  });
}
