import { dense, type Dense } from "../dense.js";
import { allocate, checkSizes } from "./checks.js";
import { addSquares, columnMeans } from "./moments.js";
import { packedInnerProducts, type Packable } from "./packed-product.js";
import { crossProduct, mirrorLower, rowsOf } from "./product.js";

/**
 * The matrix R of every row less its group's mean, group after group. It is not stored: products subtract the means as
 * they read the rows, which rounds alike and spares wide data a second copy.
 */
export interface Centred {
  readonly rows: number;
  readonly columns: number;
  readonly groups: readonly Dense[];
  readonly means: readonly Float64Array[];
  /** Each column is then multiplied by its factor. */
  readonly factors?: Float64Array;
}

export function centred(
  groups: readonly Dense[],
  means: readonly Float64Array[] = groups.map((group) => columnMeans(group)),
): Centred {
  return { rows: groups.reduce((total, { rows }) => total + rows, 0), columns: groups[0].columns, groups, means };
}

/** R as an ordinary matrix. */
export function stored(r: Centred | Dense): Dense {
  if ("data" in r) return r;
  const { columns, factors } = r;
  const out = new Float64Array(r.rows * columns);
  let to = 0;
  r.groups.forEach(({ rows, data }, g) => {
    const mean = r.means[g];
    for (let i = 0, at = 0, k = to; i < rows; i++) {
      for (let j = 0; j < columns; j++) out[k++] = factors ? (data[at++] - mean[j]) * factors[j] : data[at++] - mean[j];
    }
    to += data.length;
  });
  return dense(r.rows, columns, out);
}

/** A·Bᵀ, where either may be centred; without `b`, A·Aᵀ. */
export function centredGram(a: Centred | Dense, b: Centred | Dense = a): Dense {
  checkSizes("The Gram matrix", a.columns, b.columns);
  if ("data" in a && a.rows === 1 && !("data" in b)) return dense(1, b.rows, centredTimes(b, a.data));
  const out = allocate(a.rows, b.rows, "The Gram matrix");
  const left = packable(a);
  packedInnerProducts(left, b === a ? left : packable(b), out);
  return b === a ? mirrorLower(out) : out;
}

/** The smaller of R·Rᵀ and Rᵀ·R. They share their nonzero eigenvalues, and so the traces of all their powers. */
export function smallerGram(r: Centred | Dense): Dense {
  return r.rows <= r.columns ? centredGram(r) : crossProduct(stored(r));
}

/** The sum of the squares in each column of R, before any factors. */
export function columnSquares({ columns, groups, means }: Centred): Float64Array {
  return groups.reduce<Float64Array>(
    (totals, group, g) => addSquares(group, means[g], totals),
    new Float64Array(columns),
  );
}

/** R·v. */
export function centredTimes({ columns, groups, means, factors }: Centred, v: Float64Array): Float64Array {
  checkSizes("A matrix times a vector", columns, v.length);
  const weights = factors ? v.map((value, j) => value * factors[j]) : v;
  return Float64Array.from(groups.flatMap((group, g) => rowProducts(group, means[g], weights)));
}

/** Two rows at a time, which share the loads of the mean and of v. An odd last row is paired with itself. */
function rowProducts({ rows, columns, data }: Dense, mean: Float64Array, v: Float64Array): number[] {
  const out = new Array<number>(rows).fill(0);
  for (let i = 0; i < rows; i += 2) {
    const next = Math.min(i + 1, rows - 1);
    let first = 0;
    let second = 0;
    for (let j = 0, a = i * columns, b = next * columns; j < columns; j++) {
      first += (data[a + j] - mean[j]) * v[j];
      second += (data[b + j] - mean[j]) * v[j];
    }
    out[i] = first;
    out[next] = second;
  }
  return out;
}

function packable(r: Centred | Dense): Packable {
  if ("data" in r) return rowsOf(r);
  const { columns, groups, means, factors } = r;
  const places = groups.flatMap(({ rows }, g) => Array.from({ length: rows }, (_, i) => ({ g, start: i * columns })));
  const place = (i: number): { g: number; start: number } => places[Math.min(i, r.rows - 1)];
  return {
    count: r.rows,
    depth: columns,
    packPanel(i, from, to, heap, at) {
      const { g, start } = place(i);
      if (i + 3 < r.rows && place(i + 3).g === g) packFour(groups[g], start, means[g], factors, from, to, heap, at);
      else {
        for (let lane = 0; lane < 4; lane++) {
          const { g, start } = place(i + lane);
          const [{ data }, mean] = [groups[g], means[g]];
          for (let k = from; k < to; k++)
            heap[at + 4 * (k - from) + lane] = (data[start + k] - mean[k]) * (factors ? factors[k] : 1);
        }
      }
    },
  };
}

/** The usual panel: four successive rows of one group. */
function packFour(
  { columns, data }: Dense,
  start: number,
  mean: Float64Array,
  factors: Float64Array | undefined,
  from: number,
  to: number,
  heap: Float64Array,
  at: number,
): void {
  for (let k = from, source = start + from; k < to; k++, source++, at += 4) {
    const centre = mean[k];
    const factor = factors ? factors[k] : 1;
    heap[at] = (data[source] - centre) * factor;
    heap[at + 1] = (data[source + columns] - centre) * factor;
    heap[at + 2] = (data[source + 2 * columns] - centre) * factor;
    heap[at + 3] = (data[source + 3 * columns] - centre) * factor;
  }
}
