import type { Alternative } from "../../../inference/alternative.js";
import { alternative } from "../../../inference/common-options.js";
import { asList, asVector, requireAtLeast, type VectorLike } from "../../../inference/input.js";
import { choice, numeric, readOptions, requireNumber, structure, type OptionsOf } from "../../../inference/options.js";
import { bootstrapCounts, givenResamples, resample, type Tail } from "../../../inference/resampling/index.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoSamples } from "../../../inference/samples.js";
import { TwosampleError } from "../../../numerics/error.js";
import { quantile, sum } from "../../../numerics/summary.js";
import { compareArms, comparisonOptions, readResampleSizes, requireAffordable } from "./comparison.js";
import { asymptoticDeviation } from "./signed-ranks.js";

type IndexPairs = readonly (readonly VectorLike[])[];

export const pseudoMedianOptions = {
  alternative: alternative("x exceeds y by more than nullValue"),
  nullValue: numeric(0, {}, "The pseudo-median of x − y under the null hypothesis."),
  twoSided: choice(["symmetric", "equal-tailed"], "Whether to compare absolute values, or to double the smaller tail."),
  ...comparisonOptions,
  resampleIndices: structure<IndexPairs>(
    "an array of pairs [indices into x, indices into y]",
    "Resamples to use in place of random ones. The indices count from 0, after missing values are dropped.",
  ),
};

export type PseudoMedianOptions = OptionsOf<typeof pseudoMedianOptions>;

export type PseudoMedianResult = TestResult<
  {
    /** The sum of the ranks of the positive differences. */
    signedRankSum: number;
    /** That sum as a share of all ranks once y is aligned with x: near one half. */
    centering: number;
    /** The large-sample standard deviation of the statistic. The test does not use it. */
    eta: number;
    /** The statistic in each resample, in order. */
    replicates: number[];
  },
  { estimate: number; criticalValue: number; pValueStandardError: number }
>;

/**
 * Tests whether the pseudo-median of X − Y is `nullValue`, when spreads and shapes may differ: a signed-rank statistic of
 * all the differences, against its bootstrap law. Steland, Padmanabhan and Akram, section 3. A resample takes time O(N)
 * for N pairs of an x and a y. N may be four million, and N × resamples 2 × 10¹⁰.
 *
 * @example pseudoMedianTest([2.1, 4.7, 6.8, 7.9, 28.6], [1.5, 2.9, 3.2, 4.3]).pValue
 */
export function pseudoMedianTest(x: VectorLike, y: VectorLike, options?: PseudoMedianOptions): PseudoMedianResult {
  const settings = readOptions(options, pseudoMedianOptions);
  const { alternative, nullValue, resamples, seed } = settings;
  const samples = twoSamples(x, y, { minSize: 2 });
  const sizes = [samples.x.length, samples.y.length];
  const given = settings.resampleIndices && readResamples(settings.resampleIndices, sizes);
  const drawn = readResampleSizes(settings.resampleSizes ?? given?.[0].map(sum), [samples.x, samples.y]);
  if (given) requireSizes(given, drawn);
  const first = { name: "x", values: samples.x, drawn: drawn[0] };
  const second = { name: "y", values: samples.y, drawn: drawn[1] };
  requireAffordable(first, [second], given?.length ?? resamples);

  const { statistic, signedRankSum, estimate, centering, aligned, replicate, warnings } = compareArms(
    first,
    second,
    settings.zeros,
    nullValue,
  );
  const tail = tailOf(alternative, settings.twoSided);
  const { pValue, standardError, values } = resample({
    observed: statistic,
    scheme: given ? givenResamples(given) : bootstrapCounts(sizes, drawn),
    statistic: (counts) => replicate(counts[0], counts[1]),
    tail,
    resamples,
    seed,
    scale: 1,
    keep: true,
  });

  return testResult({
    method: "Bootstrap signed-rank test of the pseudo-median",
    statistic,
    statisticName: "T",
    pValue,
    pValueStandardError: standardError,
    criticalValue: criticalValue(values, tail, settings.alpha, statistic),
    estimand: "the pseudo-median of x − y",
    estimate,
    nullValue,
    alternative,
    details: { signedRankSum, centering, eta: asymptoticDeviation(aligned), replicates: Array.from(values) },
    warnings: [...samples.warnings, ...warnings],
  });
}

function tailOf(alternative: Alternative, twoSided: "symmetric" | "equal-tailed"): Tail {
  if (alternative === "two-sided") return twoSided === "symmetric" ? "absolute" : "doubled";
  return alternative === "greater" ? "upper" : "lower";
}

/** Section 3.2 takes the 1 − α/2 quantile of the absolute values, which halves the level; its tables follow 1 − α. */
function criticalValue(values: Float64Array, tail: Tail, alpha: number, statistic: number): number {
  if (tail === "absolute") return quantile(values.map(Math.abs), 1 - alpha);
  if (tail === "doubled") return quantile(values, statistic >= 0 ? 1 - alpha / 2 : alpha / 2);
  return quantile(values, tail === "upper" ? 1 - alpha : alpha);
}

/** The caller's resamples, as how often each value is drawn. */
function readResamples(pairs: IndexPairs, sizes: number[]): Float64Array[][] {
  const list = Array.from(asList(pairs, "resampleIndices", pseudoMedianOptions.resampleIndices.wanted));
  requireAtLeast(list.length, 1, "resampleIndices", "resample");
  return list.map((pair, b) => {
    if (!Array.isArray(pair) || pair.length !== 2) {
      throw new TwosampleError(`resampleIndices[${b}] must be a pair: [indices into x, indices into y].`);
    }
    return sizes.map((size, g) => {
      const name = `resampleIndices[${b}][${g}]`;
      const indices = asVector(pair[g], name);
      requireAtLeast(indices.length, 1, name, "value");
      const counts = new Float64Array(size);
      indices.forEach(
        (index, i) => counts[requireNumber(index, `${name}[${i}]`, { integer: true, min: 0, below: size })]++,
      );
      return counts;
    });
  });
}

function requireSizes(resamples: Float64Array[][], drawn: number[]): void {
  const odd = resamples.findIndex((pair) => pair.some((counts, g) => sum(counts) !== drawn[g]));
  if (odd < 0) return;
  throw new TwosampleError(
    `resampleIndices[${odd}] draws ${resamples[odd].map(sum).join(" and ")} values, but the resample sizes are ` +
      `${drawn.join(" and ")}. Make them all alike.`,
  );
}
