import { symmetricPValue } from "../../../inference/alternative.js";
import type { MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { normal } from "../../../numerics/distributions/index.js";
import { tailOption } from "../tail.js";
import { normalTraceOfSquare, nullDeviation, skewWarnings } from "../traces.js";
import { modelOptions, modelTraces } from "./model.js";

export const srivastavaFujikoshiOptions = { ...modelOptions, alternative: tailOption };

export type SrivastavaFujikoshiOptions = OptionsOf<typeof srivastavaFujikoshiOptions>;

export type SrivastavaFujikoshiResult = TestResult<{ hypothesisDf: number; errorDf: number; dimension: number }>;

/** With fewer, Table VIII of Chi et al. (2012) shows sizes of 6% to 12%. */
const FEW_DF = 10;

/**
 * Tests the hypothesis of `unirepTest` by the excess of the hypothesis trace over its null mean, against the normal
 * curve: Srivastava and Fujikoshi (2006). It needs many subjects as well as many outcomes. Time O(N·p·min(N, p)).
 *
 * @example srivastavaFujikoshiTest([[1, 2, 4], [2, 2, 5], [0, 3, 3], [4, 4, 3], [5, 3, 4]], { groups: [1, 1, 1, 2, 2] })
 */
export function srivastavaFujikoshiTest(
  y: MatrixLike,
  options?: SrivastavaFujikoshiOptions,
): SrivastavaFujikoshiResult {
  const { alternative, ...model } = readOptions(options, srivastavaFujikoshiOptions);
  const { hypothesis, trace, traceOfSquare, hypothesisDf, errorDf, dimension } = modelTraces(y, model, 2);
  const variance = 2 * (1 / hypothesisDf + 1 / errorDf) * normalTraceOfSquare(trace, traceOfSquare, errorDf);
  const statistic = (hypothesis - trace) / nullDeviation(variance);
  return testResult({
    method: "Srivastava-Fujikoshi test",
    statistic,
    statisticName: "z",
    pValue: symmetricPValue(statistic, alternative, normal.sf),
    alternative,
    details: { hypothesisDf, errorDf, dimension },
    warnings:
      errorDf < FEW_DF
        ? [`With only ${errorDf} error degrees of freedom, the p-value is likely to be too small. Use unirepTest.`]
        : skewWarnings((2 * trace * trace) / variance, "Use unirepTest."),
  });
}
