import type { MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { normal } from "../../../numerics/distributions/index.js";
import { sumOfSquares, type Centred } from "../../../numerics/linear/index.js";
import { normalTraceOfSquare, nullDeviation, residualTraces, skewWarnings } from "../traces.js";
import { compareTwo, pooledShift, type MeanVectorResult } from "./comparison.js";
import { calibrate, narrowRows, PERMUTE, recompute, relabellingOptions } from "./relabelling.js";

export type BaiSaranadasaOptions = OptionsOf<typeof relabellingOptions>;

/** An unbiased estimate of the squared distance between the means, and its variance under the null hypothesis. */
export type MeanDistanceResult = MeanVectorResult<{ distance: number; variance: number }>;

/**
 * Tests two mean vectors by their squared distance, assuming a common covariance matrix: Bai and Saranadasa (1996).
 * There may be more variables than rows. Time O(N·p·min(N, p)).
 *
 * @example baiSaranadasaTest([[1, 2, 0], [2, 1, 1], [4, 4, 0]], [[3, 6, 2], [5, 5, 4], [6, 9, 3]]).pValue
 */
export function baiSaranadasaTest(x: MatrixLike, y: MatrixLike, options?: BaiSaranadasaOptions): MeanDistanceResult {
  const settings = readOptions(options, relabellingOptions);
  const { groups, residuals, fields } = compareTwo(x, y, { borrow: true });
  const { statistic, effectiveDf, ...details } = standardisedDistance(residuals);
  const calibrated = calibrate(residuals, settings, {
    method: "Bai-Saranadasa test",
    unequalCovariances: "valid-if-balanced",
    statistic,
    formula: () => ({ pValue: normal.sf(statistic), warnings: skewWarnings(effectiveDf, PERMUTE) }),
    relabelled: () => recompute(narrowRows(groups), groups[0].rows, (dealt) => standardisedDistance(dealt).statistic),
  });
  return testResult({ ...calibrated, statisticName: "z", ...fields, details });
}

function standardisedDistance(
  residuals: Centred,
): Record<"statistic" | "distance" | "variance" | "effectiveDf", number> {
  const { groups } = residuals;
  const { shift, df } = pooledShift(residuals, 2);
  const { trace, traceOfSquare } = residualTraces(residuals, df);
  const squared = normalTraceOfSquare(trace, traceOfSquare, df);
  const unit = 1 / groups[0].rows + 1 / groups[1].rows;
  const distance = unit * (sumOfSquares(shift) - trace);
  const variance = (2 * unit * unit * squared * (df + 1)) / df;
  return { statistic: distance / nullDeviation(variance), distance, variance, effectiveDf: (trace * trace) / squared };
}
