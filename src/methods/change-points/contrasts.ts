// A triple's contrast is d = √(lr/(l + r))·(later mean − earlier mean), for segments of l and r rows.
import { dense, type Dense } from "../../numerics/dense.js";
import { cumulativeSquares, squaredDistances, type CumulativeSquares } from "../../numerics/linear/index.js";
import type { Scan } from "./scan.js";

/** The squared length of d, or its largest entry in absolute value. */
export type Norm = "l2" | "max";

/** One value for each triple, with the rows taken in a given order. Each call overwrites the last one's result. */
export type Norms = (order?: Int32Array) => Float64Array;

/** ‖d‖² for centred rows, where every order is a permutation. The two sides of a split then have opposite totals. */
export function squaredContrasts(
  scan: Scan,
  rows: Dense,
  cumulative: CumulativeSquares = cumulativeSquares(rows),
): Norms {
  if (scan.kind !== "single") return contrastNorms(scan, rows, "l2");
  const n = rows.rows;
  const out = new Float64Array(scan.size);
  const first = scan.boundaries[1];
  const weights = out.map((_, t) => n / ((first + t) * (n - first - t)));
  return (order) => {
    const squares = cumulative(order);
    for (let t = 0; t < out.length; t++) out[t] = squares[first + t - 1] * weights[t];
    return out;
  };
}

/** Either norm of d, for any rows. An order may repeat some. */
export function contrastNorms(scan: Scan, rows: Dense, norm: Norm): Norms {
  const sums = dense(scan.boundaries.length, rows.columns);
  const out = new Float64Array(scan.size);
  return (order) => {
    accumulate(scan.boundaries, rows, order, sums.data);
    return normsFromSums(scan, sums, norm, out);
  };
}

/** Roughly the arithmetic in one call of `contrastNorms`. */
export function contrastSteps({ kind, boundaries, size }: Scan, { rows, columns }: Dense, norm: Norm): number {
  const isDirect = norm === "max" || kind === "single";
  return (rows + 5) * (columns + 5) + (isDirect ? size * columns : size + boundaries.length ** 2 * (5 + columns / 8));
}

/** Row j of `sums` is the total of the rows before boundary j. */
export function normsFromSums(scan: Scan, sums: Dense, norm: Norm, out: Float64Array): Float64Array {
  if (norm === "l2" && scan.kind !== "single") return splitGains(scan, squaredDistances(sums).data, out);
  const { boundaries, triples } = scan;
  const { columns, data } = sums;
  for (let t = 0; t < out.length; t++) {
    const [i, j, k] = [triples[3 * t], triples[3 * t + 1], triples[3 * t + 2]];
    const early = 1 / (boundaries[j] - boundaries[i]);
    const late = 1 / (boundaries[k] - boundaries[j]);
    let size = 0;
    for (let a = i * columns, b = j * columns, c = k * columns, stop = a + columns; a < stop; a++, b++, c++) {
      const gap = late * (data[c] - data[b]) - early * (data[b] - data[a]);
      if (norm === "l2") size += gap * gap;
      else if (Math.abs(gap) > size) size = Math.abs(gap);
    }
    out[t] = size / (norm === "l2" ? early + late : Math.sqrt(early + late));
  }
  return out;
}

/**
 * ‖d‖² is a between-groups sum of squares, W(a, b) + W(b, c) − W(a, c), where W is the squared length of a segment's
 * total over its number of rows. `squares` has those squared lengths above its diagonal, and is left holding W.
 */
export function splitGains({ boundaries, triples }: Scan, squares: Float64Array, out: Float64Array): Float64Array {
  const count = boundaries.length;
  for (let i = 0; i < count; i++) {
    for (let j = i + 1; j < count; j++) squares[i * count + j] /= boundaries[j] - boundaries[i];
  }
  for (let t = 0, at = 0; t < out.length; t++, at += 3) {
    const first = triples[at] * count;
    const j = triples[at + 1];
    const k = triples[at + 2];
    out[t] = squares[first + j] + squares[j * count + k] - squares[first + k];
  }
  return out;
}

function accumulate(
  boundaries: Int32Array,
  { columns, data }: Dense,
  order: Int32Array | undefined,
  sums: Float64Array,
): void {
  for (let j = 1, i = 0; j < boundaries.length; j++) {
    const to = j * columns;
    for (let previous = to - columns; i < boundaries[j]; i++, previous = to) {
      const from = (order ? order[i] : i) * columns;
      for (let c = 0; c < columns; c++) sums[to + c] = sums[previous + c] + data[from + c];
    }
  }
}
