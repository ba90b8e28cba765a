import { alpha } from "../../../inference/common-options.js";
import type { MatrixLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { numeric, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { adjustPValues } from "../../../numerics/adjust.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { chiSquared } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import * as linear from "../../../numerics/linear/index.js";
import { withProgress } from "../../../numerics/progress-meter.js";
import { readResiduals } from "./residuals.js";

export const heChenOptions = {
  maxLag: numeric(undefined, { integer: true, min: 0 }, "The furthest diagonal to test; by default p to the 0.7."),
  alpha,
};

export type HeChenOptions = OptionsOf<typeof heChenOptions>;

export interface HeChenDetails {
  /** One for each diagonal from the main one outwards, before adjustment. */
  pValues: number[];
  /** The diagonals whose adjusted p-value is at most `alpha`. */
  rejections: number;
  maxLag: number;
}

export type HeChenResult = TestResult<HeChenDetails>;

/** The most diagonals times squared rows times columns: several minutes. */
const MAX_WORK = 4e12;

/**
 * Tests whether two covariance matrices agree along each diagonal near the main one, with the false discovery rate
 * controlled over the diagonals. The columns must have a meaningful order. He and Chen (2018). Time O(maxLag·N²p).
 *
 * @example heChenCovarianceTest([[1, 3], [2, 2], [0, 4], [3, 4], [1, 5]], [[4, 1], [9, 7], [0, 2], [5, 9], [2, 0]]).pValue
 */
export function heChenCovarianceTest(x: MatrixLike, y: MatrixLike, options?: HeChenOptions): HeChenResult {
  const settings = readOptions(options, heChenOptions);
  const { samples } = readResiduals(x, y);
  const [total, p] = [samples[0].rows + samples[1].rows, samples[0].columns];
  const { maxLag = Math.min(p - 1, Math.floor(p ** 0.7 + 1e-9)) } = settings;
  if (maxLag >= p) throw new TwosampleError(`maxLag is ${maxLag}, but with ${p} columns it can be at most ${p - 1}.`);
  const instead = "Lower maxLag, or use liChenCovarianceTest.";
  requireWithinLimit((maxLag + 1) * total * total * p, MAX_WORK, "Diagonals times squared rows times columns", instead);

  const squares = samples.map((sample) => linear.columnVariances(sample, 1));
  const buffers = samples.map(({ data }) => new Float64Array(data.length));
  const tails = withProgress("Testing diagonals", maxLag + 1, (update) =>
    Array.from({ length: maxLag + 1 }, (_, lag) => {
      update(lag);
      return diagonalTail(samples.map((sample, g) => diagonalOf(sample, lag, squares[g], buffers[g])));
    }),
  );
  const pValues = tails.map((tail) => tail ?? 1);
  // Storey's estimate of the share of true hypotheses sharpens the Benjamini-Hochberg rule.
  const share = Math.min(1, (2 * (1 + pValues.filter((value) => value > 0.5).length)) / pValues.length);
  const adjusted = adjustPValues(pValues, "benjamini-hochberg").map((value) => value * share);
  const rejections = adjusted.filter((value) => value <= settings.alpha).length;
  const untested = tails.filter((tail) => tail === undefined).length;
  const warnings = untested > 0 ? [`Diagonals with no estimated variance were given a p-value of 1: ${untested}.`] : [];
  if (samples.some(({ rows }) => rows < 100)) {
    warnings.push("With under 100 rows in a group, this rejects too often. Use liChenCovarianceTest.");
  }
  return testResult({
    method: "He-Chen test of equal covariances near the diagonal",
    statistic: rejections,
    statisticName: "diagonals rejected",
    pValue: adjusted.reduce((least, value) => Math.min(least, value)),
    details: { pValues, rejections, maxLag },
    warnings,
  });
}

interface Diagonal {
  covariances: Float64Array;
  /** Unbiased for the sum of the squares of the true covariances. */
  sumOfSquares: number;
  /** Each row's products of columns `lag` apart, less the covariances. */
  products: Dense;
}

/** `squares` holds the sum of squares of each column, and `buffer` is overwritten. */
function diagonalOf(
  { rows: n, columns: p, data }: Dense,
  lag: number,
  squares: Float64Array,
  buffer: Float64Array,
): Diagonal {
  const width = p - lag;
  const covariances = new Float64Array(width);
  let fourths = 0;
  for (let i = 0, at = 0; i < n; i++) {
    for (let j = 0, from = i * p; j < width; j++, from++) {
      const product = data[from] * data[from + lag];
      buffer[at++] = product;
      covariances[j] += product;
      fourths += product * product;
    }
  }
  const crossed = linear.dot(squares.subarray(0, width), squares.subarray(lag));
  const numerator = (n - 1) * (n - 2) * linear.sumOfSquares(covariances) + crossed - n * (n - 1) * fourths;
  for (let j = 0; j < width; j++) covariances[j] /= n - 1;
  for (let i = 0, at = 0; i < n; i++) for (let j = 0; j < width; j++) buffer[at++] -= covariances[j];
  return {
    covariances,
    sumOfSquares: numerator / (n * (n - 1) * (n - 2) * (n - 3)),
    products: dense(n, width, buffer.subarray(0, n * width)),
  };
}

function diagonalTail([first, second]: Diagonal[]): number | undefined {
  const distance = first.sumOfSquares + second.sumOfSquares - 2 * linear.dot(first.covariances, second.covariances);
  const within = ({ products }: Diagonal): number => {
    const gram = linear.gram(products);
    for (let i = 0; i < gram.rows; i++) gram.data[i * gram.rows + i] = 0;
    return (2 * linear.sumOfSquares(gram.data)) / (gram.rows * (gram.rows - 1)) ** 2;
  };
  const across = linear.gram(first.products, second.products).data;
  const variance = within(first) + within(second) + (4 * linear.sumOfSquares(across)) / across.length ** 2;
  return variance > 0 ? chiSquared.sf((distance * distance) / variance, 1) : undefined;
}
