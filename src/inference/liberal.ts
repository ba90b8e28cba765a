// Rules on the data that say when a test is likely to reject too often. The atlas checks them: see docs/choosing.md.
import type { Dense } from "../numerics/dense.js";
import { column, groupVariances, type Centred } from "../numerics/linear/index.js";
import { mean, sum, variance } from "../numerics/summary.js";

/** A 5% test whose squared standard error is too small by this factor rejects 8% of true null hypotheses. */
const POOLING_LIMIT = 1.25;
/** Sample skewness falls short of the truth, and the atlas finds t tests liberal from a true value of about 0.5. */
const SKEWNESS_LIMIT = 0.2;

/** Shape is judged on this many columns at most, spread evenly. */
export const COLUMNS_JUDGED = 200;

/** The squared standard error of a difference of two means, over what pooling the variances makes of it. */
export function poolingRatio([m, n]: readonly number[], [first, second]: readonly number[]): number {
  const pooled = ((m - 1) * first + (n - 1) * second) / (m + n - 2);
  return pooled > 0 ? (first / m + second / n) / (pooled * (1 / m + 1 / n)) : 1;
}

/** A warning if pooling makes a statistic's squared denominator smaller by `ratio` than the groups' own variances do. */
export function poolingWarnings(ratio: number, instead: string): string[] {
  if (!(ratio > POOLING_LIMIT)) return [];
  return [
    `The smaller groups vary more, which this test does not allow for, so it can reject too often. Use ${instead}.`,
  ];
}

/**
 * Whether a difference of two means is skewed enough to mislead a t test, if both groups have this `skewness`.
 * With equal sizes and spreads the groups' skews cancel.
 */
export function isLopsided(sizes: readonly number[], spreads: readonly number[], skewness: number): boolean {
  const errors = spreads.map((spread, g) => spread / Math.sqrt(sizes[g]));
  const [first, second] = errors.map((error, g) => (error / Math.hypot(...errors)) ** 3 / Math.sqrt(sizes[g]));
  return Math.abs(skewness * (first - second)) > SKEWNESS_LIMIT;
}

export function lopsidedWarnings(groups: readonly Float64Array[]): string[] {
  const sizes = groups.map(({ length }) => length);
  const spreads = groups.map((group) => Math.sqrt(variance(group)));
  if (!isLopsided(sizes, spreads, standardMoment(groups, 3) ?? 0)) return [];
  return [
    "The values are skewed, and one small group supplies most of the standard error, so this test can reject too " +
      "often. If the question need not be about means, use brunnerMunzelTest.",
  ];
}

/** Each group is standardised on its own, so that a difference between them does not pass for a heavy tail. */
export function standardMoment(groups: readonly ArrayLike<number>[], power: number): number | undefined {
  const totals = groups.map((values) => {
    const [centre, spread] = [mean(values), Math.sqrt(variance(values) * (1 - 1 / values.length))];
    if (!(spread > 0)) return { total: 0, count: 0 };
    let total = 0;
    for (let i = 0; i < values.length; i++) total += ((values[i] - centre) / spread) ** power;
    return { total, count: values.length };
  });
  const count = sum(totals.map((group) => group.count));
  return count > 0 ? sum(totals.map((group) => group.total)) / count : undefined;
}

/** With this many columns, a ratio of standard deviations past the limit misleads even in groups of one size. */
const MANY_COLUMNS = 10;
const SPREAD_LIMIT = 1.5;

/**
 * For a test of two mean vectors that assumes one covariance matrix. Only the variances are compared, column by column
 * so that units do not matter. `needsImbalance` is for a test that equal sizes protect.
 */
export function commonCovarianceWarnings(residuals: Centred, needsImbalance: boolean = false): string[] {
  const sizes = residuals.groups.map(({ rows }) => rows);
  if (sizes.length !== 2 || sizes.some((size) => size < 4)) return [];
  const [first, second] = sizes.map((_, g) => groupVariances(residuals, g));
  let [count, pooling, logRatio] = [0, 0, 0];
  for (let j = 0; j < first.length; j++) {
    if (!(first[j] > 0 && second[j] > 0)) continue;
    count++;
    pooling += poolingRatio(sizes, [first[j], second[j]]);
    logRatio += Math.log(first[j] / second[j]) / 2;
  }
  // A small error in every column adds up, so the limit falls as columns are added.
  const isUnderstated = pooling / count > 1 + Math.max(0.1, (POOLING_LIMIT - 1) / Math.sqrt(count));
  const isUneven =
    count >= MANY_COLUMNS && pooling / count > 0.9 && Math.abs(logRatio / count) > Math.log(SPREAD_LIMIT);
  if (!isUnderstated && (needsImbalance || !isUneven)) return [];
  return ["One group varies more, which this test does not allow for, so it can reject too often. Use ahmadTest."];
}

/** Normal samples of 30 rows and three columns pass this about once in 25 times. */
export const KURTOSIS_LIMIT = 3.4;

/** For a test of covariance matrices whose reference law leans on normal fourth moments. */
export function kurtosisWarnings(groups: readonly Dense[], remedy: string): string[] {
  const { columns } = groups[0];
  const step = Math.ceil(columns / COLUMNS_JUDGED);
  const kurtosis = mean(
    Array.from(
      { length: Math.ceil(columns / step) },
      (_, k) =>
        standardMoment(
          groups.map((group) => column(group, k * step)),
          4,
        ) ?? 3,
    ),
  );
  if (!(kurtosis > KURTOSIS_LIMIT)) return [];
  return [
    `The tails are heavier than normal (kurtosis ${kurtosis.toFixed(1)}), so this test can reject too often. ${remedy}`,
  ];
}
