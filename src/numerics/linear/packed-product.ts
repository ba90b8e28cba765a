import type { Dense } from "../dense.js";
import { productWorkspace } from "./kernels.js";
import { BYTES_PER_DOUBLE } from "./wasm.js";

/** `count` vectors of length `depth`, which hand themselves to the kernel four at a time. */
export interface Packable {
  count: number;
  depth: number;
  /** Whether vector i is 0 from entry i on. */
  isLower?: boolean;
  /**
   * Interleaves entries `from` up to `to` of vectors i to i + 3, at `heap[at]`. The last vector stands in for any past
   * the end, whose products are never read.
   */
  packPanel(i: number, from: number, to: number, heap: Float64Array, at: number): void;
}

/** The result is made in square tiles, so the workspace stays under 9 MB whatever the input's size. */
export const TILE = 896;
/** A slice of this depth keeps one panel in the first-level cache and a tile's panels in the second. */
const SLICE = 128;
/** From this length, a block copy repays the cost of making a view. */
const LONG_ROW = 64;

/** Fills `out` with the inner products of two sets of vectors; with its lower triangle at least, if they are one set. */
export function packedInnerProducts(left: Packable, right: Packable, out: Dense): void {
  for (let top = 0; top < left.count; top += TILE) {
    const end = left === right ? top + 1 : right.count;
    for (let start = 0; start < end; start += TILE) fillTile(left, top, right, start, out);
  }
}

function fillTile(left: Packable, top: number, right: Packable, start: number, out: Dense): void {
  const rows = Math.min(TILE, left.count - top);
  const columns = Math.min(TILE, right.count - start);
  const height = 4 * Math.ceil(rows / 4);
  const width = 4 * Math.ceil(columns / 4);
  const onDiagonal = left === right && top === start;
  const leftAt = height * width;
  const rightAt = onDiagonal ? leftAt : leftAt + height * SLICE;
  const { kernels, heap } = productWorkspace(rightAt + width * SLICE);

  heap.fill(0, 0, leftAt);
  const end = right.isLower ? start + columns : right.depth;
  for (let from = 0; from < end; from += SLICE) {
    const depth = Math.min(SLICE, left.depth - from);
    pack(left, top, rows, from, depth, heap, leftAt);
    if (!onDiagonal) pack(right, start, columns, from, depth, heap, rightAt);
    const [a, b] = [leftAt * BYTES_PER_DOUBLE, rightAt * BYTES_PER_DOUBLE];
    const reach = right.isLower ? start + 4 - from : depth;
    kernels.multiplyPanels(a, height / 4, b, width / 4, depth, 0, Number(onDiagonal), reach);
  }
  const { data } = out;
  for (let i = 0; i < rows; i++) {
    const to = (top + i) * out.columns + start;
    if (columns >= LONG_ROW) data.set(heap.subarray(i * width, i * width + columns), to);
    else for (let j = 0; j < columns; j++) data[to + j] = heap[i * width + j];
  }
}

function pack(
  vectors: Packable,
  first: number,
  count: number,
  from: number,
  depth: number,
  heap: Float64Array,
  at: number,
): void {
  for (let i = 0; i < count; i += 4) vectors.packPanel(first + i, from, from + depth, heap, at + i * depth);
}
