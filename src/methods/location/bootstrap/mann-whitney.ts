import type { VectorLike } from "../../../inference/input.js";
import { choice, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoSamples } from "../../../inference/samples.js";
import { alignedCodes } from "../../../numerics/decimal-ties.js";
import { medianDifference } from "../../../numerics/pairwise-differences.js";
import { tieBlocks } from "../../../numerics/ranks.js";
import { sorted } from "../../../numerics/summary.js";
import { MANN_WHITNEY_ESTIMAND } from "../../ranks/mann-whitney/comparison.js";
import { ALL_TIED, flignerPolicelloOptions, placementSummary, SEPARATED } from "./fligner-policello.js";
import { bootstrapGroups, bootstrapOptions, smallGroupWarnings, unstudentisedWarnings } from "./null-bootstrap.js";
import type { BootstrapDetails } from "./null-bootstrap.js";

export const bootstrapMannWhitneyOptions = {
  statistic: choice(
    ["fligner-policello", "u"],
    "The Mann-Whitney count U over its estimated standard error, or alone.",
  ),
  alternative: flignerPolicelloOptions.alternative,
  ...bootstrapOptions,
};

export type BootstrapMannWhitneyOptions = OptionsOf<typeof bootstrapMannWhitneyOptions>;

export type BootstrapMannWhitneyResult = TestResult<
  BootstrapDetails & {
    /** The median of all differences x − y, which is added to y before resampling. */
    shift: number;
  },
  { estimate: number; pValueStandardError: number }
>;

/**
 * Tests whether P(X < Y) + P(X = Y)/2 is one half when spreads and shapes may differ, by resampling x and a copy of y
 * shifted to make that true. Boos and Brownie (1988), equation 8. Time O(N × resamples), which may not exceed 10¹⁰.
 *
 * @example bootstrapMannWhitneyTest([2.1, 4.7, 6.8, 7.9, 8.6], [7.5, 8.9, 9.2, 9.3, 6.1]).pValue
 */
export function bootstrapMannWhitneyTest(
  x: VectorLike,
  y: VectorLike,
  options?: BootstrapMannWhitneyOptions,
): BootstrapMannWhitneyResult {
  const settings = readOptions(options, bootstrapMannWhitneyOptions);
  const isPlain = settings.statistic === "u";
  const { warnings, ...samples } = twoSamples(x, y, { minSize: isPlain ? 1 : 2 });
  const groups = [sorted(samples.x), sorted(samples.y)];
  const [m, n] = [samples.x.length, samples.y.length];
  const blocks = tieBlocks(groups[0], groups[1]);
  const { excess, standardError } = placementSummary(blocks.xCounts, blocks.yCounts, m, n);
  const observed = isPlain ? excess : excess / standardError;

  const shift = medianDifference(groups[0], groups[1]);
  const { codes, count } = alignedCodes(groups, (value, g) => value + g * shift);
  const counts = [new Int32Array(count), new Int32Array(count)];
  function ofResample(indices: Int32Array[]): number {
    for (let g = 0; g < 2; g++) {
      const tally = counts[g].fill(0);
      for (let i = 0; i < indices[g].length; i++) tally[codes[g][indices[g][i]]]++;
    }
    const summary = placementSummary(counts[0], counts[1], m, n);
    return isPlain ? summary.excess : summary.excess / summary.standardError;
  }
  const { details, ...outcome } = bootstrapGroups([m, n], observed, ofResample, settings);

  warnings.push(...smallGroupWarnings([m, n]));
  if (isPlain) warnings.push(...unstudentisedWarnings([m, n], "fligner-policello"));
  else if (standardError === 0) warnings.push(SEPARATED);
  if (blocks.values.length === 1) warnings.push(ALL_TIED);
  else if (count === 1)
    warnings.push("Both samples are constant, so no resample varies and the p-value is unreliable.");
  const u = excess + (m * n) / 2;
  return testResult({
    method: `Bootstrap Mann-Whitney test, with ${isPlain ? "the count U" : "the Fligner-Policello statistic"}`,
    statistic: isPlain ? u : observed,
    statisticName: isPlain ? "U" : "z",
    ...outcome,
    estimand: MANN_WHITNEY_ESTIMAND,
    estimate: u / (m * n),
    nullValue: 0.5,
    alternative: settings.alternative,
    details: { shift, ...details },
    warnings,
  });
}
