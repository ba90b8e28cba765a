import { dense, row, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { tryCholesky } from "../../../numerics/linear/index.js";
import { invertLower } from "../../../numerics/linear/triangular.js";
import type { MonotoneSample, Staircase, Step } from "./staircase.js";

/**
 * Columns `start` up to `end`, which are missing together, and a summary of all the rows that reach `end`. The
 * likelihood is a product of one regression for each block, on the columns before it.
 */
export interface Block {
  start: number;
  end: number;
  /** The number of those rows in each group, and in all. */
  counts: number[];
  total: number;
  /** Their means on the first `end` columns, one row for each group. */
  means: Dense;
  /** The Cholesky factor of their sums of squares and products about those means. */
  lower: Dense;
}

/** The blocks of a sample, first columns first. */
export function sampleBlocks(sample: MonotoneSample): Block[] {
  const blocks = tryBlocks(sample, sample.steps, 1e-10);
  if (typeof blocks !== "number") return blocks;
  throw new TwosampleError(
    `The covariance matrix is singular: ${sample.columnName(sample.order[blocks])} is constant, or a combination of ` +
      "other columns, in the complete rows of each group. Drop that column.",
  );
}

/** The blocks, or the place of a column that depends on earlier ones. It merges the steps from the longest down. */
export function tryBlocks(
  { dimensions, sizes }: Staircase,
  steps: readonly Step[],
  tolerance: number,
): Block[] | number {
  const blocks: Block[] = [];
  const gap = new Float64Array(dimensions[0]);
  let before: { counts: number[]; means: Dense; scatter: Dense } | undefined;
  for (let i = 0; i < dimensions.length; i++) {
    const end = dimensions[i];
    const counts = sizes.map((size, g) => size[i] + (before?.counts[g] ?? 0));
    let { means, scatter } = steps[i];
    if (before) {
      [means, scatter] = [dense(sizes.length, end), addLower(scatter, before.scatter)];
      for (let g = 0; g < sizes.length; g++) {
        const share = sizes[g][i] / counts[g];
        for (let j = 0; j < end; j++) {
          const earlier = before.means.data[g * before.means.columns + j];
          gap[j] = steps[i].means.data[g * end + j] - earlier;
          means.data[g * end + j] = earlier + share * gap[j];
        }
        addOuter(scatter, gap, share * before.counts[g]);
      }
    }
    const { lower, singularColumn } = tryCholesky(scatter, tolerance);
    if (!lower) return singularColumn;
    blocks.push({ start: dimensions[i + 1] ?? 0, end, counts, total: counts.reduce((a, b) => a + b), means, lower });
    before = { counts, means, scatter };
  }
  return blocks.reverse();
}

/**
 * The lower triangular K with KᵀK = Σ̂⁻¹. Row j takes from column j its regression on the earlier ones, and scales
 * what is left to variance 1. In the coordinates Kx the estimated means are uncorrelated, so T² is a sum of squares.
 */
export function whitening(blocks: readonly Block[]): Dense {
  const p = blocks.at(-1)!.end;
  const out = dense(p, p);
  for (const { start, end, total, lower } of blocks) {
    const inverse = invertLower(lower);
    for (let j = start; j < end; j++) row(inverse, j).forEach((v, k) => (out.data[j * p + k] = v * Math.sqrt(total)));
  }
  return out;
}

/** Kμ̂, one row for each group. On a block's rows it is K times the averages of the rows that reach that block. */
export function whitenedMeans(blocks: readonly Block[]): Dense {
  const p = blocks.at(-1)!.end;
  const out = dense(blocks[0].counts.length, p);
  const solved = new Float64Array(p);
  for (const { start, end, total, means, lower } of blocks) {
    const root = Math.sqrt(total);
    for (let g = 0; g < out.rows; g++) {
      for (let j = 0; j < end; j++) {
        let rest = means.data[g * end + j];
        for (let k = 0; k < j; k++) rest -= lower.data[j * end + k] * solved[k];
        solved[j] = rest / lower.data[j * end + j];
        if (j >= start) out.data[g * p + j] = root * solved[j];
      }
    }
  }
  return out;
}

/** The lower triangle of `small` plus that of the leading part of `large`. */
function addLower(small: Dense, large: Dense): Dense {
  const n = small.rows;
  const out = dense(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) out.data[i * n + j] = small.data[i * n + j] + large.data[i * large.columns + j];
  }
  return out;
}

/** Adds weight·vvᵀ to a lower triangle, in place. `v` may be longer than the matrix. */
export function addOuter({ rows: n, data }: Dense, v: Float64Array, weight: number, from: number = 0): void {
  for (let i = from; i < n; i++) {
    const factor = weight * v[i];
    for (let j = from; j <= i; j++) data[i * n + j] += factor * v[j];
  }
}
