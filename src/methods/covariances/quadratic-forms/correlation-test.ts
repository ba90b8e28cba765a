import type { MatrixLike } from "../../../inference/input.js";
import { choice, either, flag, readOptions, structure } from "../../../inference/options.js";
import type { OptionsOf, SettingsOf } from "../../../inference/options.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { diagonal, scaleColumns } from "../../../numerics/linear/index.js";
import { crossed, everyEntry, groupContrasts } from "./contrast.js";
import { engineOptions, quadraticFormTest, type QuadraticFormResult } from "./engine.js";
import { readGroups, requireGroupCount } from "./groups.js";
import { linearHypothesis, readLinearHypothesis, readNullMatrix, requireNoNullValue } from "./hypothesis.js";
import type { Stated } from "./hypothesis.js";
import { correlationInfluence, entriesOf, fisherZ, upperEntries, type Influence } from "./influence.js";

const SUBJECTS = {
  equal: "equal correlation matrices",
  uncorrelated: "zero correlations",
  "given-matrix": "a given correlation matrix",
};

export const correlationHypothesisOptions = {
  hypothesis: either(
    choice(["equal", "uncorrelated", "given-matrix"], "The first compares groups; the others are about one group."),
    linearHypothesis("the correlations above the diagonal row by row (or their Fisher z)"),
  ),
  nullValue: structure<MatrixLike>("a matrix", 'The correlation matrix for "given-matrix".'),
  transform: choice(["none", "fisher-z"], "Work with the correlations, or with their inverse hyperbolic tangents."),
  correction: flag(false, "Multiply the observed statistic by (N − 3)/N, which helps in small samples."),
  ...engineOptions,
};

export type CorrelationHypothesisOptions = OptionsOf<typeof correlationHypothesisOptions>;

/**
 * Tests a linear hypothesis about correlation matrices, by default that they are equal, whatever the variances and
 * without assuming normality. Sattler (2021), section 3.5.3. It costs what `covarianceHypothesisTest` does.
 *
 * @example correlationHypothesisTest([[[1, 3], [2, 2], [0, 4], [3, 4], [1, 5]]], { hypothesis: "uncorrelated" }).pValue
 */
export function correlationHypothesisTest(
  groups: readonly MatrixLike[],
  options?: CorrelationHypothesisOptions,
): QuadraticFormResult {
  const settings = readOptions(options, correlationHypothesisOptions);
  const { hypothesis } = settings;
  const isNamed = typeof hypothesis === "string";
  requireNoNullValue(settings.nullValue, hypothesis);
  const samples = readGroups(groups, 4, !isNamed);
  return quadraticFormTest(isNamed ? SUBJECTS[hypothesis] : "correlations", state(samples, settings), settings);
}

function state(samples: Dense[], settings: SettingsOf<typeof correlationHypothesisOptions>): Stated {
  const { hypothesis, nullValue } = settings;
  const isFisher = settings.transform === "fisher-z";
  const influences = samples.map((x, g) => influenceOf(x, `groups[${g}]`, isFisher));
  if (typeof hypothesis !== "string") return readLinearHypothesis(hypothesis, influences, "correlation of each group");
  const contrast = everyEntry(influences[0].estimate.length);
  if (hypothesis === "equal") return { influences, contrast: crossed(groupContrasts(samples.length), contrast) };
  requireGroupCount(samples, [1], `The hypothesis "${hypothesis}"`);
  if (hypothesis === "uncorrelated") return { influences, contrast };

  const matrix = readNullMatrix(nullValue, samples[0].columns);
  const entries = upperEntries(matrix.rows, 1);
  const value = entriesOf(matrix, entries);
  if (diagonal(matrix).some((one) => Math.abs(one - 1) > 1e-8) || value.some((r) => Math.abs(r) > 1)) {
    throw new TwosampleError("nullValue must be a correlation matrix: ones on the diagonal, and the rest in [−1, 1].");
  }
  return { influences, contrast, value: isFisher ? fisherZ(value, entries, "nullValue") : value };
}

function influenceOf(x: Dense, name: string, isFisher: boolean): Influence {
  const entries = upperEntries(x.columns, 1);
  const { estimate, rows } = correlationInfluence(x, entries, name);
  if (!isFisher) return { estimate, rows };
  const slopes = estimate.map((r) => 1 / (1 - r * r));
  return { estimate: fisherZ(estimate, entries, name), rows: scaleColumns(rows, slopes) };
}
