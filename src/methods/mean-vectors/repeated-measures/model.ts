import { asLabels, asMatrix, requireAtLeast, type LabelsLike, type MatrixLike } from "../../../inference/input.js";
import { structure, type SettingsOf } from "../../../inference/options.js";
import { fromRows, row, toRows, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import * as linear from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import { asContrast, asDesign, combineAboutMean, fitConstraints } from "../linear-hypotheses/hypothesis.js";
import { groupWeights, successiveDifferences, type FittedHypothesis } from "../linear-hypotheses/hypothesis.js";
import { residualTraces } from "../traces.js";
import { NEGLIGIBLE, withinOptions, withinScores, type Within } from "./within.js";

export const modelOptions = {
  design: structure<MatrixLike>(
    "a matrix with one row per subject",
    "The predictors X, with no intercept added. They may be dependent. By default, one column of ones.",
  ),
  contrast: structure<MatrixLike>(
    "a matrix with one column per predictor or group",
    "Each row of C is a combination of coefficients to test. With groups, it defaults to each mean less the next.",
  ),
  groups: structure<LabelsLike>(
    "one label per subject",
    "In place of design: a mean for each label, in order of appearance.",
  ),
  ...withinOptions,
  nullValue: structure<MatrixLike>(
    "a matrix with a row per contrast and a column per within-subject contrast",
    "The value of CBU under the null hypothesis. By default zeros.",
  ),
};

type Model = SettingsOf<typeof modelOptions>;

type Fit = FittedHypothesis & Pick<Within, "dimension" | "negligible">;

/** All that the trace tests need of the model Y = XB + E and the hypothesis CBU = Θ₀. */
export interface ModelTraces {
  subjects: number;
  hypothesisDf: number;
  errorDf: number;
  dimension: number;
  /** tr Sₕ over its degrees of freedom. */
  hypothesis: number;
  /** tr S and tr S², where S is Sₑ over its degrees of freedom. */
  trace: number;
  traceOfSquare: number;
}

/** Works from the smaller of the error matrix and its dual: Chi et al. (2012), section 3.1. */
export function modelTraces(y: MatrixLike, model: Model, leastDf: number): ModelTraces {
  const outcomes = asMatrix(y, "y", { borrow: true });
  const { design, contrast, members } = betweenSubjects(outcomes.rows, model);
  const fit = linear.qr(design);
  requireAtLeast(outcomes.rows, fit.rank + leastDf, "y", "row");
  requireEstimable(design, fit, contrast);
  const { effects, residuals, df, dimension, negligible } =
    members && model.withinContrast === "identity" && model.nullValue === undefined
      ? fitGroupMeans(outcomes, members, contrast)
      : fitDesign(outcomes, fit, contrast, model);
  const { trace, traceOfSquare } = residualTraces(residuals, df);
  if (df * trace <= negligible) {
    throw new TwosampleError("The model fits y exactly, so there is no error to measure an effect against.");
  }
  if (!(traceOfSquare > 1e-300 && trace * trace < Infinity)) {
    throw new TwosampleError("The fourth powers of y are out of range. Put the data in a unit nearer their size.");
  }
  const hypothesis = linear.sumOfSquares(effects.data) / contrast.rows;
  const sizes = { subjects: outcomes.rows, hypothesisDf: contrast.rows, errorDf: df, dimension };
  return { ...sizes, hypothesis, trace, traceOfSquare };
}

function fitDesign(y: Dense, fit: linear.Qr, contrast: Dense, model: Model): Fit {
  const within = withinScores(y, model.withinContrast);
  const constraints = linear.selectColumns(contrast, fit.independent);
  // Fitting rounds too, even where taking the scores does not.
  const negligible = NEGLIGIBLE * linear.sumOfSquares(y.data);
  return {
    ...within,
    negligible,
    ...fitConstraints(within.scores, fit, constraints, target(model, contrast.rows, within)),
  };
}

/** The same for a mean in each group and no other options, without forming the residuals. */
function fitGroupMeans(y: Dense, members: number[][], contrast: Dense): Fit {
  const residuals = linear.centred(members.map((rows) => linear.selectRows(y, rows)));
  const sizes = members.map(({ length }) => length);
  const effects = combineAboutMean(groupWeights(sizes, toRows(contrast)), fromRows(residuals.means));
  const fitted = sum(residuals.means.map((mean, g) => sizes[g] * linear.sumOfSquares(mean)));
  return { effects, residuals, df: y.rows - sizes.length, dimension: y.columns, negligible: NEGLIGIBLE * fitted };
}

/** `members` lists each group's rows, unless a design was given. */
function betweenSubjects(
  rows: number,
  { design, contrast, groups }: Model,
): { design: Dense; contrast: Dense; members?: number[][] } {
  if (groups === undefined) {
    if (design !== undefined && contrast === undefined) {
      throw new TwosampleError("design needs a contrast, to say which of its coefficients are tested.");
    }
    const predictors = asDesign(design, rows);
    const members = design === undefined ? [Array.from({ length: rows }, (_, i) => i)] : undefined;
    return { design: predictors, contrast: asContrast(contrast ?? [1], predictors.columns, "predictor"), members };
  }
  if (design !== undefined) throw new TwosampleError("Give design or groups, not both.");
  const { codes, levels } = asLabels(groups, "groups");
  if (codes.length !== rows) {
    throw new TwosampleError(`groups must have ${rows} labels, one for each row of y, but has ${codes.length}.`);
  }
  const k = levels.length;
  requireAtLeast(k, contrast === undefined ? 2 : 1, "groups", "distinct label");
  const indicators = linear.allocate(rows, k, "The design of the groups");
  codes.forEach((code, i) => (indicators.data[i * k + code] = 1));
  const members = levels.map((): number[] => []);
  codes.forEach((code, i) => members[code].push(i));
  return {
    design: indicators,
    contrast: contrast ? asContrast(contrast, k, "group") : successiveDifferences(k),
    members,
  };
}

/** Every dependence among the design's columns must hold among the contrast's too, in units of the columns' lengths. */
function requireEstimable(design: Dense, fit: linear.Qr, contrast: Dense): void {
  if (fit.rank === 0) throw new TwosampleError("design is all zeros, so nothing is estimable.");
  const length = (j: number): number => Math.sqrt(linear.sumOfSquares(linear.column(design, j)));
  for (const j of fit.dependent) {
    const makeUp = linear.leastSquares(fit, linear.column(design, j)).coefficients;
    for (let i = 0; i < contrast.rows; i++) {
      const weights = row(contrast, i);
      const size = Math.max(...fit.independent.map((k) => Math.abs(weights[k]) / length(k)));
      if (Math.abs(weights[j] - linear.dot(weights, makeUp)) <= 1e-7 * size * length(j)) continue;
      throw new TwosampleError(
        `contrast: row ${i} is not estimable, because column ${j} of design is zero or a combination of earlier ones. ` +
          "Test a combination of the design's rows.",
      );
    }
  }
}

/** The null value, restated for the orthonormal contrasts. */
function target({ nullValue, withinContrast }: Model, rows: number, { dimension, lower }: Within): Dense | undefined {
  if (nullValue === undefined) return undefined;
  if (withinContrast === "profile") {
    throw new TwosampleError(
      'nullValue needs particular contrasts, and "profile" names none. Give withinContrast as a matrix.',
    );
  }
  const given = asMatrix(nullValue, "nullValue");
  const value = rows === 1 && given.columns === 1 ? linear.transpose(given) : given;
  if (value.rows !== rows || value.columns !== dimension) {
    throw new TwosampleError(`nullValue must be ${rows} × ${dimension}, but is ${value.rows} × ${value.columns}.`);
  }
  return lower ? linear.transpose(linear.solveLower(lower, linear.transpose(value))) : value;
}
