import type { MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { severalMatrices } from "../../../inference/samples.js";
import { fromRows, toRows } from "../../../numerics/dense.js";
import { normal } from "../../../numerics/distributions/index.js";
import { centred, crossProduct, sumOfSquares } from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import { groupTraces, nullDeviation, skewWarnings, unbiasedTraceOfSquare } from "../traces.js";
import { combineAboutMean, groupContrastOption, groupWeights } from "./hypothesis.js";

export const zhouGuoZhangOptions = { contrast: groupContrastOption };

export type ZhouGuoZhangOptions = OptionsOf<typeof zhouGuoZhangOptions>;

/** An unbiased estimate of the weighted squared distance from the null hypothesis, and its variance there. */
export type ZhouGuoZhangResult = TestResult<{ distance: number; variance: number }>;

/**
 * Tests a linear hypothesis about the mean vectors of groups whose covariance matrices may differ, by plain squared
 * distance: Zhou, Guo and Zhang (2017). Each group needs four rows. Time O(N·p·min(N, p)).
 *
 * @example zhouGuoZhangTest([[[1, 2], [2, 1], [4, 4], [0, 1]], [[3, 6], [5, 5], [6, 9], [4, 3]]]).pValue
 */
export function zhouGuoZhangTest(groups: readonly MatrixLike[], options?: ZhouGuoZhangOptions): ZhouGuoZhangResult {
  const { contrast } = readOptions(options, zhouGuoZhangOptions);
  const samples = severalMatrices(groups, { minRows: 4, minGroups: contrast === undefined ? 2 : 1, borrow: true });
  const sizes = samples.map(({ rows }) => rows);
  const weights = groupWeights(sizes, contrast);
  const h = toRows(crossProduct(weights));
  const { groups: traces, products } = groupTraces(centred(samples));

  const effects = combineAboutMean(weights, fromRows(traces.map(({ mean }) => mean)));
  const noise = sum(traces.map(({ trace }, i) => (h[i][i] * trace) / sizes[i]));
  const distance = sumOfSquares(effects.data) - noise;
  const term = (i: number, j: number): number =>
    i === j ? unbiasedTraceOfSquare(traces[i]) / (sizes[i] * (sizes[i] - 1)) : products[i][j] / (sizes[i] * sizes[j]);
  const variance = 2 * sum(h.flatMap((entries, i) => entries.map((entry, j) => entry * entry * term(i, j))));
  const statistic = distance / nullDeviation(variance);
  return testResult({
    method: "Zhou-Guo-Zhang test",
    statistic,
    statisticName: "z",
    pValue: normal.sf(statistic),
    details: { distance, variance },
    warnings: skewWarnings((2 * noise * noise) / variance, "Treat it as rough."),
  });
}
