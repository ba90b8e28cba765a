import { dense, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import type { Staircase } from "./staircase.js";

/** Group a minus group b, or the mean of one group. */
export type Comparison = [a: number, b: number] | [a: number];

/**
 * The variances of the whitened means, one row for each group: one over the number of rows that have the column
 * (Theorem 2.3). The corrected ones add the error of the estimated slopes (section 3.1.3).
 */
export function whitenedVariances(
  { dimensions, sizes }: Staircase,
  covariance: "simplified" | "corrected",
  names: readonly string[],
): Dense {
  const p = dimensions[0];
  const out = dense(sizes.length, p);
  sizes.forEach((counts, g) => {
    let reaching = 0;
    dimensions.forEach((length, i) => out.data.fill(1 / (reaching += counts[i]), g * p, g * p + length));
    const short = dimensions.filter((_, i) => i > 0 && counts[i] > 0);
    if (covariance === "simplified" || short.length === 0) return;

    const [complete, shared] = [counts[0], short[0]];
    const obstacle =
      short.length > 1
        ? `incomplete rows of one length in each group, but ${names[g]} has lengths ${short.join(", ")}`
        : complete <= shared + 2 && `at least ${shared + 3} complete rows in ${names[g]}, which has ${complete}`;
    if (obstacle) throw new TwosampleError(`The corrected covariance needs ${obstacle}. Use covariance: "simplified".`);
    const slopeError = ((reaching - complete) * shared) / (complete * reaching * (complete - shared - 2));
    for (let j = shared; j < p; j++) out.data[g * p + j] += slopeError;
  });
  return out;
}

/** The T²-type statistic of a comparison, from whitened means, their variances and a whitened null value. */
export function tSquared(means: Dense, variances: Dense, [a, b]: Comparison, centre?: ArrayLike<number>): number {
  const p = means.columns;
  let statistic = 0;
  for (let j = 0; j < p; j++) {
    const gap = means.data[a * p + j] - (b === undefined ? 0 : means.data[b * p + j]) - (centre ? centre[j] : 0);
    statistic += (gap * gap) / (variances.data[a * p + j] + (b === undefined ? 0 : variances.data[b * p + j]));
  }
  return statistic;
}
