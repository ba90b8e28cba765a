import { resample } from "../../../inference/resampling/index.js";
import type { Dense } from "../../../numerics/dense.js";
import { chiSquared } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { distinctPositions, type Tail } from "../composite.js";
import type { RidgeMoments } from "../ridge.js";

/** The power of RHT/p that each calibration treats as normal. */
export const POWERS = { "cube-root": 1 / 3, "square-root": 1 / 2, none: 1, "chi-square": 1 };

/** Equation 6 of Li et al. (2020), after raising RHT/p to a power, as in their section 4.1. */
export function standardise(rht: number, { theta1, theta2 }: RidgeMoments, p: number, power: number): number {
  return (theta1 * Math.sqrt(p / (2 * theta2)) * ((rht / (p * theta1)) ** power - 1)) / power;
}

/** The degrees of freedom of the scaled chi-squared law with the mean and variance of RHT. */
export function effectiveDf({ theta1, theta2 }: RidgeMoments, p: number): number {
  return (p * theta1 * theta1) / theta2;
}

/** Each ridge's own p-value under section 4.2. */
export function chiSquaredPValues(rht: number[], ridges: RidgeMoments[], p: number): number[] {
  return chiSquaredDfs(ridges, p).map((df, i) => chiSquared.sf((rht[i] * ridges[i].theta1) / ridges[i].theta2, df));
}

/**
 * The tail of the maximum over two or three distinct ridges. Correlated chi-squared variables are built from
 * independent parts: one that all share, one for each pair, and one of each variable's own.
 */
export function chiSquaredMaximumTail(
  statistic: number,
  ridges: RidgeMoments[],
  { columns: k, data: correlation }: Dense,
  p: number,
  { resamples, seed }: { resamples: number; seed: number },
): Tail {
  const kept = distinctPositions(ridges.map(({ lambda }) => lambda));
  if (kept.length > 3) {
    throw new TwosampleError(
      `The "chi-square" calibration combines at most 3 ridges, but the priors chose ${kept.length}. Use "cube-root".`,
    );
  }
  const dfs = chiSquaredDfs(ridges, p);
  const pairs = kept.flatMap((i, at) =>
    kept.slice(0, at).map((j) => ({
      members: [i, j],
      df: Math.floor(Math.sqrt(dfs[i] * dfs[j]) * Math.max(0, correlation[i * k + j])),
    })),
  );
  const common = Math.min(...pairs.map(({ df }) => df));
  const shared = [{ members: kept, df: common }, ...pairs.map(({ members, df }) => ({ members, df: df - common }))];
  const own = kept.map((i) => ({
    members: [i],
    df: shared.reduce((rest, { members, df }) => (members.includes(i) ? rest - df : rest), dfs[i]),
  }));
  const parts = [...shared, ...own].filter(({ df }) => df > 0);
  const fractional = ridges.map((ridge) => effectiveDf(ridge, p));
  const totals = new Float64Array(k);
  const { pValue, standardError } = resample({
    observed: statistic,
    scheme: {
      draw(random) {
        for (const i of kept) totals[i] = 0;
        for (const { members, df } of parts) {
          const value = random.chiSquared(df);
          for (const i of members) totals[i] += value;
        }
        return totals;
      },
    },
    statistic(drawn) {
      let largest = -Infinity;
      for (const i of kept) largest = Math.max(largest, (drawn[i] - fractional[i]) / Math.sqrt(2 * fractional[i]));
      return largest;
    },
    resamples,
    seed,
  });
  return { pValue, pValueStandardError: standardError };
}

/** Several ridges are built from parts with whole degrees of freedom, so theirs are rounded up. */
function chiSquaredDfs(ridges: RidgeMoments[], p: number): number[] {
  return ridges.map((ridge) => (ridges.length > 1 ? Math.ceil(effectiveDf(ridge, p)) : effectiveDf(ridge, p)));
}
