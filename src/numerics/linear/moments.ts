import { dense, type Dense } from "../dense.js";
import { TwosampleError } from "../error.js";
import { checkSizes } from "./checks.js";
import { crossProduct } from "./product.js";

/** Sums departures from the first row, so that a constant column centres to exactly 0 and a large mean costs nothing. */
export function columnMeans({ rows, columns, data }: Dense): Float64Array {
  if (rows === 0) throw new TwosampleError("A mean needs at least 1 row, but there are none.");
  const means = new Float64Array(columns);
  for (let i = 1; i < rows; i++) {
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
  const out = centreColumns(a);
  const { rows, columns, data } = out;
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < columns; j++) sum += data[i * columns + j];
    for (let j = 0, mean = sum / columns; j < columns; j++) data[i * columns + j] -= mean;
  }
  return out;
}

/** The diagonal of the covariance matrix, in O(np). */
export function columnVariances(x: Dense, divisor: number = x.rows - 1): Float64Array {
  checkDivisor(x, divisor);
  const { rows, columns, data } = x;
  const means = columnMeans(x);
  const variances = new Float64Array(columns);
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, at++) variances[j] += (data[at] - means[j]) * (data[at] - means[j]);
  }
  for (let j = 0; j < columns; j++) variances[j] /= divisor;
  return variances;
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
