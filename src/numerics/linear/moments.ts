import { dense, type Dense } from "../dense.js";
import { TwosampleError } from "../error.js";
import { checkSizes } from "./checks.js";
import { crossProduct } from "./product.js";

/** Sums departures from the first row, so that a constant column centres to exactly 0 and a large mean costs nothing. */
export function columnMeans({ rows, columns, data }: Dense): Float64Array {
  if (rows === 0) throw new TwosampleError("A mean needs at least 1 row, but there are none.");
  const means = new Float64Array(columns);
  let i = 1;
  // Four rows a pass, added in the same order, so that `means` is read and written a quarter as often.
  for (; i + 4 <= rows; i += 4) {
    for (let j = 0, at = i * columns; j < columns; j++, at++) {
      const first = data[j];
      const half = means[j] + (data[at] - first) + (data[at + columns] - first);
      means[j] = half + (data[at + 2 * columns] - first) + (data[at + 3 * columns] - first);
    }
  }
  for (; i < rows; i++) {
    for (let j = 0, at = i * columns; j < columns; j++) means[j] += data[at + j] - data[j];
  }
  for (let j = 0; j < columns; j++) means[j] = data[j] + means[j] / rows;
  return means;
}

/** Subtracts `centre`, by default the column means, from every row. */
export function centreColumns(x: Dense, centre: ArrayLike<number> = columnMeans(x)): Dense {
  const { rows, columns, data } = x;
  checkSizes("Centring", columns, centre.length);
  const out = new Float64Array(data.length);
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j < columns; j++, at++) out[at] = data[at] - centre[j];
  return dense(rows, columns, out);
}

/** Removes row and column means. It turns a Gram matrix into that of the centred rows. */
export function doubleCentre(a: Dense): Dense {
  const { rows, columns, data } = a;
  const means = columnMeans(a);
  const out = new Float64Array(data.length);
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0, at = i * columns; j < columns; j++, at++) sum += out[at] = data[at] - means[j];
    for (let at = i * columns, end = at + columns, mean = sum / columns; at < end; at++) out[at] -= mean;
  }
  return dense(rows, columns, out);
}

/** The diagonal of the covariance matrix, in O(np). */
export function columnVariances(x: Dense, divisor: number = x.rows - 1): Float64Array {
  checkDivisor(x, divisor);
  const { columns } = x;
  const variances = addSquares(x, columnMeans(x), new Float64Array(columns));
  for (let j = 0; j < columns; j++) variances[j] /= divisor;
  return variances;
}

/** Adds to `totals` each column's sum of squares about `centre`. */
export function addSquares({ rows, columns, data }: Dense, centre: Float64Array, totals: Float64Array): Float64Array {
  let i = 0;
  for (; i + 4 <= rows; i += 4) {
    for (let j = 0, at = i * columns; j < columns; j++, at++) {
      const a = data[at] - centre[j];
      const b = data[at + columns] - centre[j];
      const c = data[at + 2 * columns] - centre[j];
      const d = data[at + 3 * columns] - centre[j];
      totals[j] = totals[j] + a * a + b * b + c * c + d * d;
    }
  }
  for (; i < rows; i++) {
    for (let j = 0, at = i * columns; j < columns; j++, at++)
      totals[j] += (data[at] - centre[j]) * (data[at] - centre[j]);
  }
  return totals;
}

/** The sums of squares and products about the column means. */
export function scatter(x: Dense): Dense {
  return crossProduct(centreColumns(x));
}

export function covariance(x: Dense, divisor: number = x.rows - 1): Dense {
  checkDivisor(x, divisor);
  const out = scatter(x);
  for (let i = 0; i < out.data.length; i++) out.data[i] /= divisor;
  return out;
}

function checkDivisor({ rows }: Dense, divisor: number): void {
  if (!(divisor > 0)) throw new TwosampleError(`A variance needs more rows than ${rows}: its divisor is ${divisor}.`);
}
