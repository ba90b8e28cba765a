import { alpha } from "../../../inference/common-options.js";
import type { MatrixLike } from "../../../inference/input.js";
import { optional, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { indicesBelow, networkGroups, regressionGroups, type RegressionSample } from "../samples.js";
import { testResponses, type HomogeneityDetails, type ResponseTest } from "./calibration.js";
import { homogeneityOptions, namedCollection, type HomogeneitySettings } from "./plan.js";

export const networkHomogeneityOptions = {
  ...homogeneityOptions,
  collection: namedCollection,
  resamples: {
    ...optional(homogeneityOptions.resamples),
    about: "How many permutations: by default 100m − 1 for m variables, and at least 999.",
  },
  alpha,
};

export type RegressionHomogeneityOptions = OptionsOf<typeof homogeneityOptions>;
export type NetworkHomogeneityOptions = OptionsOf<typeof networkHomogeneityOptions>;

/** The test of one variable's regression on the others. Its subsets list columns of the data. */
export interface NodeTest extends ResponseTest {
  /** Whether `pValue`, which is not adjusted, is at most alpha over the number of variables. */
  rejected: boolean;
}

/**
 * Tests whether two groups share the slopes and noise variance of a linear regression, and the law of its predictors,
 * when there may be more predictors than rows. It compares many small regressions, and calibrates the most extreme.
 * There is no intercept and no scaling. Charbonnier, Verzelen and Villers (2015), Algorithms 1 to 4. With subsets of up
 * to k predictors a permutation takes O(npk + k⁴) time; more than about 2e12 operations, or a million subsets, are refused.
 *
 * @example regressionHomogeneityTest({ x: [[1, 2], [2, -1], [-3, 1], [-1, -2]], y: [1.1, 1.8, -3.2, -0.9] }, { x: [[2, 1], [-1, 2], [1, -3], [-2, 1]], y: [0.8, 2.1, -2.9, 1.2] }, { maxSize: 1 }).pValue
 */
export function regressionHomogeneityTest(
  first: RegressionSample,
  second: RegressionSample,
  options?: RegressionHomogeneityOptions,
): TestResult<HomogeneityDetails> {
  const settings = readOptions(options, homogeneityOptions);
  const data = regressionGroups(first, second, { center: settings.center, minRows: 2 });
  const { tests, warnings } = testResponses(data.groups, [data.groups[0].columns - 1], settings);
  const { statistic, pValue, pValueStandardError, ...details } = tests[0];
  return testResult({
    method: methodName("regressions", settings),
    statistic,
    statisticName: "log score",
    pValue,
    pValueStandardError,
    details,
    warnings: [...data.warnings, ...warnings],
  });
}

/**
 * Tests whether two groups share one Gaussian graphical model: `regressionHomogeneityTest` of each variable on the
 * others, with a Bonferroni correction. Only the overall p-value is strictly valid; a rejected node is a clue to where
 * the networks differ. Charbonnier, Verzelen and Villers (2015), Algorithm 5. The limits are those of one regression.
 *
 * @example networkHomogeneityTest(...[0, 0.8].map((rho) => multivariateNormal(new Random(1), 30, { covariance: autoregressiveCovariance(6, rho) })), { maxSize: 2 }).pValue
 */
export function networkHomogeneityTest(
  first: MatrixLike,
  second: MatrixLike,
  options?: NetworkHomogeneityOptions,
): TestResult<{ nodes: NodeTest[] }> {
  const given = readOptions(options, networkHomogeneityOptions);
  const data = networkGroups(first, second, { center: given.center, minRows: 2 });
  const m = data.groups[0].columns;
  const settings = { ...given, resamples: given.resamples ?? Math.max(999, 100 * m - 1) };
  const { tests, warnings } = testResponses(data.groups, indicesBelow(m), settings);
  const nodes = tests.map((test) => ({ ...test, rejected: m * test.pValue <= given.alpha * (1 + 1e-12) }));
  const leading = nodes.reduce((best, node) => (node.pValue < best.pValue ? node : best));

  const needed = Math.ceil(((settings.statistic === "fisher" ? 1 : 2) * m) / given.alpha - 1e-9) - 1;
  if (settings.calibration === "permutation" && settings.resamples < needed) {
    warnings.push(
      `With ${settings.resamples} permutations no node can be rejected at this alpha. Use ${needed} or more.`,
    );
  }
  return testResult({
    method: methodName("networks", settings),
    statistic: leading.statistic,
    statisticName: "log score",
    pValue: Math.min(1, m * leading.pValue),
    pValueStandardError: leading.pValueStandardError && m * leading.pValueStandardError,
    details: { nodes },
    warnings: [...data.warnings, ...warnings],
  });
}

function methodName(things: string, { statistic, calibration }: HomogeneitySettings): string {
  const by = calibration === "permutation" ? "permutation" : "Bonferroni's bound";
  return `Homogeneity test of two ${things}${statistic === "fisher" ? " with Fisher's statistic" : ""}, by ${by}`;
}
