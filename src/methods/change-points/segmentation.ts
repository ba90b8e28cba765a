import { asMatrix, type MatrixLike } from "../../inference/input.js";
import { numeric, readOptions, type OptionsOf } from "../../inference/options.js";
import { requireDefined } from "../../inference/result.js";
import { rowRange } from "../../numerics/linear/index.js";
import { hasSpread } from "../mean-vectors/spectrum.js";
import { ridgeRule } from "./ridge-choice.js";
import { totalSpectrum, whiten } from "./ridge-fit.js";
import { calibrateRidge, ridgeChangePointOptions, ridgeStatistics, ridgeWarnings } from "./ridge-test.js";
import { largest, locate, makeScan } from "./scan.js";
import { LEAST_ROWS } from "./sequence.js";

export const segmentationOptions = {
  minLength: numeric(100, { integer: true, min: 1 }, "A range with fewer rows, or fewer than four, is not tested."),
  criticalValue: numeric(undefined, {}, "One threshold for every range. By default each test finds its own."),
  ...ridgeChangePointOptions,
};

export type RidgeSegmentationOptions = OptionsOf<typeof segmentationOptions>;

/** The test of rows [from, to). All indices count the rows of x from 0. */
export interface SegmentationStep {
  depth: number;
  from: number;
  to: number;
  statistic: number;
  rejected: boolean;
  start: number;
  changePoint: number;
  end: number;
}

export interface RidgeSegmentation {
  /** The first row after each change, in increasing order. */
  changePoints: number[];
  /** Every test, in the order run. */
  steps: SegmentationStep[];
  warnings: string[];
}

/**
 * Finds several changes: tests the rows and, on rejecting, tests afresh each of the four pieces that the best pair of
 * segments cuts them into (Li and Xu, section 6.2). The overall error rate is not controlled, and the grid scan places
 * a change only to within `trim` of its range.
 *
 * @example ridgeChangePointSegmentation([0, 1, 0, 1, 0, 9, 8, 9, 8, 9], { minLength: 5 }).changePoints
 */
export function ridgeChangePointSegmentation(x: MatrixLike, options?: RidgeSegmentationOptions): RidgeSegmentation {
  const settings = readOptions(options, segmentationOptions);
  const rows = asMatrix(x, "x", { minRows: LEAST_ROWS });
  const rule = ridgeRule(settings, rows.columns);
  const steps: SegmentationStep[] = [];
  const warnings = new Set<string>();
  const queue = [{ depth: 0, from: 0, to: rows.rows }];
  for (const { depth, from, to } of queue) {
    if (to - from < Math.max(LEAST_ROWS, settings.minLength)) continue;
    const scan = makeScan(to - from, settings);
    const spectrum = totalSpectrum(rowRange(rows, from, to));
    if (!hasSpread(spectrum)) continue;
    const fit = whiten(spectrum, rule(spectrum), settings.divisor);
    const statistics = ridgeStatistics(scan, fit);
    const statistic = largest(statistics);
    const rejected =
      statistic > (settings.criticalValue ?? calibrateRidge(statistic, scan, fit, settings).criticalValue);
    const place = locate(scan, statistics);
    const [start, changePoint, end] = [from + place.start, from + place.changePoint, from + place.end];
    steps.push({ depth, from, to, statistic, rejected, start, changePoint, end });
    if (settings.criticalValue === undefined) {
      for (const warning of ridgeWarnings(fit, rows.columns, settings)) warnings.add(warning);
    }
    if (!rejected) continue;
    const cuts = [from, start, changePoint, end, to];
    for (let k = 0; k < 4; k++) queue.push({ depth: depth + 1, from: cuts[k], to: cuts[k + 1] });
  }
  if (steps.length === 0) warnings.add("Nothing was tested: x has fewer rows than minLength, or no variation.");
  const changePoints = steps.flatMap((step) => (step.rejected ? [step.changePoint] : [])).sort((a, b) => a - b);
  return requireDefined({ changePoints, steps, warnings: [...warnings] }, "The segmentation");
}
