// Each parameter as an estimate and one centred row per subject. To first order the estimate errs as the mean of the
// rows does, so a test about any of them is a test about a mean.
import { row, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import * as linear from "../../../numerics/linear/index.js";

export interface Influence {
  estimate: Float64Array;
  rows: Dense;
}

/** A row and a column of a matrix. */
export type Entry = [number, number];

/** A correlation this near ±1 is taken to be perfect. */
const PERFECT = 1 - 1e-12;

/** The upper triangle, row by row, from the diagonal (`firstLag` 0) or from just above it (1). */
export function upperEntries(size: number, firstLag: 0 | 1): Entry[] {
  if (size > 1000) {
    throw new TwosampleError(`There are ${size} columns, and the limit is 1000. Use a test for wide covariances.`);
  }
  const entries: Entry[] = [];
  for (let j = 0; j < size; j++) for (let k = j + firstLag; k < size; k++) entries.push([j, k]);
  return entries;
}

export function entriesOf({ columns, data }: Dense, entries: readonly Entry[]): Float64Array {
  return new Float64Array(entries.map(([j, k]) => data[j * columns + k]));
}

export function meanInfluence(x: Dense): Influence {
  const estimate = linear.columnMeans(x);
  return { estimate, rows: linear.centreColumns(x, estimate) };
}

/** The given entries of the covariance matrix. Their rows are products of centred values. */
export function covarianceInfluence(x: Dense, entries: readonly Entry[]): Influence {
  const { rows: n, columns: d, data } = linear.centreColumns(x);
  const p = entries.length;
  const rows = linear.allocate(n, p, "The table of products of columns");
  const estimate = new Float64Array(p);
  entries.forEach(([j, k], e) => {
    let total = 0;
    for (let i = 0; i < n; i++) total += rows.data[i * p + e] = data[i * d + j] * data[i * d + k];
    let spread = 0;
    for (let i = 0; i < n; i++) spread = Math.max(spread, Math.abs((rows.data[i * p + e] -= total / n)));
    // The products are constant but for rounding, as with two equally frequent values.
    if (spread <= (1e-12 * Math.abs(total)) / n) for (let i = 0; i < n; i++) rows.data[i * p + e] = 0;
    estimate[e] = total / (n - 1);
  });
  return { estimate, rows };
}

/** The given entries of the correlation matrix: the delta method of Theorem 3.5.1, one subject at a time. */
export function correlationInfluence(x: Dense, entries: readonly Entry[], name: string): Influence {
  const z = standardised(x, name);
  const { rows: n, columns: d, data } = z;
  const p = entries.length;
  const rows = linear.allocate(n, p, "The table of products of columns");
  const estimate = entriesOf(linear.crossProduct(z), entries).map((total) => total / (n - 1));
  entries.forEach(([j, k], e) => {
    if (Math.abs(estimate[e]) >= PERFECT) estimate[e] = Math.sign(estimate[e]);
    else {
      for (let i = 0; i < n; i++) {
        const u = data[i * d + j];
        const v = data[i * d + k];
        rows.data[i * p + e] = u * v - (estimate[e] * (u * u + v * v)) / 2;
      }
    }
  });
  return { estimate, rows };
}

/** The columns with mean 0 and variance 1. */
export function standardised(x: Dense, name: string): Dense {
  if (x.columns < 2)
    throw new TwosampleError(`${name} has 1 column, and a correlation needs 2. Write one sample as [x].`);
  const factors = linear.columnVariances(x).map((variance) => 1 / Math.sqrt(variance));
  const constant = factors.indexOf(Infinity);
  if (constant >= 0) {
    throw new TwosampleError(`${name}: column ${constant} is constant, so it has no correlations. Drop that column.`);
  }
  return linear.scaleColumns(linear.centreColumns(x), factors);
}

/** Fisher's z of each correlation. */
export function fisherZ(correlations: Float64Array, entries: readonly Entry[], name: string): Float64Array {
  const perfect = correlations.findIndex((r) => Math.abs(r) >= PERFECT);
  if (perfect < 0) return correlations.map(Math.atanh);
  throw new TwosampleError(
    `${name}: columns ${entries[perfect].join(" and ")} are perfectly correlated, so Fisher's z is infinite. ` +
      "Drop one of them, or do not transform.",
  );
}

/** A function of two entries of an estimate, with its derivative in each. */
export interface Transform {
  value: number;
  entries: [number, number];
  slopes: [number, number];
}

/** The delta method: the rows times the Jacobian. */
export function transformed({ rows }: Influence, transforms: readonly Transform[]): Influence {
  const out = linear.allocate(rows.rows, transforms.length, "The transformed rows");
  for (let i = 0, at = 0; i < rows.rows; i++) {
    const values = row(rows, i);
    for (const { entries, slopes } of transforms) {
      out.data[at++] = slopes[0] * values[entries[0]] + slopes[1] * values[entries[1]];
    }
  }
  return { estimate: new Float64Array(transforms.map(({ value }) => value)), rows: out };
}
