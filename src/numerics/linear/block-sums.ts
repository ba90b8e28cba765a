import type { Dense } from "../dense.js";
import { resamplingWorkspace } from "./kernels.js";
import { BYTES_PER_DOUBLE, resident } from "./wasm.js";

/** The sum over the rows and columns `members[from]` up to `members[to]`, which must all differ. */
export type BlockSum = (members: Int32Array, from: number, to: number) => number;

/** Sums blocks of a symmetric matrix, which must not change meanwhile. A call allocates nothing. */
export function blockSums({ rows: n, data }: Dense): BlockSum {
  const membersAt = (n * (n + 1)) / 2;
  const workAt = membersAt + n;
  const workspace = resident(resamplingWorkspace, workAt + n + 1, ({ heap }) => {
    for (let i = 0, at = 0; i < n; i++) for (let j = 0; j <= i; j++) heap[at++] = data[i * n + j];
  });
  return (members, from, to) => {
    const { kernels, integers } = workspace();
    for (let i = from, at = 2 * membersAt; i < to; i++) integers[at++] = members[i];
    return kernels.blockSum(0, n, membersAt * BYTES_PER_DOUBLE, to - from, workAt * BYTES_PER_DOUBLE);
  };
}
