import { alternative } from "../../../inference/common-options.js";
import { plural } from "../../../inference/format.js";
import { asVector, type VectorLike } from "../../../inference/input.js";
import { numeric, readOptions, required, structure, type OptionsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { severalSamples } from "../../../inference/samples.js";
import { TwosampleError } from "../../../numerics/error.js";
import { sum } from "../../../numerics/summary.js";
import { groupMoments, quotient, weightedSum, type MeanStatistic } from "../classical/moments.js";
import { bootstrapMeans, bootstrapOptions, smallGroupWarnings } from "./null-bootstrap.js";
import type { BootstrapMeanResult } from "./two-means.js";

export const bootstrapContrastOptions = {
  contrast: required(structure<VectorLike>("an array of numbers", "One coefficient for each group's mean.")),
  alternative: alternative("the contrast exceeds nullValue"),
  nullValue: numeric(0, {}, "The value of the contrast under the null hypothesis."),
  ...bootstrapOptions,
};

export type BootstrapContrastOptions = OptionsOf<typeof bootstrapContrastOptions>;

/**
 * Tests a linear combination of means when spreads and shapes may differ. The coefficients need not add up to 0.
 * Boos and Brownie (1988), the statistic V₂ of section 3. Time O(N × resamples), which may not exceed 10¹⁰.
 *
 * @example bootstrapContrastTest([[4, 6, 5, 7], [8, 9, 7, 11], [5, 8, 6, 6]], { contrast: [1, -2, 1] }).pValue
 */
export function bootstrapContrastTest(
  groups: readonly VectorLike[],
  options: BootstrapContrastOptions,
): BootstrapMeanResult {
  const settings = readOptions(options, bootstrapContrastOptions);
  const samples = severalSamples(groups, { minSize: 2, minGroups: 1 });
  const contrast = readContrast(settings.contrast, samples.groups.length);
  const moments = groupMoments(samples.groups);
  const weights = contrast.map((coefficient, g) => coefficient ** 2 / moments.sizes[g]);
  const error = Math.sqrt(weightedSum(weights, moments.variances));
  if (error === 0) {
    throw new TwosampleError("Every group in the contrast is constant, so it has no standard error. Check the data.");
  }
  const estimate = weightedSum(contrast, moments.means);
  const observed = (estimate - settings.nullValue) / error;
  const reach = sum(contrast.map(Math.abs));
  const statistic =
    (dust: number): MeanStatistic =>
    (means, variances) =>
      quotient(weightedSum(contrast, means), Math.sqrt(weightedSum(weights, variances)), reach * dust);

  return testResult({
    method: "Bootstrap test of a contrast of means",
    statistic: observed,
    statisticName: "t",
    ...bootstrapMeans(samples.groups, moments, { observed, statistic }, settings),
    estimand: "the contrast",
    estimate,
    nullValue: settings.nullValue,
    alternative: settings.alternative,
    warnings: [...samples.warnings, ...smallGroupWarnings(moments.sizes.filter((_, g) => contrast[g] !== 0))],
  });
}

function readContrast(given: VectorLike, groups: number): Float64Array {
  const contrast = asVector(given, "contrast");
  if (contrast.length !== groups) {
    throw new TwosampleError(
      `contrast has ${plural(contrast.length, "coefficient")} for ${plural(groups, "group")}. Give one for each.`,
    );
  }
  if (contrast.every((coefficient) => coefficient === 0)) {
    throw new TwosampleError("contrast is all zeros, which compares nothing. Give a coefficient that is not 0.");
  }
  return contrast;
}
