import { symmetricPValue, type Alternative } from "../../../../inference/alternative.js";
import { testResult, type TestResult } from "../../../../inference/result.js";
import { normal } from "../../../../numerics/distributions/index.js";
import { sumOfSquares } from "../../../../numerics/linear/index.js";

/** A sum over occasions, weighted by `scores`, with its mean and variance under the null hypothesis. */
export interface ScoreSum {
  sum: number;
  expected: number;
  variance: number;
  scores: number[];
}

export type ScoreSumResult<Extra = object> = TestResult<ScoreSum & Extra, { estimate: number }>;

interface Report {
  method: string;
  estimand: string;
  /** The number of subjects or pairs that the sum runs over. */
  units: number;
  alternative: Alternative;
  warnings: string[];
  /** Replaces the normal approximation. */
  tail?: () => { pValue: number; pValueStandardError?: number };
}

/** Standardises the sum, without a continuity correction. */
export function scoreSumResult<Details extends ScoreSum>(details: Details, report: Report): ScoreSumResult<Details> {
  const { method, estimand, units, alternative, warnings, tail } = report;
  const excess = details.sum - details.expected;
  const fields = { method, statisticName: "z", estimand, estimate: excess / units, nullValue: 0, alternative, details };
  if (details.variance === 0) {
    const warning =
      "The statistic has no variance under the null hypothesis, so these data are no evidence against it.";
    return testResult({ ...fields, statistic: 0, pValue: 1, warnings: [...warnings, warning] });
  }
  const statistic = excess / Math.sqrt(details.variance);
  const significance = tail?.() ?? { pValue: symmetricPValue(statistic, alternative, normal.sf) };
  return testResult({ ...fields, statistic, ...significance, warnings });
}

/**
 * The variance of a sum of `size` of these centred subject scores, drawn without replacement. It is 0 if it is only
 * rounding error beside `independent`, the variance for independent occasions.
 */
export function relabellingVariance(subjects: Float64Array, size: number, independent: number): number {
  const total = subjects.length;
  const variance = (size * (total - size) * sumOfSquares(subjects)) / (total * (total - 1));
  return variance > 1e-22 * independent ? variance : 0;
}

/** Warns when the data contradict a variance that assumes independent occasions. */
export function dependenceWarnings(relabelling: number, independent: number, instead: string): string[] {
  if (relabelling <= 1.5 * independent) return [];
  return [
    `The occasions look correlated: the variance over relabellings is ${(relabelling / independent).toFixed(1)} ` +
      `times that for independent occasions, so the test may reject too often. Use variance: "${instead}".`,
  ];
}
