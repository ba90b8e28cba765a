import type { MatrixLike } from "../../../inference/input.js";
import { choice, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { chiSquared } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import * as linear from "../../../numerics/linear/index.js";
import { readGroups, requireGroupCount } from "./groups.js";
import { entriesOf, fisherZ, standardised, upperEntries } from "./influence.js";

export const classicalCorrelationOptions = {
  method: choice(
    ["steiger", "steiger-fisher-z", "jennrich", "jennrich-psych", "bartlett"],
    "Steiger's tests take one group or two, Jennrich's two, and Bartlett's one. " +
      '"jennrich-psych" repeats the faulty formula of the R package psych, to reproduce results that used it.',
  ),
};

export type ClassicalCorrelationOptions = OptionsOf<typeof classicalCorrelationOptions>;
export type ClassicalCorrelationResult = TestResult<object, { df: number }>;

const METHODS = {
  steiger: { name: "Steiger's test", groups: [1, 2] },
  "steiger-fisher-z": { name: "Steiger's test on Fisher's z", groups: [1, 2] },
  jennrich: { name: "Jennrich's test", groups: [2] },
  "jennrich-psych": { name: "Jennrich's test as in psych", groups: [2] },
  bartlett: { name: "Bartlett's test", groups: [1] },
};

/**
 * Normal-theory tests that one group's columns are uncorrelated, or that two groups have one correlation matrix.
 * Bartlett (1951), Jennrich (1970) and Steiger (1980).
 *
 * @example classicalCorrelationTest([[[1, 3], [2, 2], [0, 4], [3, 4], [1, 5]]], { method: "bartlett" }).pValue
 */
export function classicalCorrelationTest(
  groups: readonly MatrixLike[],
  options?: ClassicalCorrelationOptions,
): ClassicalCorrelationResult {
  const { method } = readOptions(options, classicalCorrelationOptions);
  const samples = readGroups(groups, 4);
  requireGroupCount(samples, METHODS[method].groups, METHODS[method].name);
  const sizes = samples.map(({ rows }) => rows);
  const matrices = samples.map((x, g) => linear.covariance(standardised(x, `groups[${g}]`)));
  const isSteiger = method.startsWith("steiger");
  const statistic = isSteiger
    ? steiger(matrices, sizes, method === "steiger-fisher-z")
    : method === "bartlett"
      ? bartlett(matrices[0], sizes[0])
      : jennrich(matrices, sizes, method === "jennrich-psych");

  const df = (matrices[0].rows * (matrices[0].rows - 1)) / 2;
  const warnings = [];
  if (method === "jennrich-psych") warnings.push('This formula is wrong and rejects far too often. Use "jennrich".');
  if (isSteiger && samples.length === 2) {
    warnings.push("This test treats the correlations as independent, so it holds its level only when they are near 0.");
  }
  return testResult({
    method: `${METHODS[method].name} of ${samples.length === 1 ? "zero correlations" : "equal correlation matrices"}`,
    statistic,
    statisticName: "chi-squared",
    df,
    pValue: chiSquared.sf(statistic, df),
    details: {},
    warnings,
  });
}

function steiger(matrices: Dense[], sizes: number[], isFisher: boolean): number {
  const entries = upperEntries(matrices[0].rows, 1);
  const [first, second] = matrices.map((matrix, g) => {
    const correlations = entriesOf(matrix, entries);
    return isFisher ? fisherZ(correlations, entries, `groups[${g}]`) : correlations;
  });
  if (!second) return (sizes[0] - 3) * linear.sumOfSquares(first);
  const size = effectiveSize(sizes);
  if (size <= 3)
    throw new TwosampleError("Steiger's test needs n₁·n₂/(n₁ + n₂) above 3: at least 7 rows a group will do.");
  return (size - 3) * linear.sumOfSquares(linear.subtractVectors(first, second));
}

function bartlett(matrix: Dense, n: number): number {
  if (n <= matrix.rows) throw new TwosampleError("Bartlett's test needs more rows than columns. Use Steiger's.");
  const logDeterminant = linear.choleskyLogDeterminant(linear.cholesky(matrix, "The correlation matrix"));
  return -(n - 1 - (2 * matrix.rows + 5) / 6) * logDeterminant;
}

function jennrich([first, second]: Dense[], sizes: number[], asInPsych: boolean): number {
  const share = sizes[0] / (sizes[0] + sizes[1]);
  const pooled = linear.add(linear.scale(first, share), second, 1 - share);
  const inverse = linear.choleskyInverse(linear.cholesky(pooled, "The pooled correlation matrix"));
  const z = linear.multiply(inverse, linear.subtract(first, second));
  const times = ({ data }: Dense): Dense =>
    dense(
      pooled.rows,
      pooled.rows,
      data.map((entry, at) => entry * pooled.data[at]),
    );
  const middle = asInPsych ? times(pooled) : linear.add(linear.identity(pooled.rows), times(inverse));
  const trace = asInPsych ? linear.sumOfSquares(z.data) : linear.traceOfProduct(z, z);
  return effectiveSize(sizes) * (trace / 2 - linear.squaredMahalanobis(linear.cholesky(middle), linear.diagonal(z)));
}

function effectiveSize([first, second]: number[]): number {
  return (first * second) / (first + second);
}
