import type { Alternative } from "../../../inference/alternative.js";
import { resamples, seed } from "../../../inference/common-options.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { bootstrapIndices, resample } from "../../../inference/resampling/index.js";
import { roundingDust } from "../../../numerics/decimal-ties.js";
import { sum } from "../../../numerics/summary.js";
import type { GroupMoments, MeanStatistic } from "../classical/moments.js";

const MAX_DRAWS = 1e10;
const TAILS = { "two-sided": "absolute", less: "lower", greater: "upper" } as const;

export const bootstrapOptions = { resamples: resamples(9999), seed };

export interface BootstrapSettings {
  resamples: number;
  seed: number;
  /** Without one, large values of the statistic are extreme. */
  alternative?: Alternative;
}

export interface BootstrapDetails {
  resamples: number;
  /** How many of them were at least as extreme as the data. */
  count: number;
}

interface Outcome {
  pValue: number;
  pValueStandardError: number;
  details: BootstrapDetails;
}

/** Resamples each group separately. `scale` is the statistic's typical size, against which ties are judged. */
export function bootstrapGroups(
  sizes: number[],
  observed: number,
  statistic: (indices: Int32Array[]) => number,
  { resamples, seed, alternative = "greater" }: BootstrapSettings,
  scale: number = 1,
): Outcome {
  requireWithinLimit(sum(sizes) * resamples, MAX_DRAWS, "Values to draw", "Ask for fewer resamples.");
  const [scheme, tail] = [bootstrapIndices(sizes), TAILS[alternative]];
  const { pValue, standardError, count } = resample({ observed, scheme, statistic, resamples, seed, tail, scale });
  return { pValue, pValueStandardError: standardError, details: { resamples, count } };
}

/** Resamples each group less its own mean, which makes every hypothesis about equal means true. */
export function bootstrapMeans(
  groups: Float64Array[],
  moments: GroupMoments,
  test: { observed: number; statistic: (dust: number) => MeanStatistic; scale?: number },
  settings: BootstrapSettings,
): Outcome {
  const residuals = groups.map((group, g) => group.map((v) => (moments.variances[g] > 0 ? v - moments.means[g] : 0)));
  const statistic = test.statistic(roundingDust(groups));
  const [means, variances] = [new Float64Array(groups.length), new Float64Array(groups.length)];

  function ofResample(indices: Int32Array[]): number {
    for (let g = 0; g < indices.length; g++) {
      const values = residuals[g];
      const drawn = indices[g];
      // Summing about the first value drawn gives a constant resample a variance of exactly 0.
      const origin = values[drawn[0]];
      let total = 0;
      let squares = 0;
      for (let i = 1; i < drawn.length; i++) {
        const step = values[drawn[i]] - origin;
        total += step;
        squares += step * step;
      }
      const offset = total / drawn.length;
      means[g] = origin + offset;
      variances[g] = (squares - total * offset) / (drawn.length - 1);
    }
    return statistic(means, variances);
  }
  return bootstrapGroups(moments.sizes, test.observed, ofResample, settings, test.scale);
}

export function smallGroupWarnings(sizes: number[]): string[] {
  if (sizes.every((size) => size >= 5)) return [];
  return ["A group has fewer than 5 values, too few to stand in for its population. The p-value is rough."];
}

/** For a statistic that is not divided by its own standard error (Tables 1 and 3 of the paper). */
export function unstudentisedWarnings(sizes: number[], instead: string): string[] {
  if (sizes.every((size) => size >= 30)) return [];
  return [`With under 30 values in a group, this statistic can reject too often. Prefer statistic: "${instead}".`];
}
