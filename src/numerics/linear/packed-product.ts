import type { Dense } from "../dense.js";
import { BYTES_PER_DOUBLE, workspace } from "./wasm.js";

/** A matrix or its transpose, as `count` vectors of length `depth`: entry k of vector i is at i·stride + k·step. */
export interface Vectors {
  data: Float64Array;
  count: number;
  depth: number;
  stride: number;
  step: number;
}

/** The result is made in square tiles, so the workspace stays under 9 MB whatever the input's size. */
const TILE = 896;
/** A slice of this depth keeps one panel in the first-level cache and a tile's panels in the second. */
const SLICE = 128;

/** Fills `out` with the inner products of two sets of vectors; with its lower triangle at least, if they are one set. */
export function packedInnerProducts(left: Vectors, right: Vectors, out: Dense): void {
  for (let top = 0; top < left.count; top += TILE) {
    const end = left === right ? top + 1 : right.count;
    for (let start = 0; start < end; start += TILE) fillTile(left, top, right, start, out);
  }
}

function fillTile(left: Vectors, top: number, right: Vectors, start: number, out: Dense): void {
  const rows = Math.min(TILE, left.count - top);
  const columns = Math.min(TILE, right.count - start);
  const height = 4 * Math.ceil(rows / 4);
  const width = 4 * Math.ceil(columns / 4);
  const onDiagonal = left === right && top === start;
  const leftAt = height * width;
  const rightAt = onDiagonal ? leftAt : leftAt + height * SLICE;
  const { kernels, heap } = workspace(rightAt + width * SLICE);

  heap.fill(0, 0, leftAt);
  for (let from = 0; from < left.depth; from += SLICE) {
    const depth = Math.min(SLICE, left.depth - from);
    pack(left, top, rows, from, depth, heap, leftAt);
    if (!onDiagonal) pack(right, start, columns, from, depth, heap, rightAt);
    const [a, b] = [leftAt * BYTES_PER_DOUBLE, rightAt * BYTES_PER_DOUBLE];
    kernels.multiplyPanels(a, height / 4, b, width / 4, depth, 0, Number(onDiagonal));
  }
  const { data } = out;
  for (let i = 0; i < rows; i++) {
    const to = (top + i) * out.columns + start;
    for (let j = 0; j < columns; j++) data[to + j] = heap[i * width + j];
  }
}

/** Interleaves a slice of the vectors in fours. The last vector pads the last panel; its extra products are unread. */
function pack(
  { data, stride, step }: Vectors,
  first: number,
  count: number,
  from: number,
  depth: number,
  heap: Float64Array,
  at: number,
): void {
  const last = first + count - 1;
  for (let i = first; i <= last; i += 4) {
    const second = (Math.min(i + 1, last) - i) * stride;
    const third = (Math.min(i + 2, last) - i) * stride;
    const fourth = (Math.min(i + 3, last) - i) * stride;
    for (let k = 0, source = i * stride + from * step; k < depth; k++, source += step, at += 4) {
      heap[at] = data[source];
      heap[at + 1] = data[source + second];
      heap[at + 2] = data[source + third];
      heap[at + 3] = data[source + fourth];
    }
  }
}
