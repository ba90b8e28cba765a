import type { MatrixLike } from "../../../inference/input.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { normal } from "../../../numerics/distributions/index.js";
import { centred } from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import { excessTraceOfSquare, groupTraces, nullDeviation, type GroupTraces } from "../../mean-vectors/traces.js";
import { largestDifference, nullCentre, type MaxEntry } from "./max-entry.js";
import { readResiduals } from "./residuals.js";
import { distanceWarnings } from "./warnings.js";

/** A `maxEntry` above `screeningThreshold` adds p² to the statistic's numerator. */
export type ZhengResult = TestResult<MaxEntry & { screeningThreshold: number }>;

/** The limiting chance that the screen fires when the covariance matrices are equal, before its safety factor. */
const SCREENING_LEVEL = 0.015;

/**
 * Tests whether two covariance matrices are equal by the sum of the squared differences of their entries, with a bonus
 * if one difference stands out. The bonus depends on the data's units. This is the comparator ZLGY2020 of Ding, Hu and
 * Wang (2024); it has not been checked against software of Zheng et al. It costs what `caiLiuXiaCovarianceTest` does.
 *
 * @example zhengCovarianceTest([[1, 3], [2, 2], [0, 4], [3, 4], [1, 5]], [[4, 1], [9, 7], [0, 2], [5, 9], [2, 0]]).pValue
 */
export function zhengCovarianceTest(x: MatrixLike, y: MatrixLike): ZhengResult {
  const { samples, unit } = readResiduals(x, y);
  const largest = largestDifference(samples, 1);
  const { groups, products } = groupTraces(centred(samples));
  const [f1, f2, p] = [groups[0].rows - 1, groups[1].rows - 1, samples[0].columns];
  const df = f1 + f2;
  const pooledTrace = (f1 * groups[0].trace + f2 * groups[1].trace) / df;
  const pooledSquare = (f1 * f1 * products[0][0] + 2 * f1 * f2 * products[0][1] + f2 * f2 * products[1][1]) / (df * df);
  const deviation = nullDeviation((2 * (1 / f1 + 1 / f2) * excessTraceOfSquare(pooledTrace, pooledSquare, df)) ** 2);

  const safety = (Math.log(Math.log((df + 2) / 2)) - 1) ** 2 / 4 + 1;
  const screeningThreshold =
    safety * nullCentre(p) - 2 * Math.log(-Math.sqrt(8 * Math.PI) * Math.log(1 - SCREENING_LEVEL));
  const bonus = largest.maxEntry > screeningThreshold ? (p / unit / unit) ** 2 : 0;
  const distance = products[0][0] + products[1][1] - 2 * products[0][1];
  const statistic = (distance - sum(groups.map(bias)) + bonus) / deviation;
  return testResult({
    method: "Zheng-Lin-Guo-Yin test of equal covariance matrices",
    statistic,
    statisticName: "z",
    pValue: normal.sf(statistic),
    details: { ...largest, screeningThreshold },
    warnings: [
      ...(Math.min(f1, f2) < 29
        ? ["With under 30 rows in a group, this rejects too often. Use liChenCovarianceTest."]
        : []),
      ...distanceWarnings(groups),
    ],
  });
}

/** What a sample's own noise adds to tr(S₁ − S₂)². */
function bias({ rows: n, trace, traceOfSquare, squaredLengths }: GroupTraces): number {
  return (
    ((n * n - n - 1) * trace * trace) / (n * (n - 1) ** 2) +
    sum(squaredLengths.map((length) => (length - trace) ** 2)) / (n - 2) ** 2 -
    (n * (traceOfSquare - (trace * trace) / (n - 2))) / (n + 2) ** 2
  );
}
