import { symmetricPValue, type Alternative } from "../../../inference/alternative.js";
import type { ResultFields } from "../../../inference/result.js";
import { normal } from "../../../numerics/distributions/normal.js";

/** A rank sum of y, with its mean and variance when both groups have one distribution. */
export interface RankSumMoments {
  rankSum: number;
  expected: number;
  variance: number;
}

/** The normal test of a rank sum. One that cannot vary gets a p-value of 1, and a warning is added. */
export function rankSumFields(
  { rankSum, expected, variance }: RankSumMoments,
  alternative: Alternative,
  warnings: string[],
): Pick<ResultFields, "statistic" | "statisticName" | "pValue" | "alternative" | "warnings"> {
  const shared = { statisticName: "z", alternative };
  if (variance === 0) {
    const warning = "The clusters do not differ in mean rank, so the data say nothing about the order of the groups.";
    return { statistic: 0, pValue: 1, ...shared, warnings: [...warnings, warning] };
  }
  const statistic = (rankSum - expected) / Math.sqrt(variance);
  return { statistic, pValue: symmetricPValue(statistic, alternative, normal.sf), ...shared, warnings };
}
