import { row, type Dense } from "../dense.js";
import { column, combineRows, crossProduct } from "../linear/index.js";

/** Gives row j of a cross-product matrix. A caller may keep the row, but must not change it. */
export type GramRows = (j: number) => Float64Array;

/** The rows of XᵀX. A lasso reads only those of its active columns, so for wide data each is made on first use. */
export function gramRows(x: Dense): GramRows {
  const whole = x.columns <= Math.min(5 * x.rows, 1000) ? crossProduct(x) : undefined;
  const made = new Array<Float64Array | undefined>(x.columns);
  return (j) => (made[j] ??= whole ? row(whole, j) : combineRows(x, column(x, j)));
}

/** Adds factor·Σ weights[i]·rows[i], over the first `count` rows, to `out`. Four rows a pass halve the time. */
export function addRows(
  out: Float64Array,
  factor: number,
  weights: Float64Array,
  rows: readonly Float64Array[],
  count: number,
): void {
  const { length } = out;
  let i = 0;
  for (; i + 4 <= count; i += 4) {
    const a = rows[i];
    const b = rows[i + 1];
    const c = rows[i + 2];
    const d = rows[i + 3];
    const wa = factor * weights[i];
    const wb = factor * weights[i + 1];
    const wc = factor * weights[i + 2];
    const wd = factor * weights[i + 3];
    for (let j = 0; j < length; j++) out[j] += wa * a[j] + wb * b[j] + (wc * c[j] + wd * d[j]);
  }
  for (; i < count; i++) addRow(out, factor * weights[i], rows[i]);
}

export function addRow(out: Float64Array, factor: number, values: Float64Array): void {
  for (let j = 0; j < out.length; j++) out[j] += factor * values[j];
}
