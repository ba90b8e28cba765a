import type { VectorLike } from "../../../inference/input.js";
import { choice, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { severalSamples } from "../../../inference/samples.js";
import { groupMoments, type MeanStatistic } from "../classical/moments.js";
import { oneWayStatistic } from "../classical/one-way.js";
import { bootstrapMeans, bootstrapOptions, smallGroupWarnings, type BootstrapDetails } from "./null-bootstrap.js";

export const bootstrapAnovaOptions = {
  statistic: choice(["brown-forsythe", "pooled"], "The F ratio of brownForsytheTest, or that of anovaTest."),
  ...bootstrapOptions,
};

export type BootstrapAnovaOptions = OptionsOf<typeof bootstrapAnovaOptions>;

export type BootstrapAnovaResult = TestResult<BootstrapDetails, { pValueStandardError: number }>;

/**
 * Tests whether several means are equal when spreads and shapes may differ, by resampling each group less its own mean.
 * Boos and Brownie (1988), section 3. Time O(N × resamples), which may not exceed 10¹⁰.
 *
 * @example bootstrapAnovaTest([[4, 6, 5, 7, 3], [8, 9, 7, 11, 6], [5, 8, 6, 6, 7]]).pValue
 */
export function bootstrapAnovaTest(
  groups: readonly VectorLike[],
  options?: BootstrapAnovaOptions,
): BootstrapAnovaResult {
  const settings = readOptions(options, bootstrapAnovaOptions);
  const samples = severalSamples(groups, { minSize: 2 });
  const moments = groupMoments(samples.groups);
  const statistic = (dust: number): MeanStatistic => oneWayStatistic(settings.statistic, moments.sizes, dust);
  const observed = statistic(0)(moments.means, moments.variances);

  return testResult({
    method: `Bootstrap test of equal means, with the ${settings.statistic === "pooled" ? "pooled" : "Brown-Forsythe"} F`,
    statistic: observed,
    statisticName: "F",
    ...bootstrapMeans(samples.groups, moments, { observed, statistic }, settings),
    warnings: [...samples.warnings, ...smallGroupWarnings(moments.sizes)],
  });
}
