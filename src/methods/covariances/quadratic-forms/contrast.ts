import { plural } from "../../../inference/format.js";
import { asMatrix, type MatrixLike } from "../../../inference/input.js";
import { dense, row, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import * as linear from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";

/** A hypothesis matrix C, kept as a function so that a large one is never built. */
export interface Contrast {
  /** Each of a group's rows, multiplied by that group's block of columns of C. */
  apply(rows: Dense, group: number): Dense;
  rank: number;
}

/** An entry of this class is compared with its null value, not with other entries. */
export const ALONE = -1;

export function everyEntry(size: number): Contrast {
  return { apply: (rows) => rows, rank: size };
}

/** The projector that takes from each entry the mean of its class. Classes are numbered from 0, or are `ALONE`. */
export function withinClasses(classes: readonly number[]): Contrast {
  const counts = new Float64Array(classes.reduce((most, label) => Math.max(most, label + 1), 0));
  for (const label of classes) if (label !== ALONE) counts[label]++;
  const means = new Float64Array(counts.length);
  function apply(rows: Dense): Dense {
    const out = linear.copy(rows);
    for (let i = 0; i < out.rows; i++) {
      const values = row(out, i);
      means.fill(0);
      for (let j = 0; j < values.length; j++) if (classes[j] !== ALONE) means[classes[j]] += values[j];
      for (let c = 0; c < means.length; c++) means[c] /= counts[c];
      for (let j = 0; j < values.length; j++) if (classes[j] !== ALONE) values[j] -= means[classes[j]];
    }
    return out;
  }
  return { apply, rank: classes.length - counts.filter((count) => count > 0).length };
}

/** The centring matrix P. */
export function allEqual(size: number): Contrast {
  return withinClasses(new Array<number>(size).fill(0));
}

/** The sum of each row, times a factor. */
export function rowSums(factor: number = 1): Contrast {
  const sums = (rows: Dense): Float64Array => new Float64Array(rows.rows).map((_, i) => factor * sum(row(rows, i)));
  return { apply: (rows) => linear.asColumn(sums(rows)), rank: 1 };
}

/** A matrix whose columns run through the groups in turn, `widths[g]` of them for group g. */
export function blockContrast(matrix: Dense, widths: readonly number[], rank: number): Contrast {
  const blocks = widths.map((width, g) => linear.block(matrix, 0, sum(widths.slice(0, g)), matrix.rows, width));
  return { apply: (rows, group) => linear.gram(rows, blocks[group]), rank };
}

/** The Kronecker product of `between`, whose rows are independent and whose columns are the groups, with `within`. */
export function crossed(between: Dense, within: Contrast): Contrast {
  return {
    apply: (rows, g) => linear.kronecker(dense(1, between.rows, linear.column(between, g)), within.apply(rows, g)),
    rank: between.rows * within.rank,
  };
}

/** Helmert's orthonormal contrasts B. As BᵀB is the centring matrix, every statistic is the same with either. */
export function groupContrasts(count: number): Dense {
  if (count < 2) throw new TwosampleError("This hypothesis compares groups, but there is only 1. Choose another.");
  const basis = linear.allocate(count - 1, count, "The contrasts between the groups");
  for (let k = 1; k < count; k++) {
    const entry = 1 / Math.sqrt(k * (k + 1));
    row(basis, k - 1).fill(entry, 0, k)[k] = -k * entry;
  }
  return basis;
}

/** A caller's hypothesis matrix, with an orthonormal basis of its rows. `each` completes "one for each …". */
export function readHypothesisMatrix(
  value: MatrixLike,
  name: string,
  columns: number,
  each: string,
): { matrix: Dense; basis: Dense } {
  const matrix = asMatrix(value, name);
  if (matrix.columns !== columns) {
    throw new TwosampleError(
      `${name} has ${plural(matrix.columns, "column")}, but needs ${columns}, one for each ${each}. ` +
        "Write it as an array of rows.",
    );
  }
  const { basis, rank } = linear.qr(linear.transpose(matrix));
  if (rank === 0) throw new TwosampleError(`${name} is all zeros, so it states no hypothesis.`);
  return { matrix, basis };
}

export function requireRank({ rank }: Contrast): void {
  if (rank === 0) throw new TwosampleError("With so few columns the hypothesis always holds. Choose another.");
}

/** The contrast of a group's centred rows; all zeros where it is only what rounding leaves of zero. */
export function contrastResiduals(contrast: Contrast, residuals: Dense, group: number): Dense {
  const { rows, columns, data } = residuals;
  // Each column's size, perturbed so that no contrast cancels it, shows how large the terms of the contrast are.
  const probe = new Float64Array(columns);
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, at++) probe[j] = Math.max(probe[j], Math.abs(data[at]));
  }
  for (let j = 0; j < columns; j++) probe[j] *= 2 + Math.sin(j + 1);
  const out = contrast.apply(residuals, group);
  const terms = largest(contrast.apply(dense(1, columns, probe), group).data);
  return largest(out.data) > 1e-13 * terms ? out : dense(out.rows, out.columns);
}

/** The largest entry of any of the matrices. Dividing by it keeps high powers of the data in range. */
export function commonUnit(matrices: readonly Dense[]): number {
  const unit = largest(matrices.map(({ data }) => largest(data)));
  if (unit > 1e-300 && unit < Infinity) return unit;
  throw new TwosampleError(
    unit <= 1e-300
      ? "What the hypothesis compares does not vary within any group, so the statistic has no variance. " +
          "Check for constant or duplicated columns, and for groups with too few different rows."
      : "The values are too large to compute with. Put the data in a larger unit.",
  );
}

function largest(values: ArrayLike<number>): number {
  let most = 0;
  for (let i = 0; i < values.length; i++) most = Math.max(most, Math.abs(values[i]));
  return most;
}
