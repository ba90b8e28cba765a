import { asMatrix, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { choice, readOptions, structure, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { severalMatrices } from "../../../inference/samples.js";
import { row } from "../../../numerics/dense.js";
import { chiSquared } from "../../../numerics/distributions/index.js";
import { combineRows, dot, identity, solveLower, subtractVectors } from "../../../numerics/linear/index.js";
import { digamma } from "../../../numerics/special.js";
import { sum } from "../../../numerics/summary.js";
import { sampleBlocks, type Block } from "./blocks.js";
import { readNullValue } from "./compare.js";
import { monotoneSample, type MonotoneSample } from "./staircase.js";

export const manovaOptions = {
  method: choice(
    ["blockwise", "bartlett", "plain"],
    "A Bartlett correction for each block of columns (Q*), one for the whole statistic (Q†), or none (Q).",
  ),
};

export const meanLrOptions = {
  nullValue: structure<VectorLike>("one number per column", "The mean under the null hypothesis. By default zeros."),
  ...manovaOptions,
};

export type MonotoneManovaOptions = OptionsOf<typeof manovaOptions>;
export type MonotoneMeanLrOptions = OptionsOf<typeof meanLrOptions>;

export type MonotoneLrResult = TestResult<
  {
    /** Q, which is −2 log λ; Q†, which is `rho` times that; and Q*. */
    plain: number;
    bartlett: number;
    blockwise: number;
    rho: number;
    /** The uncorrected statistic of each block of columns and its correction, the fullest columns first. */
    blockStatistics: number[];
    blockFactors: number[];
  },
  { df: number }
>;

const VARIANTS = {
  blockwise: { symbol: "Q*", words: "corrected block by block" },
  bartlett: { symbol: "Q†", words: "Bartlett-corrected" },
  plain: { symbol: "Q", words: "uncorrected" },
};

/**
 * The likelihood ratio test of the mean vector of normal rows whose missing values are monotone in some order of the
 * columns, corrected for small samples. Yagi, section 4.2. Time O(Np² + kp³) for k lengths of row.
 *
 * @example monotoneMeanLrTest([[1, 2], [2, 5], [4, 6], [3, 3], [5, 8], [7, null]], { nullValue: [3, 4] }).pValue
 */
export function monotoneMeanLrTest(x: MatrixLike, options?: MonotoneMeanLrOptions): MonotoneLrResult {
  const { nullValue, method } = readOptions(options, meanLrOptions);
  const sample = monotoneSample([asMatrix(x, "x", { allowMissing: true })], ["x"]);
  const given = readNullValue(nullValue, sample.order.length);
  const centre = sample.order.map((j) => given[j]);
  return likelihoodRatio("Likelihood ratio test of a mean", sample, method, ({ end }) => centre.slice(0, end));
}

/**
 * The likelihood ratio test that several normal samples with one covariance matrix have one mean vector, when missing
 * values are monotone in some order of the columns, corrected for small samples. Yagi, sections 5.1 and 5.2. On
 * complete data it is Bartlett's form of Wilks's test. Time O(Np² + kp³) for k lengths of row.
 *
 * @example monotoneManovaTest([[[1, 2], [2, 1], [3, null]], [[3, 6], [5, 5]], [[0, 1], [2, 4], [1, 1]]]).pValue
 */
export function monotoneManovaTest(groups: readonly MatrixLike[], options?: MonotoneManovaOptions): MonotoneLrResult {
  const { method } = readOptions(options, manovaOptions);
  const sample = monotoneSample(severalMatrices(groups, { allowMissing: true }));
  return likelihoodRatio("One-way MANOVA", sample, method, ({ means, counts, total }) =>
    combineRows(
      means,
      counts.map((count) => count / total),
    ),
  );
}

/** `centreOf` gives the mean of a block's rows under the null hypothesis. */
function likelihoodRatio(
  name: string,
  sample: MonotoneSample,
  method: keyof typeof VARIANTS,
  centreOf: (block: Block) => ArrayLike<number>,
): MonotoneLrResult {
  const blocks = sampleBlocks(sample);
  const [p, groups] = [sample.order.length, sample.sizes.length];
  const restrictions = Math.max(groups - 1, 1);
  const blockStatistics = blocks.map((block) => blockStatistic(block, centreOf(block)));
  // Theorem 4.1 for one sample, and section 5.2 for several, where the common mean is estimated too.
  const offset = groups === 1 ? 2 : groups + 2;
  const blockFactors = blocks.map(({ start, end, total }) => 1 - (start + end + offset) / (2 * total));
  const rho =
    dot(
      blockFactors,
      blocks.map(({ start, end }) => end - start),
    ) / p;
  const combine = (parts: number[]): Record<keyof typeof VARIANTS, number> => ({
    plain: sum(parts),
    bartlett: rho * sum(parts),
    blockwise: dot(blockFactors, parts),
  });
  const statistics = combine(blockStatistics);
  const df = restrictions * p;
  const inflation = combine(blocks.map((block) => nullMean(block, restrictions)))[method] / df;
  return testResult({
    method: `${name} for monotone missing data, ${VARIANTS[method].words}`,
    statisticName: VARIANTS[method].symbol,
    statistic: statistics[method],
    df,
    pValue: chiSquared.sf(statistics[method], df),
    details: { ...statistics, rho, blockStatistics, blockFactors },
    warnings: [...sample.warnings, ...sizeWarnings(inflation, df, method)],
  });
}

/**
 * N·log of the ratio of the block's residual determinants without and with the groups' own means. Each group's gap is
 * rotated into a Cholesky factor of the identity, which stays accurate however far apart the groups are.
 */
function blockStatistic({ start, end, counts, total, means, lower }: Block, centre: ArrayLike<number>): number {
  const factor = identity(end).data;
  let logRatio = 0;
  counts.forEach((count, g) => {
    const gap = solveLower(lower, subtractVectors(row(means, g), centre)).map((value) => Math.sqrt(count) * value);
    for (let j = 0; j < end; j++) {
      const pivot = factor[j * end + j];
      const length = Math.hypot(pivot, gap[j]);
      if (j >= start) logRatio += Math.log1p((gap[j] / pivot) ** 2);
      const [cosine, sine] = [pivot / length, gap[j] / length];
      for (let k = j; k < end; k++) {
        const entry = factor[j * end + k];
        factor[j * end + k] = cosine * entry + sine * gap[k];
        gap[k] = cosine * gap[k] - sine * entry;
      }
    }
  });
  return total * logRatio;
}

/** The exact mean of a block's statistic under the null hypothesis: each column adds −N times the log of a beta. */
function nullMean({ start, end, counts, total }: Block, restrictions: number): number {
  let mean = 0;
  for (let j = start; j < end; j++) {
    const df = total - counts.length - j;
    mean += total * (digamma((df + restrictions) / 2) - digamma(df / 2));
  }
  return mean;
}

/** Warns when a chi-squared variable, stretched to the statistic's true mean, would be rejected too often. */
function sizeWarnings(inflation: number, df: number, method: keyof typeof VARIANTS): string[] {
  const size = chiSquared.sf(chiSquared.upperQuantile(0.05, df) / inflation, df);
  if (size <= 0.06) return [];
  const remedy = method === "blockwise" ? "Use fewer columns, or simulate a T² test." : 'Use method: "blockwise".';
  const rate = `roughly ${Math.round(100 * size)}% of the time`;
  return [`With so few complete rows, the 5% test rejects a true hypothesis ${rate}. ${remedy}`];
}
