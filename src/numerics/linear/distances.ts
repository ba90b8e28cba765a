import { dense, type Dense } from "../dense.js";
import { diagonal } from "./arrange.js";
import { centred } from "./centred.js";
import { centredGram } from "./centred-products.js";
import { allocate, notFinite } from "./checks.js";

/** Up to this many columns, the definition is as fast as a Gram matrix. */
const FEW_COLUMNS = 4;
/** |a|² + |b|² − 2a·b has lost four digits once it is this small beside |a|² + |b|², and is then summed directly. */
const CANCELLATION = 1e-4;

/** Squared Euclidean distances between all rows: symmetric, never negative, and exactly 0 between equal rows. */
export function squaredDistances(given: Dense): Dense {
  // Borrowed rows are copied: read about their first, they would round by more than `CANCELLATION` allows for.
  const x = dense(given.rows, given.columns, given.data);
  const n = x.rows;
  const direct = x.columns <= FEW_COLUMNS || n === 0;
  const out = direct ? allocate(n, n, "The distance matrix") : centredGram(centred([x]));
  const squaredNorms = diagonal(out);
  const { data } = out;
  for (let i = 0; i < n; i++) {
    data[i * n + i] = 0;
    for (let j = 0; j < i; j++) {
      const size = squaredNorms[i] + squaredNorms[j];
      const fromGram = size - 2 * data[i * n + j];
      const distance = fromGram > CANCELLATION * size ? fromGram : squaredDistance(x, i, j);
      if (!Number.isFinite(distance)) throw notFinite("The matrix of squared distances");
      data[i * n + j] = data[j * n + i] = distance;
    }
  }
  return out;
}

/** Euclidean distances between all rows. */
export function distances(x: Dense): Dense {
  const out = squaredDistances(x);
  for (let i = 0; i < out.data.length; i++) out.data[i] = Math.sqrt(out.data[i]);
  return out;
}

function squaredDistance({ columns, data }: Dense, i: number, j: number): number {
  let sum = 0;
  for (let k = 0; k < columns; k++) {
    const gap = data[i * columns + k] - data[j * columns + k];
    sum += gap * gap;
  }
  return sum;
}
