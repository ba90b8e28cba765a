import { sumOfSquares } from "../../../../numerics/linear/index.js";
import { sum } from "../../../../numerics/summary.js";
import { splitStatistic, type Spectra } from "./spectra.js";

/** The factors tried are 0.1, 0.2, … up to this many tenths. */
const TENTHS = 30;
/** The answer when the pilot splits do not settle on one. */
const FALLBACK = 2.8;
/** Tuning needs more efficient pilot splits than this. */
const TOO_FEW = 50;

/**
 * The rule of the R package UHDtst: widen the window until the smoothed count of rejections stops climbing, which it
 * takes to be when the count's running variance first falls.
 */
export function tuneBandwidth(pilots: readonly Spectra[], criticalValue: number): number {
  const efficient = pilots.filter(({ isEfficient }) => isEfficient);
  if (efficient.length <= TOO_FEW) return FALLBACK;
  const counts = Array.from(
    { length: TENTHS },
    (_, j) => efficient.filter((spectra) => Math.abs(splitStatistic(spectra, (j + 1) / 10)) > criticalValue).length,
  );
  const smoothed = counts.slice(2).map((count, i) => counts[i] + counts[i + 1] + count);
  const floor = Math.max(...smoothed) / 5;
  // One division of two whole numbers, so that equal variances compare as equal.
  const varianceOfFirst = (m: number): number =>
    (m * sumOfSquares(smoothed.slice(0, m)) - sum(smoothed.slice(0, m)) ** 2) / (m * (m - 1));
  for (let m = 3; m <= smoothed.length; m++) {
    if (smoothed[m - 3] > floor && varianceOfFirst(m) < varianceOfFirst(m - 1)) return m / 10;
  }
  return FALLBACK;
}
