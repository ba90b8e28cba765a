import { alternative } from "../../../../inference/common-options.js";
import { requireAtLeast, type MatrixLike, type VectorLike } from "../../../../inference/input.js";
import { choice, readOptions, structure, type OptionsOf } from "../../../../inference/options.js";
import { twoMatrices } from "../../../../inference/samples.js";
import type { Dense } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import { column, dot } from "../../../../numerics/linear/index.js";
import { blockIndices, blockSizes, countsBelow } from "../../../../numerics/ranks.js";
import { mannWhitneyCount, tieBlocks, tieFactor } from "../../../../numerics/ranks.js";
import { sum } from "../../../../numerics/summary.js";
import { dependenceWarnings, relabellingVariance, scoreSumResult, type ScoreSumResult } from "./score-sum.js";
import { observationRates, occasionScores, scoreOptions } from "./scores.js";

type Rates = { x: number | VectorLike; y: number | VectorLike };

export const twoSamplePreferenceOptions = {
  ...scoreOptions,
  variance: choice(["independent", "permutation"], '"permutation" stays valid when the occasions are correlated.'),
  observedProbability: structure<Rates>(
    "{ x, y }, each a probability or one per occasion",
    "The known chances that a value is observed (section 2.5.2). They replace the null mean and variance.",
  ),
  alternative: alternative("y tends to be larger"),
};

export type TwoSamplePreferenceOptions = OptionsOf<typeof twoSamplePreferenceOptions>;
/** `effects` holds each occasion's estimate of P(X < Y) + P(X = Y)/2, or null if a group has no value there. */
export type TwoSamplePreferenceResult = ScoreSumResult<{ effects: (number | null)[] }>;

/**
 * Tests whether one group tends to larger values over k occasions, by a weighted sum of Mann-Whitney counts.
 * Rows are subjects; values may tie or be missing at random. Gong (2011), sections 2.4 and 2.5.2, whose variance
 * needs independent occasions. Time O(kN log N).
 *
 * @example twoSamplePreferenceTest([[1, 2], [2, 4], [3, 1]], [[4, 3], [6, 2], [5, 5]], { variance: "permutation" })
 */
export function twoSamplePreferenceTest(
  x: MatrixLike,
  y: MatrixLike,
  options?: TwoSamplePreferenceOptions,
): TwoSamplePreferenceResult {
  const settings = readOptions(options, twoSamplePreferenceOptions);
  const groups = twoMatrices(x, y, { allowMissing: true, allowInfinite: true });
  const [m, n] = [groups.x.rows, groups.y.rows];
  const scores = occasionScores(groups.x.columns, settings);
  const { counts, pairs, independent, subjects } = rankOccasions(groups.x, groups.y, scores);
  requireAtLeast(sum(pairs), 1, "The comparison of x with y", "observed pair");

  const relabelling = relabellingVariance(subjects, m, independent);
  const known = settings.observedProbability && knownRateMoments(settings.observedProbability, scores, m, n);
  const isPermutation = settings.variance === "permutation" && !known;
  const warnings = isPermutation ? [] : dependenceWarnings(relabelling, independent, "permutation");
  if (known && settings.variance === "permutation") {
    warnings.push("observedProbability sets the variance, for independent occasions. Leave it out to use another.");
  }
  const details = {
    sum: dot(scores, counts),
    ...(known ?? { expected: dot(scores, pairs) / 2, variance: isPermutation ? relabelling : independent }),
    scores,
    effects: counts.map((count, j) => (pairs[j] > 0 ? count / pairs[j] : null)),
  };
  return scoreSumResult(details, {
    method: `Two-sample preference test, ${isPermutation ? "permutation variance" : "independent occasions"}`,
    estimand: "weighted excess of x < y per pair of subjects",
    units: m * n,
    alternative: settings.alternative,
    warnings,
  });
}

interface RankedOccasions {
  counts: number[];
  pairs: number[];
  /** The variance of Theorem 2.4. */
  independent: number;
  /** Each subject's weighted sum of centred midranks, x first. */
  subjects: Float64Array;
}

function rankOccasions(x: Dense, y: Dense, scores: number[]): RankedOccasions {
  const ranked: RankedOccasions = {
    counts: [],
    pairs: [],
    independent: 0,
    subjects: new Float64Array(x.rows + y.rows),
  };
  scores.forEach((score, j) => {
    const columns = [column(x, j), column(y, j)];
    const [xs, ys] = columns.map((values) => (values.includes(NaN) ? values.filter((v) => !Number.isNaN(v)) : values));
    const [pairs, total] = [xs.length * ys.length, xs.length + ys.length];
    const blocks = tieBlocks(xs, ys);
    ranked.counts.push(mannWhitneyCount(blocks));
    ranked.pairs.push(pairs);
    if (pairs === 0) return;

    const sizes = blockSizes(blocks);
    const below = countsBelow(sizes);
    ranked.independent += (score * score * pairs * (total + 1) * tieFactor(sizes)) / 12;
    columns.forEach((values, group) => {
      const indices = blockIndices(values, blocks.values);
      for (let i = 0; i < values.length; i++) {
        if (!Number.isNaN(values[i])) ranked.subjects[group * x.rows + i] += score * (below[indices[i]] - total / 2);
      }
    });
  });
  return ranked;
}

function knownRateMoments(
  rates: Rates,
  scores: number[],
  m: number,
  n: number,
): { expected: number; variance: number } {
  if (Object.keys(rates).sort().join() !== "x,y") {
    throw new TwosampleError("observedProbability must have the fields x and y alone, as in { x: 0.9, y: 0.8 }.");
  }
  const xRates = observationRates(rates.x, scores.length, "observedProbability.x");
  const yRates = observationRates(rates.y, scores.length, "observedProbability.y");
  let [expected, variance] = [0, 0];
  scores.forEach((score, j) => {
    const [p, q] = [xRates[j], yRates[j]];
    expected += (m * n * score * p * q) / 2;
    variance += m * n * score * score * p * q * (1 / 2 + ((n - 1) * q + (m - 1) * p) / 3 - ((m + n - 1) * p * q) / 4);
  });
  return { expected, variance };
}
