import { resamples } from "../../inference/common-options.js";
import { numeric, readOptions, type OptionsOf } from "../../inference/options.js";
import { withProgress } from "../../numerics/progress-meter.js";
import { Random } from "../../numerics/random.js";
import { sorted, sortedQuantile } from "../../numerics/summary.js";
import { limitPaths } from "./limit.js";
import { largest, makeScan, scanOptions, type Scan } from "./scan.js";
import { LEAST_ROWS } from "./sequence.js";

export const criticalValueOptions = {
  ...scanOptions,
  points: numeric(1000, { integer: true, min: LEAST_ROWS, max: 1e9 }, "The number of rows that the scan stands for."),
  resamples: resamples(100_000),
};

export type RidgeCriticalValueOptions = OptionsOf<typeof criticalValueOptions>;

export interface RidgeCriticalValue {
  criticalValue: number;
  /** Its Monte Carlo error: half the distance between the quantiles one binomial standard error to either side. */
  standardError: number;
}

/**
 * Simulates the upper `alpha` point of the ridge change point statistic's limit: Tables 7.1 and 7.2 of Li and Xu.
 *
 * @example ridgeChangePointCriticalValue({ scan: "single", points: 200, resamples: 2000 }).criticalValue
 */
export function ridgeChangePointCriticalValue(options?: RidgeCriticalValueOptions): RidgeCriticalValue {
  const settings = readOptions(options, criticalValueOptions);
  const maxima = new Float64Array(settings.resamples);
  forEachPath(makeScan(settings.points, settings), settings, (path, i) => (maxima[i] = largest(path)));
  const ordered = sorted(maxima);
  const level = 1 - settings.alpha;
  const step = Math.sqrt((level * settings.alpha) / maxima.length);
  const width = sortedQuantile(ordered, Math.min(1, level + step)) - sortedQuantile(ordered, Math.max(0, level - step));
  return { criticalValue: sortedQuantile(ordered, level), standardError: width / 2 };
}

export function forEachPath(
  scan: Scan,
  { resamples, seed }: { resamples: number; seed: number },
  visit: (path: Float64Array, index: number) => void,
): void {
  const draw = limitPaths(scan, resamples);
  const random = new Random(seed);
  withProgress("Simulating the limit", resamples, (update) => {
    for (let i = 0; i < resamples; i++) {
      visit(draw(random), i);
      update(i + 1);
    }
  });
}
