import type { MatrixLike } from "../../../inference/input.js";
import { requireDefined } from "../../../inference/result.js";
import { severalMatrices } from "../../../inference/samples.js";
import { row, toRows, type Dense } from "../../../numerics/dense.js";
import { gram, scaleColumns, selectRows } from "../../../numerics/linear/index.js";
import { invertLower } from "../../../numerics/linear/triangular.js";
import { sampleBlocks, whitenedMeans, whitening } from "./blocks.js";
import { monotoneSample, type MonotoneSample } from "./staircase.js";
import { whitenedVariances } from "./statistic.js";

/** Vectors and matrices follow the order of the data's columns. */
export interface MonotoneMle {
  /** One mean vector for each group. */
  means: number[][];
  /** The covariance matrix that the groups share. Its divisors are those of maximum likelihood. */
  covariance: number[][];
  /** The covariance matrix of each estimated mean, with the regression slopes taken as known. */
  meanCovariances: number[][][];
  /** The numbers of values that a row can have, in decreasing order. */
  dimensions: number[];
  /** `sizes[g][i]` rows of group g have exactly `dimensions[i]` values. */
  sizes: number[][];
  /** The columns in the order in which rows drop out: a row with k values has the first k of these. */
  columnOrder: number[];
  warnings: string[];
}

/**
 * The maximum likelihood estimates of normal mean vectors and their common covariance matrix, when missing values are
 * monotone in some order of the columns. Yagi, Theorems 2.1 to 2.3, 3.1 and 3.3. Each group needs a complete row, and
 * all together as many as columns plus groups. No iteration: time O(Np² + kp³) for k lengths of row, refused past
 * 2e10 operations.
 *
 * @example monotoneMle([[[1, 2], [2, 5], [4, 6], [7, null]]]).means
 */
export function monotoneMle(groups: readonly MatrixLike[]): MonotoneMle {
  const sample = monotoneSample(severalMatrices(groups, { minGroups: 1, allowMissing: true }));
  const { dimensions, sizes, order, names, warnings } = sample;
  const { means, root } = fitSample(sample);
  const variances = whitenedVariances(sample, "simplified", names);
  const estimates = {
    means: toRows(gram(means, root)),
    covariance: toRows(gram(root)),
    meanCovariances: sizes.map((_, g) => toRows(gram(scaleColumns(root, row(variances, g).map(Math.sqrt))))),
  };
  return requireDefined({ ...estimates, dimensions, sizes, columnOrder: order, warnings }, "monotoneMle");
}

export interface Fit {
  /** The whitened means, one row for each group. */
  means: Dense;
  /** Whitens a vector whose columns are in the sample's `order`. */
  whiten: Dense;
  /** Takes a whitened vector back to the data's own columns, so that root·rootᵀ = Σ̂. */
  root: Dense;
}

export function fitSample(sample: MonotoneSample): Fit {
  const blocks = sampleBlocks(sample);
  const whiten = whitening(blocks);
  const places = new Int32Array(sample.order.length);
  sample.order.forEach((column, place) => (places[column] = place));
  return { means: whitenedMeans(blocks), whiten, root: selectRows(invertLower(whiten), places) };
}
