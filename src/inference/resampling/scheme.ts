import type { Random } from "../../numerics/random.js";

/**
 * A way to make resamples. A scheme hands out the same buffer every time, so a statistic must neither change nor keep
 * it. Schemes carry state: make a new one for each test.
 */
export interface Scheme<Resample> {
  draw(random: Random): Resample;
  /** Present when the resamples are few enough kinds to list, and equally likely. */
  all?: {
    count: number;
    /** Visits each resample once, the observed arrangement among them. */
    forEach(visit: (resample: Resample) => void): void;
  };
  /** Present when `draw` replays a list of this length, which then sets the number of resamples. */
  given?: number;
}
