import { asVector, type VectorLike } from "../../../inference/input.js";
import { numeric, readOptions, requireNumber, structure, type OptionsOf } from "../../../inference/options.js";
import { bootstrapCounts, resample } from "../../../inference/resampling/index.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { severalSamples } from "../../../inference/samples.js";
import { TwosampleError } from "../../../numerics/error.js";
import { quantile, sum } from "../../../numerics/summary.js";
import { compareArms, comparisonOptions, readResampleSizes, requireAffordable } from "./comparison.js";

export const manyToOneOptions = {
  control: numeric(0, { integer: true, min: 0 }, "The index of the control group."),
  treatments: structure<VectorLike>(
    "an array of group indices",
    "The groups to compare with the control; by default all the others, in order.",
  ),
  ...comparisonOptions,
};

export type PseudoMedianManyToOneOptions = OptionsOf<typeof manyToOneOptions>;

export type PseudoMedianManyToOneResult = TestResult<
  {
    treatments: number[];
    /** For each treatment, the signed statistic of the control minus that treatment. */
    statistics: number[];
    /** For each treatment, the pseudo-median of the control minus that treatment. */
    estimates: number[];
  },
  { criticalValue: number; pValueStandardError: number }
>;

/**
 * Tests whether every treatment has a pseudo-median difference of 0 from one control. It does not say which differ.
 * Steland, Padmanabhan and Akram, section 4. The costs and limits are those of `pseudoMedianTest`, over all treatments.
 *
 * @example pseudoMedianManyToOneTest([[4, 6, 5, 7, 3], [8, 9, 7, 21, 6], [5, 8, 6, 2, 7]]).pValue
 */
export function pseudoMedianManyToOneTest(
  groups: readonly VectorLike[],
  options?: PseudoMedianManyToOneOptions,
): PseudoMedianManyToOneResult {
  const settings = readOptions(options, manyToOneOptions);
  const { resamples, seed } = settings;
  const samples = severalSamples(groups, { minSize: 2 });
  const treatments = readTreatments(settings.treatments, settings.control, samples.groups.length);
  const drawn = readResampleSizes(settings.resampleSizes, samples.groups);
  const arms = [settings.control, ...treatments].map((g) => ({
    name: `groups[${g}]`,
    values: samples.groups[g],
    drawn: drawn[g],
  }));
  const [control, ...others] = arms;
  requireAffordable(control, others, resamples);

  const comparisons = others.map((arm) => compareArms(control, arm, settings.zeros));
  const statistics = comparisons.map((comparison) => comparison.statistic);
  const statistic = sum(statistics.map(Math.abs));
  const { pValue, standardError, values } = resample({
    observed: statistic,
    scheme: bootstrapCounts(
      arms.map((arm) => arm.values.length),
      arms.map((arm) => arm.drawn),
    ),
    // One draw of the control serves every comparison, which keeps the dependence that sharing it gives them.
    statistic(counts) {
      let total = 0;
      for (let l = 0; l < comparisons.length; l++)
        total += Math.abs(comparisons[l].replicate(counts[0], counts[l + 1]));
      return total;
    },
    resamples,
    seed,
    scale: 1,
    keep: true,
  });

  return testResult({
    method: "Bootstrap signed-rank test of pseudo-medians against a control",
    statistic,
    statisticName: "sum of |T|",
    pValue,
    pValueStandardError: standardError,
    criticalValue: quantile(values, 1 - settings.alpha),
    details: { treatments, statistics, estimates: comparisons.map(({ estimate }) => estimate) },
    warnings: [...samples.warnings, ...new Set(comparisons.flatMap(({ warnings }) => warnings))],
  });
}

function readTreatments(given: VectorLike | undefined, control: number, groups: number): number[] {
  const index = { integer: true, min: 0, max: groups - 1 };
  requireNumber(control, "control", index);
  if (given === undefined) return Array.from({ length: groups }, (_, g) => g).filter((g) => g !== control);
  const treatments = Array.from(asVector(given, "treatments"), (g, l) => requireNumber(g, `treatments[${l}]`, index));
  if (treatments.length > 0 && new Set([control, ...treatments]).size > treatments.length) return treatments;
  throw new TwosampleError(
    `treatments must list one or more different groups other than the control, ${control}, ` +
      `but is [${treatments.join(", ")}].`,
  );
}
