import { findRoot } from "../../../numerics/roots.js";

const CELLS = 40;

/** A log-likelihood in the common parameter, with the nuisance parameters at their best for each value. */
export interface Profile {
  height(at: number): number;
  /** The derivative of `height`, or any positive multiple of it. */
  slope(at: number): number;
}

/**
 * Where the sum of the groups' profiles is highest, between their separate estimates. Either group can absorb a wide
 * gap as dispersion, so there may be a peak near each end: the grid is finest there, and every peak is polished.
 */
export function highestPeak(profiles: Profile[], estimates: number[]): number {
  const [x, y] = profiles;
  const [lower, upper] = [Math.min(...estimates), Math.max(...estimates)];
  if (lower === upper) return lower;
  const slope = (at: number): number => x.slope(at) + y.slope(at);

  let previous = lower;
  let wasRising = slope(lower) > 0;
  const peaks = wasRising ? [] : [lower];
  for (let cell = 1; cell <= CELLS; cell++) {
    const at = cell === CELLS ? upper : lower + (upper - lower) * Math.sin((Math.PI * cell) / (2 * CELLS)) ** 2;
    const isRising = slope(at) > 0;
    if (wasRising && !isRising) peaks.push(findRoot(slope, previous, at, { tolerance: 1e-13 * (upper - lower) }));
    previous = at;
    wasRising = isRising;
  }
  if (wasRising) peaks.push(upper);

  const heights = peaks.map((at) => x.height(at) + y.height(at));
  return peaks[heights.indexOf(Math.max(...heights))];
}
