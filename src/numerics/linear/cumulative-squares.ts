import type { Dense } from "../dense.js";
import { resamplingWorkspace } from "./kernels.js";
import { BYTES_PER_DOUBLE, resident } from "./wasm.js";

/** Entry i is the squared length of the total of the first i + 1 rows, in the given order. Each call overwrites it. */
export type CumulativeSquares = (order?: Int32Array) => Float64Array;

/** A row of a strip is one cache line, and its running total stays in registers. */
const STRIP = 8;

/** The rows must not change meanwhile. An order has an entry for each, and may repeat some. */
export function cumulativeSquares({ rows: n, columns, data }: Dense): CumulativeSquares {
  const masksAt = STRIP * Math.ceil((n * columns) / STRIP + 1);
  const squaresAt = masksAt + STRIP;
  const orderAt = squaresAt + n;
  const workspace = resident(resamplingWorkspace, orderAt + n, ({ heap, integers }) => {
    integers.fill(-1, 2 * (masksAt - STRIP), 2 * masksAt).fill(0, 2 * masksAt, 2 * squaresAt);
    for (let left = 0, at = 0; left < columns; left += STRIP) {
      const right = Math.min(columns, left + STRIP);
      for (let i = 0; i < n; i++) for (let j = left; j < right; j++) heap[at++] = data[i * columns + j];
    }
  });
  const [masks, squares, orderBytes] = [masksAt, squaresAt, orderAt].map((at) => at * BYTES_PER_DOUBLE);
  const out = new Float64Array(n);
  return (order) => {
    const { kernels, heap, integers } = workspace();
    if (order) integers.set(order, 2 * orderAt);
    else for (let i = 0; i < n; i++) integers[2 * orderAt + i] = i;
    heap.fill(0, squaresAt, orderAt);
    for (let left = 0; left < columns; left += STRIP) {
      const [strip, width] = [left * n * BYTES_PER_DOUBLE, Math.min(STRIP, columns - left)];
      kernels.addRunningSquares(strip, width, orderBytes, n, squares, masks);
    }
    out.set(heap.subarray(squaresAt, orderAt));
    return out;
  };
}
