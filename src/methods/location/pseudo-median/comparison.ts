import { alpha, resamples, seed } from "../../../inference/common-options.js";
import { plural } from "../../../inference/format.js";
import { asVector, type VectorLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { choice, requireNumber, structure } from "../../../inference/options.js";
import { TwosampleError } from "../../../numerics/error.js";
import { sum, variance } from "../../../numerics/summary.js";
import { pseudoMedian } from "./estimate.js";
import { rankDifferences, rankShare, signedRankSum, type RankedDifferences, type Zeros } from "./signed-ranks.js";

const MAX_STEPS = 2e10;

export const comparisonOptions = {
  zeros: choice(["half", "negative"], "Whether a difference of zero counts half as positive, or wholly as negative."),
  alpha: { ...alpha, about: "The level of criticalValue. It does not affect the p-value." },
  resampleSizes: structure<VectorLike>(
    "an array of whole numbers",
    "How many values to draw from each sample passed; by default, as many as it has.",
  ),
  resamples: resamples(9999),
  seed,
};

/** A sample, the name that messages give it, and how many values a resample draws from it. */
export interface Arm {
  name: string;
  values: Float64Array;
  drawn: number;
}

/** One sample against another, ready to be resampled under the null hypothesis. */
export interface Comparison {
  statistic: number;
  signedRankSum: number;
  estimate: number;
  centering: number;
  aligned: RankedDifferences;
  /** T* of equation 3.5, from how often each value was drawn. */
  replicate(xCounts: Float64Array, yCounts: Float64Array): number;
  warnings: string[];
}

export function compareArms(x: Arm, y: Arm, zeros: Zeros, nullValue: number = 0): Comparison {
  const [n, m] = [x.values.length, y.values.length];
  const estimate = pseudoMedian(x.values, y.values);
  const aligned = rankDifferences(x.values, y.values, estimate);
  if (aligned.ends[0] === n * m) {
    throw new TwosampleError(
      `${x.name} and ${y.name} are both constant, so every resample would be the same. Check the data and their rounding.`,
    );
  }
  const rankSum = signedRankSum(rankDifferences(x.values, y.values, nullValue), zeros);
  const centering = rankShare(signedRankSum(aligned, zeros), n * m);
  const [root, pairs] = [Math.sqrt(x.drawn + y.drawn), x.drawn * y.drawn];
  const statistic = Math.sqrt(n + m) * (rankShare(rankSum, n * m) - 0.5);
  const warnings = [...armWarnings(x), ...armWarnings(y), ...balanceWarnings(x, y)];
  if (Math.abs(statistic) > root / 2) {
    warnings.push("Resamples this small can hardly reach the observed statistic, so the p-value may be far too small.");
  }
  return {
    statistic,
    signedRankSum: rankSum,
    estimate,
    centering,
    aligned,
    replicate: (xCounts, yCounts) =>
      root * (rankShare(signedRankSum(aligned, zeros, xCounts, yCounts), pairs) - centering),
    warnings,
  };
}

export function readResampleSizes(given: VectorLike | undefined, samples: Float64Array[]): number[] {
  if (given === undefined) return samples.map((sample) => sample.length);
  const sizes = asVector(given, "resampleSizes");
  if (sizes.length !== samples.length) {
    throw new TwosampleError(
      `resampleSizes has ${plural(sizes.length, "value")} for ${samples.length} samples. Give one for each.`,
    );
  }
  return Array.from(sizes, (size, g) =>
    requireNumber(size, `resampleSizes[${g}]`, { integer: true, min: 1, max: 1e6 }),
  );
}

export function requireAffordable(control: Arm, others: Arm[], resamples: number): void {
  const steps = control.drawn + sum(others.map(({ values, drawn }) => drawn + control.values.length * values.length));
  requireWithinLimit(steps * resamples, MAX_STEPS, "Pairs of values times resamples", "Ask for fewer resamples.");
}

function armWarnings({ name, values }: Arm): string[] {
  const warnings = [];
  if (values.length < 10) warnings.push(`${name} has fewer than 10 values, so the p-value is rough.`);
  if (new Set(values).size <= 0.75 * values.length) {
    warnings.push(`${name} has many repeated values, and the theory of this test assumes continuous data.`);
  }
  return warnings;
}

function balanceWarnings(x: Arm, y: Arm): string[] {
  const warnings = [];
  const distortion = x.drawn / y.drawn / (x.values.length / y.values.length);
  if (Math.max(distortion, 1 / distortion) > 1.25) {
    warnings.push(`The resample sizes of ${x.name} and ${y.name} should be in about the ratio of their own sizes.`);
  }
  // The paper's Table 1 finds levels of 7% to 9% for skewed samples of 10 and 20 when the smaller varies more.
  const [small, large] = x.values.length < y.values.length ? [x, y] : [y, x];
  const isLopsided = small.values.length < 20 && large.values.length >= 2 * small.values.length;
  if (isLopsided && variance(small.values) > variance(large.values)) {
    warnings.push(
      `${small.name} is much the smaller sample and varies more. If it is skewed, the test rejects too often.`,
    );
  }
  return warnings;
}
