import type { MatrixLike } from "../../../inference/input.js";
import { choice, readOptions, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { normal } from "../../../numerics/distributions/index.js";
import { centredTimes, subtractVectors, sumOfSquares } from "../../../numerics/linear/index.js";
import { groupTraces, normalTraceOfSquare, nullDeviation, skewWarnings, unbiasedTraceOfSquare } from "../traces.js";
import type { GroupTraces, Traces } from "../traces.js";
import type { MeanDistanceResult } from "./bai-saranadasa.js";
import { compareTwo } from "./comparison.js";
import { calibrate, narrowRows, PERMUTE, recompute, relabellingOptions } from "./relabelling.js";

export const chenQinOptions = {
  variance: choice(
    ["leave-out", "unbiased", "pooled"],
    'How tr Σ² is estimated. "leave-out" is as published, and changes when a constant is added to the data; ' +
      '"unbiased" does not; "pooled" assumes a common covariance matrix.',
  ),
  ...relabellingOptions,
};

export type ChenQinOptions = OptionsOf<typeof chenQinOptions>;

type Estimator = SettingsOf<typeof chenQinOptions>["variance"];

const LEAST_ROWS = { "leave-out": 3, unbiased: 4, pooled: 2 };

/**
 * Tests two mean vectors by their squared distance when the covariance matrices may differ: Chen and Qin (2010).
 * There may be more variables than rows. Time O(N·p·min(N, p)).
 *
 * @example chenQinTest([[1, 2], [2, 1], [4, 4], [0, 1]], [[3, 6], [5, 5], [6, 9], [4, 3]], { variance: "unbiased" })
 */
export function chenQinTest(x: MatrixLike, y: MatrixLike, options?: ChenQinOptions): MeanDistanceResult {
  const settings = readOptions(options, chenQinOptions);
  const estimator = settings.variance;
  const { groups, residuals, fields } = compareTwo(x, y, { minRows: LEAST_ROWS[estimator], borrow: true });
  const traces = groupTraces(residuals);
  const statistic = standardised(traces, estimator);
  const details = { distance: squaredDistance(traces), variance: nullVariance(traces, estimator) };
  const noise = traces.groups.reduce((total, { trace, rows }) => total + trace / rows, 0);
  const calibrated = calibrate(residuals, settings, {
    method: "Chen-Qin test",
    unequalCovariances: "valid",
    statistic,
    formula: () => ({
      pValue: normal.sf(statistic),
      warnings: isInflated(traces, estimator)
        ? [`The means are far from 0, which inflates the "leave-out" variance and costs power. Use "unbiased".`]
        : skewWarnings((2 * noise * noise) / details.variance, PERMUTE),
    }),
    relabelled: () =>
      recompute(narrowRows(groups), groups[0].rows, (dealt) => standardised(groupTraces(dealt), estimator)),
  });
  return testResult({ ...calibrated, statisticName: "z", ...fields, details });
}

function standardised(traces: Traces, estimator: Estimator): number {
  return squaredDistance(traces) / nullDeviation(nullVariance(traces, estimator));
}

export function squaredDistance({ groups: [x, y] }: Traces): number {
  return sumOfSquares(subtractVectors(x.mean, y.mean)) - x.trace / x.rows - y.trace / y.rows;
}

export function nullVariance({ groups: [x, y], products }: Traces, estimator: Estimator): number {
  const [a, b] = [x.rows - 1, y.rows - 1];
  const combine = (first: number, second: number, cross: number): number =>
    (2 * first) / (x.rows * a) + (2 * second) / (y.rows * b) + (4 * cross) / (x.rows * y.rows);
  if (estimator !== "pooled") {
    const estimate = estimator === "unbiased" ? unbiasedTraceOfSquare : leaveOutTraceOfSquare;
    return combine(estimate(x), estimate(y), products[0][1]);
  }
  const df = a + b;
  const squares = a * a * x.traceOfSquare + 2 * a * b * products[0][1] + b * b * y.traceOfSquare;
  const pooled = normalTraceOfSquare((a * x.trace + b * y.trace) / df, squares / (df * df), df);
  return combine(pooled, pooled, pooled);
}

/**
 * The mean over j ≠ k of xⱼᵀ(xₖ − x̄₍ⱼₖ₎)·xₖᵀ(xⱼ − x̄₍ⱼₖ₎). In residuals r, xₖ − x̄₍ⱼₖ₎ is ((n − 1)rₖ + rⱼ)/(n − 2), and
 * since they add up to 0 the double sum collapses.
 */
export function leaveOutTraceOfSquare({
  rows: n,
  mean,
  residuals,
  squaredLengths,
  trace,
  traceOfSquare,
}: GroupTraces): number {
  const leading = (n - 1) ** 4 * traceOfSquare + ((n - 1) * trace) ** 2;
  let total = leading;
  centredTimes(residuals, mean).forEach((alongMean, j) => {
    const alongRow = alongMean + squaredLengths[j];
    total += n * alongRow * (2 * (n - 1) * alongMean - n * alongRow);
  });
  // Orthogonal rows give 0, which rounding must not turn into a tiny variance.
  if (leading < Infinity && Math.abs(total) <= 1e-13 * leading) return 0;
  return total / (n * (n - 1) * (n - 2) ** 2);
}

function isInflated(traces: Traces, estimator: Estimator): boolean {
  if (estimator !== "leave-out" || traces.groups.some(({ rows }) => rows < LEAST_ROWS.unbiased)) return false;
  return nullVariance(traces, estimator) > 1.5 * nullVariance(traces, "unbiased");
}
