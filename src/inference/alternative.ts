/** Which way the estimand departs from its null value. */
export type Alternative = "two-sided" | "less" | "greater";

/** Lower and upper limits. */
export type Interval = [number, number];

/** The tail that the alternative names, or twice the smaller one, at most 1. Only the tails needed are computed. */
export function tailPValue(alternative: Alternative, lowerTail: () => number, upperTail: () => number): number {
  if (alternative === "less") return Math.min(1, lowerTail());
  if (alternative === "greater") return Math.min(1, upperTail());
  return Math.min(1, 2 * Math.min(lowerTail(), upperTail()));
}

/** The p-value of a statistic whose null law is symmetric about 0, with upper tail `sf`. */
export function symmetricPValue(statistic: number, alternative: Alternative, sf: (t: number) => number): number {
  if (alternative === "two-sided") return Math.min(1, 2 * sf(Math.abs(statistic)));
  return sf(alternative === "greater" ? statistic : -statistic);
}

/**
 * The interval that goes with an alternative. `limit` gives the lower (side −1) or upper (side 1) limit that is wrong
 * with probability `tail`; a one-sided interval runs to the end of `range` on its other side.
 */
export function confidenceInterval(
  { alternative, confLevel }: { alternative: Alternative; confLevel: number },
  limit: (side: -1 | 1, tail: number) => number,
  range: Interval = [-Infinity, Infinity],
): Interval {
  const tail = (1 - confLevel) / (alternative === "two-sided" ? 2 : 1);
  return [alternative === "less" ? range[0] : limit(-1, tail), alternative === "greater" ? range[1] : limit(1, tail)];
}
