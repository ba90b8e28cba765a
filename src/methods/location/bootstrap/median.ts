import type { VectorLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { severalSamples } from "../../../inference/samples.js";
import { alignedCodes } from "../../../numerics/decimal-ties.js";
import { chiSquared } from "../../../numerics/distributions/chi-squared.js";
import { median, sum } from "../../../numerics/summary.js";
import { bootstrapGroups, bootstrapOptions, smallGroupWarnings, type BootstrapDetails } from "./null-bootstrap.js";

export type MedianTestOptions = OptionsOf<typeof bootstrapOptions>;

export type MedianTestResult = TestResult<
  BootstrapDetails & {
    medians: number[];
    /** The classical p-value, which assumes that the groups have one distribution. */
    chiSquarePValue: number;
  },
  { df: number; pValueStandardError: number }
>;

/**
 * Tests whether several medians are equal when spreads and shapes may differ, by resampling each group less its own
 * median. The statistic counts each group's ranks above the middle one; tied values all go to the side of their
 * mid-rank. Boos and Brownie (1988), section 5. Time O(N × resamples), which may not exceed 10¹⁰.
 *
 * @example medianTest([[4, 6, 5, 7, 3], [8, 9, 7, 11, 6], [5, 8, 6, 6, 7]]).pValue
 */
export function medianTest(groups: readonly VectorLike[], options?: MedianTestOptions): MedianTestResult {
  const settings = readOptions(options, bootstrapOptions);
  const { groups: samples, warnings } = severalSamples(groups);
  const sizes = samples.map((sample) => sample.length);
  const medians = samples.map(median);
  const raw = alignedCodes(samples, (value) => value);
  const aligned = alignedCodes(samples, (value, g) => value - medians[g]);
  const statistic = medianStatistic(raw)(samples.map((sample) => Int32Array.from(sample.keys())));
  const { details, ...outcome } = bootstrapGroups(sizes, statistic, medianStatistic(aligned), settings);
  const df = sizes.length - 1;

  warnings.push(...smallGroupWarnings(sizes));
  if (aligned.count === 1)
    warnings.push("Every group is constant, so no resample varies and the p-value is unreliable.");
  else if (raw.count <= sum(sizes) / 4) {
    warnings.push("The values are heavily tied, and this test assumes continuous data. Its p-value is unreliable.");
  }
  return testResult({
    method: "Bootstrap median test",
    statistic,
    statisticName: "Q",
    df,
    ...outcome,
    details: { medians, chiSquarePValue: chiSquared.sf(statistic, df), ...details },
    warnings,
  });
}

/** Q for the values at some indices. A histogram of their codes finds the middle without sorting. */
function medianStatistic({ codes, count }: { codes: Int32Array[]; count: number }): (indices: Int32Array[]) => number {
  const total = sum(codes.map((group) => group.length));
  const tally = new Int32Array(count);
  return (indices) => {
    tally.fill(0);
    for (let g = 0; g < codes.length; g++) for (let i = 0; i < indices[g].length; i++) tally[codes[g][indices[g][i]]]++;
    let middle = 0;
    let below = 0;
    while (2 * below + tally[middle] < total) below += tally[middle++];
    // The first code whose mid-rank reaches the middle rank lies either on it or wholly above it.
    const divide = 2 * below + tally[middle] === total ? 2 * middle : 2 * middle - 1;

    let statistic = 0;
    for (let g = 0; g < codes.length; g++) {
      let balance = 0;
      for (let i = 0; i < indices[g].length; i++) {
        const gap = 2 * codes[g][indices[g][i]] - divide;
        // The sign of the gap, without a branch that random draws would mispredict.
        balance += (gap >> 31) - (-gap >> 31);
      }
      statistic += (balance * balance) / indices[g].length;
    }
    return statistic;
  };
}
