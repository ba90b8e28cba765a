import type { MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { normal } from "../../../numerics/distributions/index.js";
import { stackRows, sumOfSquares, type Centred } from "../../../numerics/linear/index.js";
import { residualVariances } from "../pooling.js";
import { excessTraceOfSquare, nullDeviation, residualTraces } from "../traces.js";
import { compareOneOrTwo, pooledShift, type MeanVectorResult } from "./comparison.js";
import { calibrate, recompute, relabellingOptions } from "./relabelling.js";

export type SrivastavaDuOptions = OptionsOf<typeof relabellingOptions>;

/** The sum of the columns' squared t statistics, and tr R² of the pooled correlation matrix. */
export type SrivastavaDuResult = MeanVectorResult<{ sumOfSquares: number; traceOfSquare: number }>;

/** With fewer degrees of freedom, a squared t statistic has tails far heavier than the variance formula allows. */
const FEW_DF = 10;

/**
 * Tests two mean vectors, or one when `y` is null, by the sum of the columns' squared t statistics, so the columns'
 * units do not matter: Srivastava and Du (2008). There may be more variables than rows. Time O(N·p·min(N, p)).
 *
 * @example srivastavaDuTest([[1, 2, 0], [2, 1, 1], [4, 4, 0]], [[3, 6, 2], [5, 5, 4], [6, 9, 3]]).pValue
 */
export function srivastavaDuTest(
  x: MatrixLike,
  y: MatrixLike | null,
  options?: SrivastavaDuOptions,
): SrivastavaDuResult {
  const settings = readOptions(options, relabellingOptions);
  const { groups, residuals, fields } = compareOneOrTwo(x, y);
  const { statistic, df, ...details } = standardisedSum(residuals);
  const warnings = df < FEW_DF ? [`With only ${df} degrees of freedom, the p-value is likely to be too small.`] : [];
  const calibrated = calibrate(residuals, settings, {
    method: "Srivastava-Du test",
    unequalCovariances: "valid-if-balanced",
    statistic,
    formula: () => ({ pValue: normal.sf(statistic), warnings }),
    relabelled: () => recompute(stackRows(groups), groups[0].rows, (dealt) => standardisedSum(dealt).statistic),
  });
  return testResult({ ...calibrated, statisticName: "z", ...fields, details });
}

function standardisedSum(residuals: Centred): { statistic: number; df: number } & SrivastavaDuResult["details"] {
  const { shift, df } = pooledShift(residuals, 3);
  const p = shift.length;
  const factors = residualVariances(residuals, df).map((variance) => 1 / Math.sqrt(variance));
  const total = sumOfSquares(shift.map((value, j) => value * factors[j]));
  const { traceOfSquare } = residualTraces({ ...residuals, factors }, df);
  const variance = 2 * excessTraceOfSquare(p, traceOfSquare, df) * (1 + traceOfSquare / p ** 1.5);
  return { statistic: (total - (df * p) / (df - 2)) / nullDeviation(variance), df, sumOfSquares: total, traceOfSquare };
}
