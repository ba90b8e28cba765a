import { dense, type Dense } from "../dense.js";
import { copy } from "./arrange.js";
import { checkedLines } from "./borrowed.js";
import { stored, type Centred } from "./centred.js";
import { allocate, checkSizes } from "./checks.js";
import { packedInnerProducts, type Packable } from "./packed-product.js";
import { crossProduct, mirrorLower, rowsOf } from "./product.js";

/** A·Bᵀ, where either may be centred; without `b`, A·Aᵀ. */
export function centredGram(a: Centred | Dense, b: Centred | Dense = a): Dense {
  checkSizes("The Gram matrix", a.columns, b.columns);
  if ("data" in a && a.rows === 1 && !("data" in b)) return dense(1, b.rows, centredTimes(b, a.data));
  if (b === a && "gram" in a && a.gram && !a.factors) return copy(a.gram);
  const out = allocate(a.rows, b.rows, "The Gram matrix");
  const left = packable(a);
  packedInnerProducts(left, b === a ? left : packable(b), out);
  return b === a ? mirrorLower(out) : out;
}

/** The smaller of R·Rᵀ and Rᵀ·R. They share their nonzero eigenvalues, and so the traces of all their powers. */
export function smallerGram(r: Centred | Dense): Dense {
  return r.rows <= r.columns ? centredGram(r) : crossProduct(stored(r));
}

/** R·v. */
export function centredTimes({ columns, groups, means, factors }: Centred, v: Float64Array): Float64Array {
  checkSizes("A matrix times a vector", columns, v.length);
  const weights = factors ? v.map((value, j) => value * factors[j]) : v;
  return Float64Array.from(
    groups.flatMap((group, g) => {
      const borrowed = checkedLines(group);
      if (!borrowed) return rowProducts(group, means[g], weights);
      return borrowed.lines.map((line, i) => lineProduct(line, borrowed.factors[i], means[g], weights));
    }),
  );
}

/** Two sums, which do not wait for each other. */
function lineProduct(line: ArrayLike<number>, factor: number, mean: Float64Array, v: Float64Array): number {
  let even = 0;
  let odd = 0;
  let j = 0;
  for (; j + 1 < v.length; j += 2) {
    even += (line[j] * factor - mean[j]) * v[j];
    odd += (line[j + 1] * factor - mean[j + 1]) * v[j + 1];
  }
  return even + odd + (j < v.length ? (line[j] * factor - mean[j]) * v[j] : 0);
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
