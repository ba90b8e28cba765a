import { kurtosisWarnings } from "../../../inference/liberal.js";
import { sum } from "../../../numerics/summary.js";
import { type GroupTraces, skewWarnings, unbiasedTraceOfSquare } from "../../mean-vectors/traces.js";

const FOR_HEAVY_TAILS = "With 30 rows or more in groups of like size, use caiLiuXiaCovarianceTest.";

/** For a test that takes a sum over all the entries of the covariance matrices to be normal. */
export function distanceWarnings(groups: readonly GroupTraces[]): string[] {
  // A covariance matrix with r equal directions has r(r + 1)/2 entries that can differ.
  const directions = sum(groups.map(({ trace }) => trace ** 2)) / sum(groups.map(unbiasedTraceOfSquare));
  return [
    ...skewWarnings((directions * (directions + 1)) / 2, "With few columns, use covarianceHypothesisTest."),
    ...kurtosisWarnings(
      groups.flatMap(({ residuals }) => residuals.groups),
      FOR_HEAVY_TAILS,
    ),
  ];
}
