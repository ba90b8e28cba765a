import { resamples, seed } from "../../../inference/common-options.js";
import type { VectorLike } from "../../../inference/input.js";
import { numeric, readOptions, type OptionsOf } from "../../../inference/options.js";
import { resampledPValue } from "../../../inference/resampling/p-value.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { oneSample } from "../../../inference/samples.js";
import { dipFinder } from "../../../numerics/dip.js";
import { TwosampleError } from "../../../numerics/error.js";
import { streams } from "../engine/streams.js";
import { requireFewOperations } from "../engine/subsamples.js";
import { likelihoodBandwidth, modeCurvature } from "./curvature.js";
import {
  calibrationOption,
  dipCost,
  flatTopWarnings,
  matchedLaw,
  nullDips,
  UNIFORM,
  type NullLaw,
} from "./null-dips.js";

export const dipOptions = {
  calibration: calibrationOption,
  bandwidth: numeric(
    undefined,
    { min: 0.01, max: 5 },
    "The kernel's width as a share of the range; by default by cross-validation, and at least 0.1.",
  ),
  resamples: resamples(1000),
  seed,
};

export type DipOptions = OptionsOf<typeof dipOptions>;

/** The law of the null samples and, unless it is uniform by choice, the estimates that chose it. */
export type DipDetails = NullLaw & { curvature?: number; bandwidth?: number };

/**
 * Tests whether one variable has a single mode, by the dip of Hartigan and Hartigan (1985) and the calibration of Cheng
 * and Hall (1998), as in Guo and Shah (2025), section 4.1.2. The matched calibrations reject far too often when the
 * density has a flat top. Time O(n log n) a resample; at most 5e11 steps.
 *
 * @example dipTest([1.1, 1.3, 0.9, 1, 1.2, 0.8, 4.1, 3.9, 4.3, 4, 4.2, 3.8]).pValue
 */
export function dipTest(x: VectorLike, options?: DipOptions): TestResult<DipDetails> {
  const settings = readOptions(options, dipOptions);
  const { values, warnings } = oneSample(x, "x", { minSize: 4 });
  const n = values.length;
  requireFewOperations(settings.resamples * dipCost(n), "Lower resamples.");
  if (!sortToUnitRange(values)) throw new TwosampleError("All the values of x are equal, so they have no dip to test.");

  const statistic = dipFinder(n)(values);
  let details: DipDetails = { ...UNIFORM };
  if (settings.calibration !== "uniform") {
    const bandwidth = settings.bandwidth ?? likelihoodBandwidth(values);
    const curvature = modeCurvature(values, bandwidth);
    details = { ...matchedLaw(curvature, settings.calibration), curvature, bandwidth };
  }
  const dips = nullDips(n, details, settings.resamples, streams(settings.seed)("tables"));
  const { pValue, standardError } = resampledPValue(statistic, dips);
  return testResult({
    method: `Dip test of unimodality (${settings.calibration} calibration)`,
    statistic,
    statisticName: "dip",
    pValue,
    pValueStandardError: standardError,
    details,
    warnings: [
      ...warnings,
      ...(hasTies(values) ? [TIES_WARNING] : []),
      ...flatTopWarnings(settings.calibration, pValue),
    ],
  });
}

export const TIES_WARNING = "Some values are tied. Rounding makes false modes, so the p-value may be too small.";

export function hasTies(ordered: Float64Array): boolean {
  for (let i = 1; i < ordered.length; i++) if (ordered[i] === ordered[i - 1]) return true;
  return false;
}

/** Sorts the values and stretches them from 0 to 1, in place. False if they are all equal. */
export function sortToUnitRange(values: Float64Array): boolean {
  const least = values.sort()[0];
  const range = values[values.length - 1] - least;
  if (range === 0) return false;
  for (let i = 0; i < values.length; i++) values[i] = (values[i] - least) / range;
  return true;
}
