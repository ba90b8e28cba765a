import { seed } from "../../../inference/common-options.js";
import { asMatrix, type MatrixLike } from "../../../inference/input.js";
import { choice, readOptions, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { dense, toRows, type Dense } from "../../../numerics/dense.js";
import { normal } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { withoutMissing } from "../../../numerics/summary.js";
import { streams } from "./streams.js";

export const rankTransformOptions = {
  nullLaw: choice(["normal", "uniform"], "The null law of one statistic: a z-score, or a p-value."),
  ties: choice(["random", "average"], "How to rank equal entries. Only random ranks give the null law exactly."),
  seed,
};

export type RankTransformOptions = OptionsOf<typeof rankTransformOptions>;
type Settings = SettingsOf<typeof rankTransformOptions>;

/**
 * Ranks all the entries of a matrix together, and replaces each by the quantile of the null law at its rank: Guo and
 * Shah (2025), equation 4. A missing entry stays missing, as null.
 *
 * @example rankTransform([[2.5, 0.3], [7, 4.1], [-1, 3]], { nullLaw: "uniform" }).values
 */
export function rankTransform(matrix: MatrixLike, options?: RankTransformOptions): { values: (number | null)[][] } {
  const settings = readOptions(options, rankTransformOptions);
  const entries = asMatrix(matrix, "matrix", { allowMissing: true, allowInfinite: true });
  if (entries.data.every(Number.isNaN)) throw new TwosampleError("Every entry of matrix is missing.");
  const { scores } = rankScores(entries, settings);
  return { values: toRows(scores).map((row) => row.map((score) => (Number.isNaN(score) ? null : score))) };
}

/** The ranks, from 1, among the `present` entries, and their scores. Both are NaN where an entry is missing. */
export function rankScores(
  { rows, columns, data }: Dense,
  { nullLaw, ties, seed }: Settings,
): { ranks: Float64Array; scores: Dense; present: number } {
  const ordered = withoutMissing(data).sort();
  const present = ordered.length;
  const random = streams(seed)("ties");
  const unusedRanks = new Map<number, number[]>();
  const ranks = data.map((value) => {
    if (Number.isNaN(value)) return NaN;
    const upTo = countUpTo(ordered, value);
    if (ordered[upTo - 2] !== value) return upTo;
    const below = countBelow(ordered, value);
    if (ties === "average") return (below + 1 + upTo) / 2;
    if (!unusedRanks.has(upTo)) unusedRanks.set(upTo, random.shuffle(random.vector(upTo - below, (_, k) => upTo - k)));
    return unusedRanks.get(upTo)!.pop()!;
  });
  const scores = ranks.map((rank) => {
    const share = (rank - 0.5) / present;
    return nullLaw === "uniform" || Number.isNaN(share) ? share : normal.quantile(share);
  });
  return { ranks, scores: dense(rows, columns, scores), present };
}

/** How many of some values in increasing order are at most `bound`. */
export function countUpTo(ordered: Float64Array, bound: number): number {
  let low = 0;
  for (let high = ordered.length; low < high;) {
    const middle = (low + high) >> 1;
    if (ordered[middle] <= bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of some values in increasing order are less than `bound`. */
export function countBelow(ordered: Float64Array, bound: number): number {
  let low = 0;
  for (let high = ordered.length; low < high;) {
    const middle = (low + high) >> 1;
    if (ordered[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}
