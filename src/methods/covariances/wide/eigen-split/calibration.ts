import { resamples } from "../../../../inference/common-options.js";
import { readOptions, requireNumber, type OptionsOf } from "../../../../inference/options.js";
import { dense, type Dense } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import { gram } from "../../../../numerics/linear/index.js";
import { withProgress } from "../../../../numerics/progress-meter.js";
import { Random } from "../../../../numerics/random.js";
import { quantile } from "../../../../numerics/summary.js";
import { eigenSplitOptions } from "./options.js";
import { planSplits } from "./splits.js";
import { vote } from "./vote.js";

export const eigenSplitCalibrationOptions = { resamples: resamples(200), ...eigenSplitOptions };

export type EigenSplitCalibrationOptions = OptionsOf<typeof eigenSplitCalibrationOptions>;

/** Pass the test one of the first two, not both. */
export interface EigenSplitCalibration {
  /** The 1 − alpha quantile of the decision ratios. */
  threshold: number;
  /** The 1 − alpha quantile of |T| over all efficient splits. */
  splitCriticalValue: number;
  /** The share of the data sets that the test rejected, with the options given. */
  size: number;
}

/**
 * Runs `eigenSplitCovarianceTest` on pairs of standard normal samples of n1 and n2 rows and p columns, to set its
 * threshold. Ding, Hu and Wang (2024), Remark 2.4. Time O(resamples·splits·n³), whatever p is.
 *
 * @example eigenSplitCalibration(40, 56, 5000, { bandwidthFactor: 1, resamples: 20 }).threshold
 */
export function eigenSplitCalibration(
  n1: number,
  n2: number,
  p: number,
  options?: EigenSplitCalibrationOptions,
): EigenSplitCalibration {
  const { resamples, ...settings } = readOptions(options, eigenSplitCalibrationOptions);
  for (const [name, value] of Object.entries({ n1, n2, p })) requireNumber(value, name, { integer: true, min: 4 });
  const plan = planSplits([n1, n2], p, settings, resamples);
  const runs = withProgress("Calibrating", resamples, (update) =>
    Array.from({ length: resamples }, (_, b) => {
      update(b);
      const random = new Random(settings.seed, b);
      return vote([normalGram(n1, p, random), normalGram(n2, p, random)], plan, settings, random);
    }),
  );
  const statistics = runs.flatMap(({ details }) => details.splitStatistics.filter((value) => value !== null));
  if (statistics.length === 0) throw new TwosampleError("No simulated split was efficient. Lower epsilon.");
  return {
    threshold: quantile(
      runs.map(({ ratio }) => ratio),
      1 - settings.alpha,
    ),
    splitCriticalValue: quantile(statistics.map(Math.abs), 1 - settings.alpha),
    size: runs.filter(({ details }) => details.rejected).length / resamples,
  };
}

/** The Gram matrix of n standard normal rows of p columns, by Bartlett's decomposition. */
function normalGram(n: number, p: number, random: Random): Dense {
  const width = Math.min(n, p);
  const factor = dense(n, width);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < Math.min(i, width); j++) factor.data[i * width + j] = random.normal();
    if (i < width) factor.data[i * width + i] = Math.sqrt(random.chiSquared(p - i));
  }
  return gram(factor);
}
