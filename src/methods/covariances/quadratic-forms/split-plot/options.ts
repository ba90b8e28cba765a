import { resamples, seed } from "../../../../inference/common-options.js";
import type { MatrixLike } from "../../../../inference/input.js";
import { choice, either, flag, numeric, optional, structure } from "../../../../inference/options.js";
import type { OptionsOf, SettingsOf } from "../../../../inference/options.js";
import { TwosampleError } from "../../../../numerics/error.js";
import { isOneMatrix, splitPlotHypothesis } from "./design.js";

export const splitPlotOptions = {
  hypothesis: splitPlotHypothesis,
  method: choice(
    ["pearson", "chen-qin", "normal", "chi-square"],
    "The null law: a standardised chi-squared one fitted to the third or the fourth trace, or one of its two limits.",
  ),
  estimator: choice(
    ["exact", "subsample", "subsample-all", "permuted", "permuted-subsample"],
    "The third trace from all choices of subjects (C5) or from random ones; all traces from random ones; " +
      "or the third from subjects matched across the groups (C7), in all choices or random ones.",
  ),
  equalCovariances: flag(false, "Pool the groups, as suits many small ones that share a covariance matrix."),
  correction: flag(false, "Multiply the statistic by √((N − 1)/N)."),
  resamples: { ...optional(resamples(1)), about: "How many subsamples to draw; by default 500 for each subject." },
  subsampleFraction: numeric(0.05, { above: 0 }, "With equal covariances, subsamples for each set of six subjects."),
  subsamples: structure<MatrixLike | readonly MatrixLike[]>(
    "rows of indices",
    'Draws to use in place of random ones: 6 indices within each group in turn (8 for "chen-qin"; 6 in all for ' +
      '"permuted-subsample"). With equal covariances, one list of such rows for each group.',
  ),
  permutations: either(
    numeric(20, { integer: true, min: 1, max: 100_000 }, "How many ways to match the subjects across the groups."),
    structure<MatrixLike>("rows of indices", "Or the ways themselves: each row permutes every group in turn."),
  ),
  seed,
};

export type SplitPlotOptions = OptionsOf<typeof splitPlotOptions>;
export type SplitPlotSettings = SettingsOf<typeof splitPlotOptions>;

/** The subjects that the kernel of each method takes from a group. */
export const KERNEL_SIZE = { pearson: 6, "chen-qin": 8, normal: 4, "chi-square": 4 };

/** Refuses options that do not go together, or that would be silently ignored. */
export function checkCombination(settings: SplitPlotSettings): void {
  const { hypothesis, method, estimator, equalCovariances, subsamples, permutations } = settings;
  const isPermuted = estimator.startsWith("permuted");
  const conflicts: [boolean, string][] = [
    [
      equalCovariances && isOneMatrix(hypothesis),
      "equalCovariances needs a named hypothesis or { wholePlot, subPlot }.",
    ],
    [equalCovariances && method === "chen-qin", 'equalCovariances has no "chen-qin" method. Use "pearson".'],
    [
      equalCovariances && (isPermuted || estimator === "subsample-all"),
      'With equalCovariances, estimator must be "exact" or "subsample".',
    ],
    [
      method === "chen-qin" && isPermuted,
      `estimator "${estimator}" is for the third trace, which "chen-qin" does not use.`,
    ],
    [
      subsamples !== undefined && method !== "chen-qin" && !estimator.includes("subsample"),
      `estimator "${estimator}" takes no subsamples. Leave them out, or choose an estimator that subsamples.`,
    ],
    [
      typeof permutations !== "number" && !isPermuted,
      'permutations needs estimator "permuted" or "permuted-subsample".',
    ],
  ];
  const conflict = conflicts.find(([applies]) => applies);
  if (conflict) throw new TwosampleError(conflict[1]);
}
