import { OPEN_UNIT, resamples, seed } from "../../../inference/common-options.js";
import { choice, either, numeric, optional, structure, type SettingsOf } from "../../../inference/options.js";
import { center } from "../samples.js";
import type { Three } from "./model.js";

export const penaltyOptions = {
  lambda: either(
    choice(["cv"], "The penalty: chosen by cross-validation,"),
    numeric(undefined, { min: 0 }, "or a number."),
  ),
  folds: numeric(10, { integer: true, min: 2 }, "How many folds to cross-validate on. Row i is in fold i mod folds."),
};

export const differentialOptions = {
  method: choice(
    ["split", "ordinary", "kl-permutation"],
    "Sample splitting; the likelihood ratio test of the full models; or permutations of the divergence between penalised fits.",
  ),
  splits: either(
    numeric(50, { integer: true, min: 1, max: 100_000 }, "How many random splits into halves to make,"),
    structure<readonly (readonly (readonly number[])[])[]>(
      "a list of [rows of first, rows of second]",
      "or the rows that each split screens on.",
    ),
  ),
  ...penaltyOptions,
  maxActive: numeric(
    undefined,
    { integer: true, min: 0 },
    "The most slopes or edges that screening keeps. From n rows it is ⌊n/5⌋ slopes, or ⌈k⌈n/5⌉/2⌉ edges among k variables.",
  ),
  activeSets: structure<Three<readonly number[] | readonly (readonly number[])[]>>(
    "{ first, second, joint }",
    "The predictors, or the edges [i, j], of the three models, in place of screening.",
  ),
  weights: choice(
    ["plug-in", "sample", "nethet"],
    "How to estimate the null law: from expected products of scores, from observed ones, or as the nethet package does.",
  ),
  calibration: choice(
    ["asymptotic", "permutation"],
    "Refer each split to weighted chi-squares, or permute its test rows.",
  ),
  gammaMin: numeric(0.05, OPEN_UNIT, "The lowest quantile of the splits' p-values that the aggregate may use."),
  center,
  resamples: { ...optional(resamples(999)), about: 'How many permutations: 999 a split, or 100 for "kl-permutation".' },
  seed,
};

export type DifferentialSettings = SettingsOf<typeof differentialOptions>;
