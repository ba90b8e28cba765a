import type { MatrixLike } from "../../../inference/input.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { normal } from "../../../numerics/distributions/index.js";
import { groupTraces, nullDeviation, unbiasedTraceOfSquare } from "../../mean-vectors/traces.js";
import { readCentred } from "./residuals.js";
import { distanceWarnings } from "./warnings.js";

/** `tracesOfSquares` estimates tr Σ² for x and for y. */
export type LiChenResult = TestResult<{ tracesOfSquares: [number, number] }, { estimate: number }>;

/**
 * Tests whether two covariance matrices are equal by an unbiased estimate of the sum of the squared differences of
 * their entries. It suits many small differences. Li and Chen (2012). Time O(N·p·min(N, p)).
 *
 * @example liChenCovarianceTest([[1, 3], [2, 2], [0, 4], [3, 4], [1, 5]], [[4, 1], [9, 7], [0, 2], [5, 9], [2, 0]]).pValue
 */
export function liChenCovarianceTest(x: MatrixLike, y: MatrixLike): LiChenResult {
  const { sets, unit } = readCentred(x, y, (samples) => [samples]);
  const { groups, products } = groupTraces(sets[0]);
  const [first, second] = groups.map(unbiasedTraceOfSquare);
  const distance = first + second - 2 * products[0][1];
  const statistic = distance / nullDeviation(((2 * first) / groups[1].rows + (2 * second) / groups[0].rows) ** 2);
  const restored = (value: number): number => value * unit * unit * unit * unit;
  return testResult({
    method: "Li-Chen test of equal covariance matrices",
    statistic,
    statisticName: "z",
    pValue: normal.sf(statistic),
    estimand: "the sum of the squared differences of the covariances",
    estimate: restored(distance),
    details: { tracesOfSquares: [restored(first), restored(second)] },
    warnings: distanceWarnings(groups),
  });
}
