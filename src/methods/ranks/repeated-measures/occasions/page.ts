import { alternative, resamples, seed } from "../../../../inference/common-options.js";
import { requireAtLeast, type MatrixLike, type VectorLike } from "../../../../inference/input.js";
import { requireWithinLimit } from "../../../../inference/limits.js";
import { choice, readOptions, structure, type OptionsOf, type SettingsOf } from "../../../../inference/options.js";
import { groupPermutations, resample } from "../../../../inference/resampling/index.js";
import { twoMatrices } from "../../../../inference/samples.js";
import type { Dense } from "../../../../numerics/dense.js";
import { dot, stackRows } from "../../../../numerics/linear/index.js";
import { countsBelow } from "../../../../numerics/ranks.js";
import { sorted, sortedQuantile, sum } from "../../../../numerics/summary.js";
import { nearTies } from "../near-ties.js";
import { dependenceWarnings, relabellingVariance, scoreSumResult, type ScoreSumResult } from "./score-sum.js";
import { occasionScores } from "./scores.js";

const MAX_CHANGES = 100_000_000;

export const pageOptions = {
  scores: structure<VectorLike>("one number per occasion", "The trend to look for; 1, …, k by default."),
  variance: choice(
    ["empirical", "independent", "long-memory"],
    "Estimated from the subjects, or for independent errors: Theorem 3.1, or its leading term as in Table 3.2.",
  ),
  method: choice(["asymptotic", "exact", "monte-carlo"], "The normal approximation, or all or random relabellings."),
  resamples: resamples(10_000),
  seed,
  alternative: alternative("x − y rises with time"),
};

export type TwoSamplePageOptions = OptionsOf<typeof pageOptions>;
/** `rankSums` adds, over all pairs of an x and a y subject, each occasion's rank among the pair's differences. */
export type TwoSamplePageResult = ScoreSumResult<{ rankSums: number[] }>;

/**
 * Tests whether the gap between two groups is constant over k occasions, against a trend. Rows are subjects.
 * Gong (2011), section 3.2. Time O(k²N log N), with Nk(k − 1)/2 limited to 100 million and exact relabellings to
 * 10 million.
 *
 * @example twoSamplePageTest([[1, 3, 6], [2, 3, 5], [0, 4, 5]], [[1, 1, 2], [3, 2, 2], [2, 3, 1]], { method: "exact" })
 */
export function twoSamplePageTest(x: MatrixLike, y: MatrixLike, options?: TwoSamplePageOptions): TwoSamplePageResult {
  const settings = readOptions(options, pageOptions);
  const groups = twoMatrices(x, y);
  const [m, n, k] = [groups.x.rows, groups.y.rows, groups.x.columns];
  requireAtLeast(k, 2, "x", "column");
  const changes = ((m + n) * k * (k - 1)) / 2;
  requireWithinLimit(changes, MAX_CHANGES, "Changes between occasions to rank", "Average neighbouring occasions.");
  const trend = settings.scores ?? Array.from({ length: k }, (_, j) => j + 1);
  const scores = occasionScores(k, { scores: trend, normalize: true });
  const { excess, subjects } = rankChanges(stackRows([groups.x, groups.y]), m, scores);

  // The covariance of two pairs that share a subject: Theorem 3.1 with its constant corrected, for normal errors.
  const shared = k / 12 + (k * (k - 2) * Math.asin(1 / 4)) / (2 * Math.PI);
  const independent = m * n * ((k * (k + 1)) / 12 + (m + n - 2) * shared);
  const empirical = relabellingVariance(subjects, m, independent);
  const variance = { empirical, independent, "long-memory": m * n * (m + n) * shared }[settings.variance];
  const rankSums = excess.map((value) => value + (m * n * (k + 1)) / 2);
  const isAsymptotic = settings.method === "asymptotic";
  return scoreSumResult(
    { sum: dot(scores, excess), expected: 0, variance, scores, rankSums },
    {
      method: `Two-sample Page test, ${settings.variance} variance, ${settings.method}`,
      estimand: "mean trend in the ranks of x − y",
      units: m * n,
      alternative: settings.alternative,
      warnings: isAsymptotic ? dependenceWarnings(empirical, variance, "empirical") : [],
      tail: isAsymptotic ? undefined : () => relabel(subjects, m, settings),
    },
  );
}

/**
 * Occasion l outranks occasion j in row r − row s exactly when r's change from j to l exceeds s's. So ranking the N
 * changes once for each pair of occasions does the work of ranking within all N² pairs of subjects.
 */
function rankChanges(pooled: Dense, m: number, scores: number[]): { excess: number[]; subjects: Float64Array } {
  const { rows: total, columns: k, data } = pooled;
  const tolerance = tieTolerance(data);
  const excess = new Array<number>(k).fill(0);
  const [subjects, changes] = [new Float64Array(total), new Float64Array(total)];
  for (let l = 1; l < k; l++) {
    for (let j = 0; j < l; j++) {
      for (let r = 0; r < total; r++) changes[r] = data[r * k + l] - data[r * k + j];
      const { blocks, sizes } = nearTies(changes, tolerance);
      const below = countsBelow(sizes);
      let lead = 0;
      for (let r = 0; r < total; r++) {
        const centredRank = below[blocks[r]] - total / 2;
        subjects[r] += (scores[l] - scores[j]) * centredRank;
        if (r < m) lead += centredRank;
      }
      excess[l] += lead;
      excess[j] -= lead;
    }
  }
  return { excess, subjects };
}

/** Subtraction splits decimal ties. This rejoins them, without letting an offset or an outlier tie everything. */
function tieTolerance(data: Float64Array): number {
  const ordered = sorted(data);
  const spread = sortedQuantile(ordered, 0.75) - sortedQuantile(ordered, 0.25);
  return Math.max(1e-9 * spread, 8 * Number.EPSILON * Math.max(-ordered[0], ordered[ordered.length - 1]));
}

function relabel(
  subjects: Float64Array,
  m: number,
  { method, resamples, seed, alternative }: SettingsOf<typeof pageOptions>,
): { pValue: number; pValueStandardError?: number } {
  const { pValue, standardError, exact } = resample({
    observed: sum(subjects.subarray(0, m)),
    scheme: groupPermutations([m, subjects.length - m]),
    statistic(rows) {
      let total = 0;
      for (let i = 0; i < m; i++) total += subjects[rows[i]];
      return total;
    },
    tail: ({ less: "lower", greater: "upper", "two-sided": "doubled" } as const)[alternative],
    scale: subjects.reduce((largest, value) => Math.max(largest, Math.abs(value)), 1),
    method: method === "exact" ? "exact" : "monte-carlo",
    resamples,
    seed,
  });
  return { pValue, pValueStandardError: exact ? undefined : standardError };
}
