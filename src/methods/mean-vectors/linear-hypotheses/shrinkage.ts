import { resamples, seed } from "../../../inference/common-options.js";
import { asMatrix, type MatrixLike } from "../../../inference/input.js";
import { choice, readOptions, structure, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { severalMatrices } from "../../../inference/samples.js";
import { fromRows, toRows, type Dense } from "../../../numerics/dense.js";
import { add, centred, gram, scaleColumns, subtract, symmetricEigenvalues } from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import { compositeTail } from "../composite.js";
import { pooledDf } from "../pooling.js";
import { requireSpread, residualSpectrum, type ResidualSpectrum } from "../spectrum.js";
import { skewWarnings } from "../traces.js";
import { choiceOptions, chooseShrinkage, type ChoiceDetails } from "./choice.js";
import {
  combineAboutMean,
  fitLinearModel,
  groupContrastOption,
  groupWeights,
  type FittedHypothesis,
} from "./hypothesis.js";
import type { ShrinkageFunction } from "./moments.js";

const shrinkageOptions = {
  criterion: choice(
    ["likelihood-ratio", "lawley-hotelling", "pillai"],
    "How the roots r are added up: as log(1 + r), as r, or as r/(1 + r). The first holds its size best.",
  ),
  ...choiceOptions,
  resamples: resamples(100_000),
  seed,
};

export const shrinkageLinearOptions = {
  design: structure<MatrixLike>(
    "an N × k matrix",
    "The predictors. No intercept is added; by default there is only one.",
  ),
  contrast: structure<MatrixLike>(
    "a matrix with one column per predictor",
    "Each row is a combination of the coefficients that is 0 under the null hypothesis. By default all are 0.",
  ),
  ...shrinkageOptions,
};

export const shrinkageManovaOptions = { contrast: groupContrastOption, ...shrinkageOptions };

export type ShrinkageLinearOptions = OptionsOf<typeof shrinkageLinearOptions>;
export type ShrinkageManovaOptions = OptionsOf<typeof shrinkageManovaOptions>;

/** The lists have one entry for each prior, in order, even where two chose the same function. */
export interface ShrinkageDetails extends ChoiceDetails {
  hypothesisDf: number;
  errorDf: number;
  statistics: number[];
  /** Under the null hypothesis a root is near Ω, and their sum has variance about Δ·hypothesisDf/errorDf. */
  omega: number[];
  delta: number[];
  /** The eigenvalues of M(f), largest first. */
  roots: number[][];
  /** Of the statistics, under the null hypothesis. */
  correlation: number[][];
}

export type ShrinkageResult = TestResult<ShrinkageDetails>;

/** Each criterion's term less its value at Ω, divided by its slope there: Theorem 2.2. */
const CRITERIA = {
  "likelihood-ratio": {
    name: "likelihood ratio",
    excess: (root: number, omega: number): number => (1 + omega) * Math.log1p((root - omega) / (1 + omega)),
  },
  "lawley-hotelling": { name: "Lawley-Hotelling", excess: (root: number, omega: number): number => root - omega },
  pillai: {
    name: "Pillai",
    excess: (root: number, omega: number): number => ((root - omega) * (1 + omega)) / (1 + root),
  },
};

const FEW_DF = 50;

/**
 * Tests CB = 0 in the model Y = XB + E, where the rows of E share a covariance matrix and Y may have more columns than
 * rows. The classical criteria use f(S) in place of S⁻¹; each prior on the effect picks an f, and the largest
 * standardised statistic is the test's: Li, Aue and Paul (2020). Time O(N·p·min(N, p) + N·candidates).
 *
 * @example shrinkageLinearTest([[1, 2], [2, 1], [4, 4], [3, 6], [5, 5]], { design: [[1, 0], [1, 1], [1, 2], [1, 3], [1, 4]], contrast: [[0, 1]] })
 */
export function shrinkageLinearTest(y: MatrixLike, options?: ShrinkageLinearOptions): ShrinkageResult {
  const settings = readOptions(options, shrinkageLinearOptions);
  return shrinkageResult(fitLinearModel(asMatrix(y, "y"), settings.design, settings.contrast), settings);
}

/**
 * `shrinkageLinearTest` for the mean vectors of several groups with a common covariance matrix.
 *
 * @example shrinkageManovaTest([[[1, 2], [2, 1], [4, 4]], [[3, 6], [5, 5]], [[6, 9], [4, 3]]]).pValue
 */
export function shrinkageManovaTest(groups: readonly MatrixLike[], options?: ShrinkageManovaOptions): ShrinkageResult {
  const settings = readOptions(options, shrinkageManovaOptions);
  const samples = severalMatrices(groups, { minGroups: settings.contrast === undefined ? 2 : 1, borrow: true });
  const residuals = centred(samples);
  const df = pooledDf(residuals, 2);
  const sizes = samples.map(({ rows }) => rows);
  const effects = combineAboutMean(groupWeights(sizes, settings.contrast), fromRows(residuals.means));
  return shrinkageResult({ effects, residuals, df }, settings);
}

function shrinkageResult(
  { effects, residuals, df }: FittedHypothesis,
  settings: SettingsOf<typeof shrinkageOptions>,
): ShrinkageResult {
  const spectrum = residualSpectrum(residuals, df);
  requireSpread(spectrum);
  const { name, functions, keys, correlation, details } = chooseShrinkage(spectrum, settings);
  const q = effects.rows;
  const criterion = CRITERIA[settings.criterion];
  const roots = functions.map(({ f }) => f).map(rootsOf(effects, spectrum));
  const statistics = functions.map(
    ({ omega, delta }, i) => Math.sqrt(df / (q * delta)) * sum(roots[i].map((root) => criterion.excess(root, omega))),
  );
  const statistic = Math.max(...statistics);

  const leastDf = Math.min(...functions.map(({ omega, delta }) => (2 * q * df * omega * omega) / delta));
  const warnings = skewWarnings(leastDf, "Treat it as rough.");
  if (df < FEW_DF && settings.criterion !== "likelihood-ratio") {
    warnings.push(
      `With ${df} residual degrees of freedom this criterion can be far off its size. Use "likelihood-ratio".`,
    );
  }
  return testResult({
    method: `${functions.length > 1 ? "Composite shrinkage" : "Shrinkage"} ${criterion.name} test, ${name} f`,
    statistic,
    statisticName: functions.length > 1 ? "max z" : "z",
    ...compositeTail(statistic, keys, correlation, settings),
    details: {
      hypothesisDf: q,
      errorDf: df,
      statistics,
      omega: functions.map(({ omega }) => omega),
      delta: functions.map(({ delta }) => delta),
      roots,
      ...details,
      correlation: toRows(correlation),
    },
    warnings,
  });
}

/** The eigenvalues of M(f) = D·f(S)·Dᵀ/df. What the axes of S leave of D has the weight f(0). */
function rootsOf(effects: Dense, spectrum: ResidualSpectrum): (f: ShrinkageFunction) => number[] {
  const { values, columns, df } = spectrum;
  const along = spectrum.coordinates(effects);
  const outside = values.length < columns ? subtract(gram(effects), gram(along)) : undefined;
  return (f) => {
    const factors = values.map((value) => Math.sqrt(f(value)));
    const inside = gram(scaleColumns(along, factors));
    const total = outside ? add(inside, outside, f(0)) : inside;
    return Array.from(symmetricEigenvalues(total), (root) => Math.max(0, root) / df);
  };
}
