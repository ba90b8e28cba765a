import { resamples, seed } from "../../../inference/common-options.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { choice, numeric, type SettingsOf } from "../../../inference/options.js";
import { resampledPValue } from "../../../inference/resampling/p-value.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { sortedQuantile } from "../../../numerics/summary.js";
import { simulateMaxima } from "./null-simulation.js";
import { approximateLaw, approximationWarnings } from "./percentiles.js";
import type { Staircase } from "./staircase.js";
import type { Comparison } from "./statistic.js";

export const calibrationOptions = {
  method: choice(
    ["interpolation", "adjusted-df", "moment-f", "chi-square", "simulation"],
    "The critical value: between Hotelling's for the complete rows and for all rows; Hotelling's for an equivalent " +
      "number of rows; an F that matches two moments; the large-sample limit; or simulated, which is exact.",
  ),
  covariance: choice(
    ["simplified", "corrected"],
    '"corrected" allows for the error in the regression slopes. Each group\'s incomplete rows must be of one length.',
  ),
  resamples: resamples(9999),
  seed,
};

export const familyOptions = {
  comparisons: choice(["pairwise", "control"], "Compare all pairs of groups, or the control with each other group."),
  control: numeric(0, { integer: true, min: 0 }, "Which group is the control, counting from 0."),
};

/** The critical value and the p-values of a family of comparisons, which hold for all of them at once. */
export interface Calibration {
  criticalValue: number;
  judge(statistic: number): { pValue: number; pValueStandardError?: number };
  warnings: string[];
}

const MAX_COMPARISONS = 100_000;

/** The approximations share the level among the comparisons, by Bonferroni; simulation takes their maximum. */
export function calibrate(
  staircase: Staircase,
  family: readonly Comparison[],
  variances: Dense,
  alpha: number,
  settings: SettingsOf<typeof calibrationOptions>,
): Calibration {
  const { method } = settings;
  if (method !== "simulation") {
    const law = approximateLaw(staircase, method);
    return {
      criticalValue: law.upperQuantile(alpha / family.length),
      judge: (statistic) => ({ pValue: Math.min(1, family.length * law.sf(statistic)) }),
      warnings: approximationWarnings(staircase, method),
    };
  }
  const maxima = simulateMaxima(staircase, family, variances, settings);
  const isCoarse = alpha * (maxima.length + 1) < 10;
  return {
    criticalValue: sortedQuantile(maxima, 1 - alpha),
    judge(statistic) {
      const { pValue, standardError } = resampledPValue(statistic, maxima);
      return { pValue, pValueStandardError: standardError };
    },
    warnings: isCoarse ? ["Fewer than 10 simulated statistics lie beyond the critical value. Raise resamples."] : [],
  };
}

export function familyOf(groups: number, { comparisons, control }: SettingsOf<typeof familyOptions>): Comparison[] {
  if (control >= groups) {
    throw new TwosampleError(`control is ${control}, but the groups are numbered from 0 to ${groups - 1}.`);
  }
  if (groups === 1) return [[0]];
  const all = Array.from({ length: groups }, (_, g) => g);
  if (comparisons === "control") return all.filter((b) => b !== control).map((b) => [control, b]);
  requireWithinLimit((groups * (groups - 1)) / 2, MAX_COMPARISONS, "Pairs of groups", 'Use comparisons: "control".');
  return all.flatMap((a) => all.slice(a + 1).map((b): Comparison => [a, b]));
}
