import { asMatrix, requireAtLeast, type MatrixLike } from "../../../inference/input.js";
import { choice, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { ALONE, withinClasses } from "./contrast.js";
import { engineOptions, quadraticFormTest, titleOf, type QuadraticFormResult } from "./engine.js";
import { correlationInfluence, covarianceInfluence, transformed, upperEntries } from "./influence.js";
import type { Entry, Transform } from "./influence.js";

interface Pattern {
  on: "covariance" | "correlation";
  /** The class of the entries at a lag, within which all are equal. */
  classOf(lag: number): number;
  /** Whether the classes hold the steps along each row of the matrix, in place of its entries off the diagonal. */
  isAutoregressive?: true;
}

const PATTERNS = {
  sphericity: { on: "covariance", classOf: (lag) => (lag === 0 ? 0 : ALONE) },
  "compound-symmetry": { on: "covariance", classOf: (lag) => Math.min(lag, 1) },
  toeplitz: { on: "covariance", classOf: (lag) => lag },
  diagonal: { on: "correlation", classOf: () => ALONE },
  "heterogeneous-compound-symmetry": { on: "correlation", classOf: () => 0 },
  "heterogeneous-toeplitz": { on: "correlation", classOf: (lag) => lag },
  autoregressive: { on: "covariance", classOf: (lag) => (lag === 0 ? ALONE : 0), isAutoregressive: true },
  "first-order-autoregressive": { on: "covariance", classOf: (lag) => Math.min(lag, 1), isAutoregressive: true },
  "heterogeneous-autoregressive": { on: "correlation", classOf: () => 0, isAutoregressive: true },
} satisfies Record<string, Pattern>;

export const covarianceStructureOptions = {
  structure: choice(
    [
      "sphericity",
      "compound-symmetry",
      "toeplitz",
      "diagonal",
      "heterogeneous-compound-symmetry",
      "heterogeneous-toeplitz",
      "autoregressive",
      "first-order-autoregressive",
      "heterogeneous-autoregressive",
    ],
    'The pattern. "autoregressive" has variances of 1, "first-order-…" any one variance, "heterogeneous-…" any variances.',
  ),
  transform: choice(["log", "ratio"], "Compare an autoregressive pattern's neighbours by log size, or by their ratio."),
  ...engineOptions,
};

export type CovarianceStructureOptions = OptionsOf<typeof covarianceStructureOptions>;

/**
 * Tests whether a covariance matrix follows a pattern, without assuming normality. Sattler (2021), section 3.5.4.
 * The autoregressive tests are conservative even with hundreds of rows, and the "log" transform ignores signs.
 *
 * @example covarianceStructureTest([[1, 3, 4], [2, 2, 6], [0, 4, 4], [3, 3, 7], [1, 5, 5]], { structure: "toeplitz" }).pValue
 */
export function covarianceStructureTest(x: MatrixLike, options?: CovarianceStructureOptions): QuadraticFormResult {
  const { structure, transform, ...settings } = readOptions(options, covarianceStructureOptions);
  const { on, classOf, isAutoregressive }: Pattern = PATTERNS[structure];
  const sample = asMatrix(x, "x", { minRows: on === "covariance" ? 3 : 4 });
  requireAtLeast(sample.columns, 2, "x", "column");
  const subject = `covariance structure (${structure})`;
  const tested = upperEntries(sample.columns, on === "covariance" ? 0 : 1);
  const contrast = withinClasses(tested.map(([j, k]) => classOf(k - j)));
  // The first step along a row of correlations starts from the 1 on the diagonal.
  const entries = isAutoregressive ? upperEntries(sample.columns, 0) : tested;
  const influence =
    on === "covariance" ? covarianceInfluence(sample, entries) : correlationInfluence(sample, entries, "x");
  if (!isAutoregressive) return quadraticFormTest(subject, { influences: [influence], contrast }, settings);

  const steps = stepsOf(influence.estimate, entries, transform).filter(
    (_, e) => on === "covariance" || entries[e][0] < entries[e][1],
  );
  if (steps.some(({ value }) => !Number.isFinite(value))) {
    return testResult({
      ...titleOf(subject, settings),
      statistic: 0,
      pValue: 1,
      details: { rank: contrast.rank, eigenvalues: [], estimates: [] },
      warnings: [`A ${on} is exactly 0, where the "${transform}" transform is undefined, so nothing was tested.`],
    });
  }
  const value = tested.map(([j, k]) => Number(transform === "ratio" && classOf(k - j) === ALONE));
  return quadraticFormTest(subject, { influences: [transformed(influence, steps)], contrast, value }, settings);
}

/** The thesis's f and g: each entry against its left neighbour, and each diagonal entry by itself. */
function stepsOf(estimate: Float64Array, entries: readonly Entry[], transform: "log" | "ratio"): Transform[] {
  return entries.map(([j, k], e): Transform => {
    const here = estimate[e];
    if (j === k) {
      const [value, slope] = transform === "log" ? [Math.log(here), 1 / here] : [here, 1];
      return { value, entries: [e, e], slopes: [slope, 0] };
    }
    const before = estimate[e - 1];
    return transform === "log"
      ? { value: Math.log(Math.abs(before / here)), entries: [e - 1, e], slopes: [1 / before, -1 / here] }
      : { value: here / before, entries: [e - 1, e], slopes: [-here / before / before, 1 / before] };
  });
}
