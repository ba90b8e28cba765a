import { plural } from "../../inference/format.js";
import { resample, type Scheme } from "../../inference/resampling/index.js";
import type { TestResult } from "../../inference/result.js";
import { quantile } from "../../numerics/summary.js";
import type { ChangePointDetails, ScanSettings } from "./scan.js";

export interface Calibration {
  method: string;
  statistic: number;
  pValue: number;
  pValueStandardError: number;
  criticalValue: number;
}

/** `estimate` is `details.changePoint`. */
export type ChangePointResult<Details = object> = TestResult<
  ChangePointDetails & Details,
  { estimate: number; criticalValue: number; pValueStandardError: number }
>;

export const CHANGE_POINT = "the first row after the change (counting from 0)";

/** One way to draw the largest value of a scan under the null hypothesis. `noun` names a draw. */
export interface NullDraws<Resample> {
  noun: string;
  scheme: Scheme<Resample>;
  statistic: (resample: Resample) => number;
}

/** `scale` is the size of the terms in the statistic, when they can cancel. */
export function calibrate<Resample>(
  test: { name: string; statistic: number; scale?: number },
  { noun, scheme, statistic }: NullDraws<Resample>,
  { scan, alpha, seed, resamples }: ScanSettings & { resamples: number },
): Calibration {
  const { name, statistic: observed, scale } = test;
  const drawn = resample({ observed, scheme, statistic, resamples, seed, scale, keep: true, label: name });
  return {
    method: `${name}, ${scan} scan, by ${drawn.exact ? "all " : ""}${plural(drawn.resamples, noun)}`,
    statistic: observed,
    pValue: drawn.pValue,
    pValueStandardError: drawn.standardError,
    criticalValue: quantile(drawn.values, 1 - alpha),
  };
}
