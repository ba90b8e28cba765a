import { resamples, seed } from "../../../inference/common-options.js";
import type { MatrixLike } from "../../../inference/input.js";
import { kurtosisWarnings } from "../../../inference/liberal.js";
import { choice, readOptions, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { bootstrapIndices, resample } from "../../../inference/resampling/index.js";
import { testResult, type ResultFields, type TestResult } from "../../../inference/result.js";
import { severalMatrices } from "../../../inference/samples.js";
import type { Dense } from "../../../numerics/dense.js";
import { chiSquared, fisherF } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import * as linear from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";

export const boxMOptions = {
  method: choice(
    ["chi-square", "f", "bootstrap-pooled", "bootstrap-separate"],
    "Box's two approximations for normal data, or a bootstrap of the pooled residuals or of each group's own.",
  ),
  resamples: resamples(1000),
  seed,
};

export type BoxMOptions = OptionsOf<typeof boxMOptions>;
/** `m` is Box's M, before any correction. */
export type BoxMResult = TestResult<{ m: number }>;

type Calibrated = Omit<ResultFields, "method">;

const NAMES = {
  "chi-square": "chi-squared approximation",
  f: "F approximation",
  "bootstrap-pooled": "pooled bootstrap",
  "bootstrap-separate": "separate bootstrap",
};

/**
 * Tests whether covariance matrices are equal by comparing their determinants. Box (1949). Every group needs more
 * rows than columns. Heavy tails make Box's approximations reject too often at any sample size: use a bootstrap then,
 * or `covarianceHypothesisTest`.
 *
 * @example boxMTest([[[1, 3], [2, 2], [0, 4], [3, 4], [1, 5]], [[4, 1], [9, 7], [0, 2], [5, 9], [2, 0]]]).pValue
 */
export function boxMTest(groups: readonly MatrixLike[], options?: BoxMOptions): BoxMResult {
  const settings = readOptions(options, boxMOptions);
  const { method } = settings;
  const samples = severalMatrices(groups, { minRows: 2 });
  samples.forEach(requireRegular);
  const m = boxM(samples);
  const calibrated =
    method === "chi-square" || method === "f" ? approximate(m, samples, method) : bootstrap(m, samples, settings);
  return testResult({ method: `Box's M test, ${NAMES[method]}`, ...calibrated, details: { m } });
}

/** M = ν·ln|S| − Σ νᵢ·ln|Sᵢ|, with S pooled; infinite if any Sᵢ is singular. */
function boxM(samples: readonly Dense[]): number {
  const scatters = samples.map(linear.scatter);
  const dfs = samples.map(({ rows }) => rows - 1);
  const term = (scatter: Dense, df: number): number => {
    const { lower } = linear.tryCholesky(linear.scale(scatter, 1 / df));
    return lower ? df * linear.choleskyLogDeterminant(lower) : -Infinity;
  };
  const separate = sum(scatters.map((scatter, g) => term(scatter, dfs[g])));
  if (!Number.isFinite(separate)) return Infinity;
  const pooled = scatters.reduce((soFar, scatter) => linear.add(soFar, scatter));
  return Math.max(0, term(pooled, sum(dfs)) - separate);
}

function approximate(m: number, samples: readonly Dense[], method: "chi-square" | "f"): Calibrated {
  const [a, d] = [samples.length, samples[0].columns];
  const dfs = samples.map(({ rows }) => rows - 1);
  const excess = (power: number): number => sum(dfs.map((df) => df ** -power)) - sum(dfs) ** -power;
  const df1 = ((a - 1) * d * (d + 1)) / 2;
  const c1 = (excess(1) * (2 * d * d + 3 * d - 1)) / (6 * (d + 1) * (a - 1));
  const c2 = (excess(2) * (d - 1) * (d + 2)) / (6 * (a - 1));
  const warnings = kurtosisWarnings(samples, "Use a bootstrap method, or covarianceHypothesisTest.");
  if (method === "chi-square") {
    const statistic = (1 - c1) * m;
    if (c1 > 0.2) warnings.unshift('With so few rows for each column, this rejects too often. Method "f" is closer.');
    return { statistic, statisticName: "chi-squared", df: df1, pValue: chiSquared.sf(statistic, df1), warnings };
  }
  const df2 = (df1 + 2) / Math.abs(c2 - c1 * c1);
  const bound = df2 / (1 - c1 + 2 / df2);
  const statistic = c2 >= c1 * c1 ? (m * (1 - c1 - df1 / df2)) / df1 : (df2 * m) / (df1 * Math.max(0, bound - m));
  return { statistic, statisticName: "F", df: [df1, df2], pValue: fisherF.sf(statistic, df1, df2), warnings };
}

/** Both bootstraps resample from populations with one covariance matrix: the pooled rows, or each group whitened. */
function bootstrap(m: number, samples: readonly Dense[], settings: SettingsOf<typeof boxMOptions>): Calibrated {
  const { method, resamples, seed } = settings;
  const residuals = samples.map((sample) => linear.centreColumns(sample));
  const pooled = linear.stackRows(residuals);
  const sources = residuals.map((group, g) =>
    method === "bootstrap-pooled"
      ? pooled
      : linear.multiply(group, linear.symmetricInverseRoot(linear.covariance(group), `The covariance of groups[${g}]`)),
  );
  const sizesOf = (matrices: readonly Dense[]): number[] => matrices.map(({ rows }) => rows);
  const { pValue, standardError, values } = resample({
    observed: m,
    scheme: bootstrapIndices(sizesOf(sources), sizesOf(samples)),
    statistic: (indices) => boxM(sources.map((source, g) => linear.selectRows(source, indices[g]))),
    resamples,
    seed,
    keep: true,
  });
  const singular = values.filter((value) => value === Infinity).length;
  const warnings = singular > 0 ? [`Resamples with a singular covariance matrix count as extreme: ${singular}.`] : [];
  return { statistic: m, statisticName: "M", pValue, pValueStandardError: standardError, warnings };
}

function requireRegular(sample: Dense, g: number): void {
  if (sample.rows <= sample.columns) {
    throw new TwosampleError(
      `groups[${g}] has ${sample.rows} rows and ${sample.columns} columns, and Box's test needs more rows than columns.`,
    );
  }
  linear.cholesky(linear.covariance(sample), `The covariance matrix of groups[${g}]`);
}
