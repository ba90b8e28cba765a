import type { MatrixLike } from "../../../inference/input.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { largestDifference, nullCentre, type MaxEntry } from "./max-entry.js";
import { readResiduals } from "./residuals.js";

export type CaiLiuXiaCovarianceResult = TestResult<MaxEntry>;

/**
 * Tests whether two covariance matrices are equal by the largest standardised difference between their entries. It
 * suits a few large differences. Cai, Liu and Xia (2013). Time O(N·p²), with N·p² at most 10¹²; memory O(N·p).
 *
 * @example caiLiuXiaCovarianceTest([[1, 3], [2, 2], [0, 4], [3, 4], [1, 5]], [[4, 1], [9, 7], [0, 2], [5, 9], [2, 0]]).pValue
 */
export function caiLiuXiaCovarianceTest(x: MatrixLike, y: MatrixLike): CaiLiuXiaCovarianceResult {
  const { samples } = readResiduals(x, y);
  const details = largestDifference(samples, 0);
  const statistic = details.maxEntry - nullCentre(samples[0].columns);
  const [fewer, more] = samples.map(({ rows }) => rows).sort((a, b) => a - b);
  const isLiberal = fewer < 30 || more >= 2 * fewer;
  return testResult({
    method: "Cai-Liu-Xia test of equal covariance matrices",
    statistic,
    statisticName: "centred maximum",
    pValue: -Math.expm1(-Math.exp(-statistic / 2) / Math.sqrt(8 * Math.PI)),
    details,
    warnings: isLiberal
      ? ["With under 30 rows in a group, or very unequal groups, this rejects too often. Use liChenCovarianceTest."]
      : [],
  });
}
