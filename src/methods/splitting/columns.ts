import { plural } from "../../inference/format.js";
import { asVector, type VectorLike } from "../../inference/input.js";
import { dense, type Dense } from "../../numerics/dense.js";
import { TwosampleError } from "../../numerics/error.js";
import { centreColumns, columnMeans, stackColumns } from "../../numerics/linear/index.js";

/** A complete vector with one value for each of the `n` rows of the argument `partner`. */
export function asColumnOf(value: VectorLike, name: string, n: number, partner: string): Float64Array {
  const values = asVector(value, name);
  if (values.length === n) return values;
  throw new TwosampleError(`${name} has ${plural(values.length, "value")}, but ${partner} has ${plural(n, "row")}.`);
}

export function pick(values: Float64Array, rows: Int32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) picked[i] = values[rows[i]];
  return picked;
}

/** A column of ones, then the columns of x less their centres, so that a distant origin costs no digits. */
export function withIntercept(x: Dense, centre: Float64Array = columnMeans(x)): Dense {
  return stackColumns([dense(x.rows, 1, new Float64Array(x.rows).fill(1)), centreColumns(x, centre)]);
}
