import { formatNumber } from "../../inference/format.js";
import type { DataProfile } from "../profile.js";

/** A procedure that fits, and why. */
export interface Advice {
  name: string;
  reason: string;
  options?: Record<string, unknown>;
  /** Who proposed it, if not the authors of its lesson's paper. */
  source?: string;
}

/** The advice that holds, best first, or a sentence that says why there is none. */
export type Adviser = (data: DataProfile) => (Advice | false)[] | string;

/** From these on, a difference in spread, a skew or a heavy tail changes the advice. */
const UNEQUAL_SPREAD = 1.5;
export const SKEWED = 0.75;
const HEAVY_TAILED = 5;

export const smallest = ({ sizes }: DataProfile): number => sizes.reduce((a, b) => Math.min(a, b));
export const isHeavy = ({ kurtosis }: DataProfile): boolean => kurtosis > HEAVY_TAILED;
export const spreadsDiffer = ({ spreadRatio }: DataProfile): boolean => spreadRatio > UNEQUAL_SPREAD;
/** Unequal sizes make a test that pools the groups liberal at a difference in spread too small to see in the data. */
export const sizesDiffer = (data: DataProfile): boolean => data.sizes.some((size) => size >= 1.5 * smallest(data));
export const inOrder = (isSwapped: boolean, first: Advice | false, second: Advice | false): (Advice | false)[] =>
  isSwapped ? [second, first] : [first, second];

export function spreadFact({ spreadRatio }: DataProfile): string {
  if (spreadRatio <= UNEQUAL_SPREAD) return "The spreads look alike.";
  return spreadRatio === Infinity
    ? "One group does not vary."
    : `One spread is ${formatNumber(spreadRatio, 2)} times another.`;
}
