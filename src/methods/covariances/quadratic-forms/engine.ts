// One test for means, covariances, correlations and their patterns (Sattler, Bathke and Pauly, 2022).
import { resamples, seed } from "../../../inference/common-options.js";
import { choice, optional, type SettingsOf } from "../../../inference/options.js";
import { parametricDraws, resample } from "../../../inference/resampling/index.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { chiSquared, weightedChiSquared } from "../../../numerics/distributions/index.js";
import { add, scale } from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import { weightedSquares } from "./bootstrap.js";
import { commonUnit, contrastResiduals, requireRank } from "./contrast.js";
import { anovaType, modifiedAnovaType, waldType, type Form, type Problem } from "./forms.js";
import type { Stated } from "./hypothesis.js";

export const engineOptions = {
  statistic: choice(
    ["ats", "wts", "mats"],
    "Scale the squared departure by its total variance (ANOVA-type), its covariance matrix (Wald-type) or its variances.",
  ),
  method: choice(
    ["parametric-bootstrap", "wild-bootstrap", "monte-carlo", "asymptotic"],
    "The null law: a bootstrap, or the limiting law, which can be simulated or computed.",
  ),
  weights: choice(["rademacher", "normal"], "The multipliers of the wild bootstrap."),
  resamples: { ...optional(resamples(1)), about: 'How many to draw: by default 1000, or 10000 for "monte-carlo".' },
  seed,
};

type Settings = SettingsOf<typeof engineOptions> & { correction?: boolean };

export interface QuadraticFormDetails {
  /** The rank of the hypothesis matrix. */
  rank: number;
  /** In large samples the statistic is the sum of these times independent χ²₁ variables. */
  eigenvalues: number[];
  /** For each group, the parameters that the hypothesis matrix multiplies. */
  estimates: number[][];
}

export type QuadraticFormResult = TestResult<QuadraticFormDetails, { df?: number }>;

const FORMS = { ats: anovaType, wts: waldType, mats: modifiedAnovaType };
const FORM_NAMES = { ats: "ANOVA-type", wts: "Wald-type", mats: "Modified ANOVA-type" };
const METHOD_NAMES = {
  "parametric-bootstrap": "parametric bootstrap",
  "wild-bootstrap": "wild bootstrap",
  "monte-carlo": "simulated limit",
  asymptotic: "asymptotic",
};

/** `subject` completes "test of …". */
export function quadraticFormTest(subject: string, stated: Stated, settings: Settings): QuadraticFormResult {
  const { influences, contrast } = stated;
  requireRank(contrast);
  const sizes = influences.map(({ rows }) => rows.rows);
  const form = FORMS[settings.statistic](problemOf(stated, sizes));
  const statistic = form.statistic * (settings.correction ? 1 - 3 / sum(sizes) : 1);
  return testResult({
    ...titleOf(subject, settings),
    statistic,
    ...calibrate(statistic, form, contrast.rank, settings),
    details: {
      rank: contrast.rank,
      eigenvalues: Array.from(form.eigenvalues),
      estimates: influences.map(({ estimate }) => Array.from(estimate)),
    },
    warnings: [...(stated.warnings ?? []), ...warningsOf(form, contrast.rank, Math.min(...sizes), settings)],
  });
}

export function titleOf(subject: string, { statistic, method }: Settings): { method: string; statisticName: string } {
  return {
    method: `${FORM_NAMES[statistic]} test of ${subject}, ${METHOD_NAMES[method]}`,
    statisticName: statistic.toUpperCase(),
  };
}

function problemOf({ influences, contrast, value }: Stated, sizes: number[]): Problem {
  const total = sum(sizes);
  const contrasted = influences.map(({ rows }, g) => contrastResiduals(contrast, rows, g));
  const unit = commonUnit(contrasted);
  const weighted = (rows: Dense): Dense => scale(rows, Math.sqrt(total / (rows.rows * (rows.rows - 1))) / unit);
  const { data } = influences
    .map(({ estimate }, g) => contrast.apply(dense(1, estimate.length, estimate), g))
    .reduce((soFar, term) => add(soFar, term));
  return {
    departure: data.map((entry, j) => (Math.sqrt(total) * (entry - (value?.[j] ?? 0))) / unit),
    raw: () => influences.map(({ rows }) => weighted(rows)),
    contrasted: contrasted.map(weighted),
    contrast,
  };
}

function calibrate(
  observed: number,
  form: Form,
  rank: number,
  { statistic, method, weights, resamples = method === "monte-carlo" ? 10_000 : 1000, seed }: Settings,
): { pValue: number; df?: number; pValueStandardError?: number } {
  if (method === "asymptotic") {
    if (statistic === "wts") return { df: rank, pValue: chiSquared.sf(observed, rank) };
    return { pValue: weightedChiSquared.sf(observed, form.eigenvalues) };
  }
  const draw =
    method === "monte-carlo"
      ? weightedSquares(form.eigenvalues)
      : form.bootstrap(resamples, method === "wild-bootstrap" ? weights : undefined);
  const { pValue, standardError } = resample({ observed, scheme: parametricDraws(), statistic: draw, resamples, seed });
  return { pValue, pValueStandardError: standardError };
}

/** The thresholds mark where the thesis's Tables 3.1 to 3.13 show rates well above the level. */
function warningsOf({ eigenvalues }: Form, rank: number, smallest: number, { statistic, method }: Settings): string[] {
  if (statistic === "wts" && eigenvalues.length < rank) {
    return [
      `The estimated covariance matrix has rank ${eigenvalues.length}, below the hypothesis's ${rank}, so the ` +
        'Wald-type test is not valid. There are too few rows, or the columns differ greatly in scale. Use "ats".',
    ];
  }
  const needed = Math.max(method === "wild-bootstrap" ? 100 : 30, rank * { ats: 0, mats: 10, wts: 25 }[statistic]);
  if (smallest >= needed) return [];
  const isDefault = statistic === "ats" && method === "parametric-bootstrap";
  return [
    `With fewer than about ${needed} rows in a group, this test can reject too often.` +
      (isDefault ? "" : ' The statistic "ats" with the parametric bootstrap does so least.'),
  ];
}
