import { alpha, seed } from "../../../../inference/common-options.js";
import type { MatrixLike } from "../../../../inference/input.js";
import { choice, either, numeric, structure, type OptionsOf, type SettingsOf } from "../../../../inference/options.js";

export const eigenSplitOptions = {
  method: choice(
    ["package", "paper"],
    "Follow the authors' R package UHDtst, or the paper's Algorithm 2.2 to the letter, which is very conservative.",
  ),
  splits: either(
    numeric(100, { integer: true, min: 1, max: 100_000 }, "How many random splits vote."),
    structure<MatrixLike>(
      "rows of indices",
      "Or the splits themselves: n rows of x, n of y, and n others of the larger sample (of y, if they are as large).",
    ),
  ),
  splitSize: numeric(undefined, { integer: true, min: 4 }, "The rows in each part; by default 5 below the most."),
  bandwidthFactor: numeric(
    undefined,
    { above: 0 },
    "The window's half-width, in standard deviations of the reference part's eigenvalues. By default it is tuned.",
  ),
  splitCriticalValue: numeric(undefined, { above: 0 }, "A split votes to reject when its |T| exceeds this."),
  threshold: numeric(undefined, { min: 0, max: 1 }, "The share of votes to exceed; by default a binomial quantile."),
  epsilon: numeric(0.05, { min: 0 }, "How far inside both spectra the window's centre must lie, in squared units."),
  alpha,
  seed,
};

export type EigenSplitOptions = OptionsOf<typeof eigenSplitOptions>;
export type EigenSplitSettings = SettingsOf<typeof eigenSplitOptions>;
