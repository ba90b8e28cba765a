import { requireWithinLimit } from "../../../inference/limits.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { withProgress } from "../../../numerics/progress-meter.js";
import { Random } from "../../../numerics/random.js";
import { sum } from "../../../numerics/summary.js";
import { addOuter, tryBlocks, whitenedMeans } from "./blocks.js";
import { fitWork, type Staircase, type Step } from "./staircase.js";
import { tSquared, type Comparison } from "./statistic.js";

const MAX_WORK = 3e10;

/**
 * The largest statistic among the comparisons, in standard normal data sets of this shape, in increasing order. It
 * draws sufficient statistics and not rows, so its cost does not grow with the sample.
 */
export function simulateMaxima(
  staircase: Staircase,
  comparisons: readonly Comparison[],
  variances: Dense,
  { resamples, seed }: { resamples: number; seed: number },
): Float64Array {
  const { dimensions, sizes } = staircase;
  const work = resamples * (fitWork(staircase) + comparisons.length * dimensions[0]);
  requireWithinLimit(work, MAX_WORK, "Operations in the simulation", 'Use fewer resamples, or method: "moment-f".');
  const random = new Random(seed);
  const steps = dimensions.map((length) => ({ means: dense(sizes.length, length), scatter: dense(length, length) }));
  const counts = dimensions.map((_, i) => sizes.map((size) => size[i]));
  const scratch = new Float64Array(dimensions[0]);
  const maxima = new Float64Array(resamples);
  withProgress("Simulating the null distribution", resamples, (update) => {
    for (let r = 0; r < resamples; r++) {
      steps.forEach((step, i) => drawStep(random, counts[i], step, scratch));
      const blocks = tryBlocks(staircase, steps, 0);
      // A draw that is singular to rounding has a statistic beyond any that data could be given.
      if (typeof blocks === "number") maxima[r] = Number.MAX_VALUE;
      else {
        const means = whitenedMeans(blocks);
        for (const pair of comparisons) maxima[r] = Math.max(maxima[r], tSquared(means, variances, pair));
      }
      update(r + 1);
    }
  });
  return maxima.sort();
}

/** Overwrites a step with normal means and a Wishart matrix, the latter by Bartlett's decomposition. */
function drawStep(random: Random, counts: number[], { means, scatter }: Step, scratch: Float64Array): void {
  const length = means.columns;
  counts.forEach((count, g) => {
    const sd = 1 / Math.sqrt(count);
    if (count > 0) for (let j = 0; j < length; j++) means.data[g * length + j] = sd * random.normal();
  });
  const df = sum(counts.map((count) => Math.max(count - 1, 0)));
  scatter.data.fill(0);
  for (let k = 0; k < Math.min(df, length); k++) {
    scratch[k] = Math.sqrt(random.chiSquared(df - k));
    for (let j = k + 1; j < length; j++) scratch[j] = random.normal();
    addOuter(scatter, scratch, 1, k);
  }
}
