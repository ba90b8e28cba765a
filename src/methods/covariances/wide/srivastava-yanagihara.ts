import type { MatrixLike } from "../../../inference/input.js";
import { flag, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import type { Dense } from "../../../numerics/dense.js";
import { chiSquared } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import * as linear from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import { groupTraces, normalTraceOfSquare, residualTraces } from "../../mean-vectors/traces.js";
import { readResiduals } from "./residuals.js";
import { distanceWarnings } from "./warnings.js";

export const srivastavaYanagiharaOptions = {
  correction: flag(false, "Restore the factor that the R package UHDtst omits, so that the units do not matter."),
};

export type SrivastavaYanagiharaOptions = OptionsOf<typeof srivastavaYanagiharaOptions>;
/** `ratios` estimates p·tr Σ²/(tr Σ)² for x and for y. It is 1 when all the eigenvalues are equal. */
export type SrivastavaYanagiharaResult = TestResult<{ ratios: [number, number] }, { df: number }>;

/**
 * Tests whether two normal samples' covariance matrices are equal by how widely their eigenvalues spread. It cannot see
 * a change of overall scale. Srivastava and Yanagihara (2010). The default repeats the comparator of Ding, Hu and Wang
 * (2024), which depends on the data's units: prefer `correction: true`. Time O(N·p·min(N, p)).
 *
 * @example srivastavaYanagiharaTest([[1, 3], [2, 2], [0, 4], [3, 4], [1, 5]], [[4, 1], [9, 7], [0, 2], [5, 9], [2, 0]], { correction: true }).pValue
 */
export function srivastavaYanagiharaTest(
  x: MatrixLike,
  y: MatrixLike,
  options?: SrivastavaYanagiharaOptions,
): SrivastavaYanagiharaResult {
  const { correction } = readOptions(options, srivastavaYanagiharaOptions);
  const { samples, unit } = readResiduals(x, y);
  const p = samples[0].columns;
  const [first, second] = samples.map((sample, g) => ratio(sample, "xy"[g]));
  const { a2, a3, a4 } = pooledMoments(samples, correction ? undefined : unit);
  const variance = sum(
    samples.map(
      ({ rows }) => (4 / (rows - 1) ** 2) * (a2 * a2 + ((2 * (rows - 1)) / p) * (a2 ** 3 - 2 * a2 * a3 + a4)),
    ),
  );
  if (!(variance > 0)) {
    throw new TwosampleError(
      `The statistic's variance is estimated as 0 or less. Use ${correction ? "liChenCovarianceTest" : "correction: true"}.`,
    );
  }
  const statistic = (first - second) ** 2 / variance;
  return testResult({
    method: `Srivastava-Yanagihara test of equal covariance matrices${correction ? "" : ", as in UHDtst"}`,
    statistic,
    statisticName: "chi-squared",
    df: 1,
    pValue: chiSquared.sf(statistic, 1),
    details: { ratios: [first, second] },
    warnings: [
      ...(correction ? [] : ["This form depends on the data's units. Set correction: true for one that does not."]),
      ...distanceWarnings(groupTraces(linear.centred(samples)).groups),
    ],
  });
}

function ratio(residuals: Dense, name: string): number {
  const df = residuals.rows - 1;
  const { trace, traceOfSquare } = residualTraces(residuals, df);
  if (!(trace * trace > 0)) throw new TwosampleError(`${name} does not vary, so its eigenvalues have no spread.`);
  return (residuals.columns * normalTraceOfSquare(trace, traceOfSquare, df)) / (trace * trace);
}

/** Estimates of aₖ = tr Σᵏ/p, in units that make a₁ = 1. Given the data's `unit`, a₄ has 1 where a₃ belongs. */
function pooledMoments(samples: readonly Dense[], unit?: number): { a2: number; a3: number; a4: number } {
  const stacked = linear.stackRows(samples);
  const [f, p] = [stacked.rows - 2, stacked.columns];
  const products = linear.smallerGram(stacked);
  const a1 = linear.trace(products) / (f * p);
  const scatter = linear.scale(products, 1 / a1);
  const square = linear.gram(scatter);
  const a2 = (linear.trace(square) - f * p * p) / (p * (f - 1) * (f + 2));
  const a3 =
    (linear.dot(square.data, scatter.data) / p - 3 * f * (f + 1) * p * a2 - f * p * p) / (f * (f * f + 3 * f + 4));
  const third = unit === undefined ? a3 : (a1 * unit * unit) ** -3;
  const lower =
    2 * (2 * f * f + 6 * f + 9) * p * third +
    2 * (3 * f + 2) * p * p * a2 +
    (2 * f * f + 5 * f + 7) * p * a2 * a2 +
    p ** 3;
  const a4 = (linear.sumOfSquares(square.data) / (f * p) - lower) / (f ** 3 + 6 * f * f + 21 * f + 18);
  return { a2, a3, a4 };
}
