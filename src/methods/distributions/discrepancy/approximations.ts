import { alpha } from "../../../inference/common-options.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { choice, flag, type SettingsOf } from "../../../inference/options.js";
import type { TestResult } from "../../../inference/result.js";
import type { Dense } from "../../../numerics/dense.js";
import { weightedChiSquared } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { symmetricEigenvalues } from "../../../numerics/linear/index.js";
import { finiteCumulants, limitingCumulants, matchCumulants } from "./cumulants.js";
import { biasedDiscrepancy, relabel, relabelOptions, requireFewRelabellings } from "./discrepancy.js";
import { unbiasedDiscrepancy, type Discrepancy } from "./discrepancy.js";
import { pearsonApproximation } from "./pearson.js";
import type { Sizes } from "./pooled.js";

export const mmdGramOptions = {
  method: choice(
    ["three-cumulant", "three-cumulant-asymptotic", "permutation", "spectrum", "pearson"],
    "Where the p-value comes from: a chi-squared law with the statistic's cumulants or its limit's, relabelling, " +
      "the kernel's eigenvalues, or a Pearson curve, which needs equal sizes and depends on the order of the rows.",
  ),
  cubicTerm: flag(false, 'Keep the small last term of the third cumulant. For method "three-cumulant" only.'),
  alpha: { ...alpha, about: "The level of the critical value." },
  ...relabelOptions,
};

/** The cumulants come with the three-cumulant methods, the betas when m3 is positive, and skewness with "pearson". */
export interface MmdDetails {
  m2?: number;
  m3?: number;
  beta0?: number;
  beta1?: number;
  skewness?: number;
}

/** `estimate` is the unbiased squared MMD, which can be negative. */
export type MmdResult<Details = object> = TestResult<MmdDetails & Details, { estimate: number; df?: number }>;

type Settings = SettingsOf<typeof mmdGramOptions>;

type Approximation = Pick<MmdResult, "method" | "pValue"> & Partial<MmdResult>;

const NAME = "Maximum mean discrepancy test";

/** Refuses what the method cannot do, before any kernel is built. */
export function requireFeasible(sizes: Sizes, { method, resamples }: Settings): void {
  const [n1, n2] = sizes;
  const instead = 'Use method "three-cumulant".';
  if (method === "permutation") requireFewRelabellings(sizes, resamples);
  if (method === "spectrum") requireWithinLimit(n1 + n2, 3000, "Eigenvalues of the kernel matrix", instead);
  if (method === "pearson" && n1 !== n2) {
    throw new TwosampleError(`Method "pearson" pairs the rows, but the groups have ${n1} and ${n2}. ${instead}`);
  }
}

export function mmdFields(kernel: Dense, sizes: Sizes, settings: Settings): MmdResult {
  if (kernel.data.every((entry) => entry === kernel.data[0])) {
    throw new TwosampleError("The kernel is the same for every pair of rows, so it cannot tell any two apart.");
  }
  const unbiased = unbiasedDiscrepancy(kernel, sizes);
  const { method, warnings = [], ...fields } = approximate(kernel, unbiased, settings);
  if (Math.min(...sizes) < 5) warnings.push("A group has fewer than 5 rows, which is too few for a reliable test.");
  if (settings.cubicTerm && settings.method !== "three-cumulant") {
    warnings.push('cubicTerm was ignored: it belongs to method "three-cumulant".');
  }
  const { statistic, estimate } = unbiased;
  return { method, statistic, statisticName: "T", estimand: "squared MMD", estimate, details: {}, ...fields, warnings };
}

function approximate(kernel: Dense, unbiased: Discrepancy, settings: Settings): Approximation {
  const { statistic, sizes } = unbiased;
  switch (settings.method) {
    case "three-cumulant": {
      const cumulants = finiteCumulants(kernel, sizes, settings.cubicTerm);
      return { method: `${NAME}, by three cumulants`, ...matchCumulants(statistic, cumulants, settings.alpha) };
    }
    case "three-cumulant-asymptotic": {
      const matched = matchCumulants(statistic, limitingCumulants(kernel), settings.alpha);
      return { method: `${NAME}, by three limiting cumulants`, ...matched };
    }
    case "permutation":
      return relabel(NAME, unbiased, settings);
    case "spectrum":
      return spectrumApproximation(biasedDiscrepancy(kernel, sizes));
    case "pearson":
      return { method: `${NAME}, by a Pearson curve`, statisticName: "paired T", ...pearsonApproximation(kernel) };
  }
}

/** Gretton et al. (2009): the biased statistic against chi-squared variables weighted by the eigenvalues. */
function spectrumApproximation({ statistic, centred }: Discrepancy): Approximation {
  const values = symmetricEigenvalues(centred());
  const deepest = -values[values.length - 1];
  if (!(values[0] > 1e-12 * Math.max(0, deepest))) {
    throw new TwosampleError("The centred kernel matrix has no positive eigenvalue. Give similarities, not distances.");
  }
  const weights = values.filter((value) => value >= 1e-12 * values[0]).map((value) => value / values.length);
  const indefinite = 'The kernel has negative eigenvalues, which were left out. Method "permutation" allows for them.';
  return {
    method: `${NAME}, by the kernel's spectrum`,
    statistic,
    statisticName: "biased T",
    pValue: weightedChiSquared.sf(statistic, weights),
    warnings: deepest > 1e-6 * values[0] ? [indefinite] : [],
  };
}
