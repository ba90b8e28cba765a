import { chiSquared, fisherF } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { dot } from "../../../numerics/linear/index.js";
import { findRoot } from "../../../numerics/roots.js";
import { sum } from "../../../numerics/summary.js";
import { stepTotals, type Staircase } from "./staircase.js";

export type Approximation = "interpolation" | "adjusted-df" | "moment-f" | "chi-square";

/** An approximate null distribution of one T²-type statistic. */
export interface Law {
  upperQuantile(level: number): number;
  sf(statistic: number): number;
}

/** Sections 2.2.2 and 3.2.2. */
export function approximateLaw(staircase: Staircase, method: Approximation): Law {
  const { dimensions, sizes } = staircase;
  const [p, totals] = [dimensions[0], stepTotals(staircase)];
  const [complete, all, filled] = [totals[0], sum(totals), dot(totals, dimensions) / p];
  const hotelling = (rows: number): Law => {
    const df = rows - p - sizes.length + 1;
    return scaledF((rows * p) / df, p, df);
  };
  switch (method) {
    case "interpolation":
      if (all === complete) return hotelling(all);
      return interpolated(hotelling(complete), hotelling(all), (filled - complete) / (all - complete));
    case "adjusted-df":
      return hotelling(filled);
    case "moment-f":
      return momentF(staircase);
    case "chi-square":
      return { upperQuantile: (level) => chiSquared.upperQuantile(level, p), sf: (value) => chiSquared.sf(value, p) };
  }
}

/** Says when an approximation is known to reject too often. */
export function approximationWarnings(staircase: Staircase, method: Approximation): string[] {
  const [p, [complete, ...incomplete]] = [staircase.dimensions[0], stepTotals(staircase)];
  const remedy = 'method: "simulation" is exact for normal data.';
  if (method === "chi-square") {
    const size = approximateLaw(staircase, "interpolation").sf(chiSquared.upperQuantile(0.05, p));
    if (size <= 0.06) return [];
    const percent = Math.round(100 * size);
    return [
      `At these sizes the chi-squared 5% point rejects a true hypothesis about ${percent}% of the time; ${remedy}`,
    ];
  }
  if (sum(incomplete) === 0 || complete >= 2 * p + staircase.sizes.length) return [];
  return [`With only ${complete} complete rows for ${p} columns, the critical value may be too small; ${remedy}`];
}

function scaledF(factor: number, df1: number, df2: number): Law {
  return {
    upperQuantile: (level) => factor * fisherF.upperQuantile(level, df1, df2),
    sf: (statistic) => fisherF.sf(statistic / factor, df1, df2),
  };
}

/** The law whose quantiles lie `weight` of the way from those of `few` to those of `many`. */
function interpolated(few: Law, many: Law, weight: number): Law {
  return {
    upperQuantile: (level) => (1 - weight) * few.upperQuantile(level) + weight * many.upperQuantile(level),
    sf(statistic) {
      if (statistic === 0 || statistic === Infinity) return few.sf(statistic);
      // Split the statistic into two quantiles with equal tails. This needs no quantile function.
      const fewTail = (share: number): number => few.sf(((1 - share) * statistic) / (1 - weight));
      const excess = (share: number): number => {
        const [first, second] = [fewTail(share), many.sf((share * statistic) / weight)];
        return first === second ? 0 : Math.log(first) - Math.log(second);
      };
      return fewTail(findRoot(excess, 0, 1, { tolerance: 1e-14 }));
    },
  };
}

/** Krishnamoorthy and Pannala's multiple of F, which matches two moments as if the blocks were independent. */
function momentF(staircase: Staircase): Law {
  const { dimensions, sizes } = staircase;
  const [p, totals] = [dimensions[0], stepTotals(staircase)];
  const least = p + sizes.length + 4;
  if (totals[0] < least) {
    throw new TwosampleError(
      `method "moment-f" needs at least ${least} complete rows, or the statistic has no variance, but the data have ` +
        `${totals[0]}. Use method: "simulation".`,
    );
  }
  let [rows, mean, variance] = [0, 0, 0];
  dimensions.forEach((end, i) => {
    rows += totals[i];
    const [start, df] = [dimensions[i + 1] ?? 0, rows - sizes.length - 1];
    const first = (rows * (end - start) * df) / ((df - start) * (df - end));
    const second = (first * rows * (end - start + 2) * (df - 2)) / ((df - start - 2) * (df - end - 2));
    mean += first;
    variance += second - first ** 2;
  });
  const df = 4 + (2 * (p + 2) * mean ** 2) / (p * variance - 2 * mean ** 2);
  // With very many rows, rounding can leave no more variance than a chi-squared has.
  const usable = df > 4 && df < 1e12 ? df : 1e12;
  return scaledF((mean * (usable - 2)) / usable, p, usable);
}
