import type { MatrixLike } from "../../../inference/input.js";
import { choice, numeric, readOptions, type OptionsOf } from "../../../inference/options.js";
import { twoMatrices } from "../../../inference/samples.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { stackRows } from "../../../numerics/linear/index.js";
import type { Random } from "../../../numerics/random.js";
import { pairsAcross, planSearch, requireFeasible, searchOptions, searchWarnings, type Search } from "./search.js";
import { spacingScore, windowCount, windowOf, type SpacingSettings, type Window } from "./spacings.js";
import { maximise, type Maximum } from "./walk.js";

export const dbelOptions = {
  delta: numeric(
    0.1,
    { above: 0, below: 0.25 },
    "A sample of n tries half-widths from n^(0.5 + δ) to n^(1 − δ), at most n/2.",
  ),
  windowRule: choice(
    ["round", "outer"],
    "Round those limits, as the paper's tables do, or widen them to whole numbers.",
  ),
  ties: choice(["index", "pooled"], "Equal values of one sample take successive ranks, or all take the highest."),
  ...searchOptions,
};

export type DbelStatisticOptions = OptionsOf<typeof dbelOptions>;

export interface DbelStatistic {
  /** The logarithm of the largest likelihood ratio. */
  statistic: number;
  /** A direction on which it is reached. */
  direction: number[];
  /** The narrowest and widest half-width, for x and for y. */
  windows: [Window, Window];
  warnings: string[];
}

/**
 * The density-based empirical likelihood ratio of two samples, on the projection that makes it largest.
 * Vexler, Gurevich and Zou, section 2.1. With two variables the search is exact in time O(N² + nm·windows), for up to
 * 4000 rows. Each further variable multiplies that by 2nm, and a search of over 2e10 steps is refused.
 *
 * @example dbelStatistic([[1, 2], [2, 5], [4, 3], [3, 1], [5, 6]], [[4, 7], [6, 5], [7, 9], [8, 4], [9, 8]]).statistic
 */
export function dbelStatistic(x: MatrixLike, y: MatrixLike, options?: DbelStatisticOptions): DbelStatistic {
  const settings = readOptions(options, dbelOptions);
  const { pooled, n, m } = pooledSamples(x, y);
  const search = planSearch(settings, pooled.columns, n * m <= 150);
  requireFeasible(statisticWork(n, m, search, settings), search);
  return describe(statisticFor(n, m, search, settings)(pooled), n, m, search, settings);
}

export function pooledSamples(x: MatrixLike, y: MatrixLike): { pooled: Dense; n: number; m: number } {
  const samples = twoMatrices(x, y, { minRows: 2 });
  return { pooled: stackRows([samples.x, samples.y]), n: samples.x.rows, m: samples.y.rows };
}

/** 1 for the first n of n + m rows, and 0 for the rest; and the reverse. */
export function memberships(n: number, m: number): [inX: Int32Array, inY: Int32Array] {
  return [new Int32Array(n + m).fill(1, 0, n), new Int32Array(n + m).fill(1, n)];
}

/** The statistic of n rows of x stacked on m of y. */
export function statisticFor(
  n: number,
  m: number,
  search: Search,
  settings: SpacingSettings,
): (pooled: Dense) => Maximum {
  const score = spacingScore(n, m, settings);
  const [inX, inY] = memberships(n, m);
  return (pooled) =>
    maximise(
      search.legs(pooled, () => pairsAcross(inY)),
      inX,
      inY,
      score,
    );
}

export function statisticWork(n: number, m: number, search: Search, settings: SpacingSettings): number {
  return search.work(n + m, n * m, windowCount(n, m, settings));
}

export function describe(
  best: Maximum,
  n: number,
  m: number,
  search: Search,
  settings: SpacingSettings,
): DbelStatistic {
  const small =
    Math.min(n, m) < 5
      ? ["With under 5 rows in a sample, the windows cover it whole and the statistic says little."]
      : [];
  return {
    statistic: best.value,
    direction: best.direction(),
    windows: [windowOf(n, settings), windowOf(m, settings)],
    warnings: [...small, ...searchWarnings(search, n + m)],
  };
}

export function standardNormalRows(random: Random, rows: number, columns: number): Dense {
  const matrix = dense(rows, columns);
  for (let at = 0; at < matrix.data.length; at++) matrix.data[at] = random.normal();
  return matrix;
}

/** What a reader should know before trusting a null distribution made from normal samples. */
export function normalNullWarnings({ rows, columns, data }: Dense, { kind }: Search, instead: string): string[] {
  const column = (j: number): number[] => Array.from({ length: rows }, (_, i) => data[i * columns + j]);
  const hasTies = Array.from({ length: columns }, (_, j) => j).some((j) => new Set(column(j)).size < rows);
  return [
    ...(hasTies ? [`There are ties, and the simulated null distribution assumes none. ${instead}`] : []),
    ...(kind === "given" && columns > 1
      ? [`With given directions the null distribution depends on the covariance. ${instead}`]
      : []),
  ];
}
