import type { VectorLike } from "../../inference/input.js";
import { choice, readOptions, type OptionsOf } from "../../inference/options.js";
import { testResult, type TestResult } from "../../inference/result.js";
import { oneSample } from "../../inference/samples.js";
import { normal } from "../../numerics/distributions/index.js";
import { TwosampleError } from "../../numerics/error.js";
import { mean, sum } from "../../numerics/summary.js";

export const mergeOptions = {
  method: choice(
    ["arithmetic", "geometric", "bonferroni", "bonferroni-geometric"],
    "Twice the mean, e times the geometric mean, L times the least, or twice the smaller of the last two.",
  ),
};

export type MergeOptions = OptionsOf<typeof mergeOptions>;

/**
 * Merges p-values for one hypothesis into one that is valid however they depend on each other, and so is usually far
 * too large: the rules of Vovk and Wang (2020), as in Guo and Shah (2025), appendix D.3.
 *
 * @example mergePValues([0.21, 0.004, 0.47, 0.33, 0.12], { method: "bonferroni" }).pValue
 */
export function mergePValues(p: VectorLike, options?: MergeOptions): TestResult {
  const { method } = readOptions(options, mergeOptions);
  const { values, warnings } = oneSample(p, "p");
  const stray = values.find((value) => value < 0 || value > 1);
  if (stray !== undefined) throw new TwosampleError(`p holds ${stray}, but a p-value lies between 0 and 1.`);
  const geometric = Math.exp(1 + sum(values.map(Math.log)) / values.length);
  const bonferroni = values.length * values.reduce((a, b) => Math.min(a, b));
  const merged = {
    arithmetic: 2 * mean(values),
    geometric,
    bonferroni,
    "bonferroni-geometric": 2 * Math.min(bonferroni, geometric),
  }[method];
  return testResult({
    method: `Merged p-values (${method})`,
    statistic: merged,
    statisticName: "merged value",
    pValue: Math.min(1, merged),
    details: {},
    warnings,
  });
}

/**
 * Refers half the mean of some z-scores to the upper normal tail. That is valid however they depend on each other, at
 * levels up to 0.159: Guo and Shah (2025), Theorem B.1.
 *
 * @example conservativeAverageTest([3.1, 4.2, 2.9, 3.8]).pValue
 */
export function conservativeAverageTest(z: VectorLike, options?: Record<string, never>): TestResult {
  readOptions(options, {});
  const { values, warnings } = oneSample(z, "z");
  const statistic = mean(values) / 2;
  if (statistic < 1) warnings.push("This rule holds only at levels up to 0.159: read the p-value as above that.");
  return testResult({
    method: "Conservative test of averaged z-scores",
    statistic,
    statisticName: "half the mean",
    pValue: normal.sf(statistic),
    details: {},
    warnings,
  });
}
