import { dense, type Dense } from "../dense.js";
import { TwosampleError } from "../error.js";
import { binaryScale, checkSquare } from "./checks.js";
import { eigenWorkspace } from "./kernels.js";
import { BYTES_PER_DOUBLE } from "./wasm.js";

/** A = Σ values[j]·v·vᵀ, where v is row j of `vectors`. */
export interface Eigen {
  /** From largest to smallest. */
  values: Float64Array;
  /** One unit eigenvector per **row**, signed so that its largest entry is positive. */
  vectors: Dense;
}

/** A problem of this order takes minutes and 512 MB a copy. */
export const MAX_EIGEN_ORDER = 8000;

/** The eigenvalues of a symmetric matrix, largest first. Uses the lower triangle. Time O(n³). */
export function symmetricEigenvalues(a: Dense): Float64Array {
  return decompose(a, false).values.sort().reverse();
}

/** The eigenvalues and eigenvectors of a symmetric matrix. Uses the lower triangle. Time O(n³). */
export function symmetricEigen(a: Dense): Eigen {
  const n = a.rows;
  const { values: unsorted, heap } = decompose(a, true);
  const order: number[] = [];
  for (let i = 0; i < n; i++) order.push(i);
  order.sort((i, j) => unsorted[j] - unsorted[i]);

  const values = new Float64Array(n);
  const vectors = dense(n, n);
  for (let i = 0; i < n; i++) {
    values[i] = unsorted[order[i]];
    const from = order[i] * n;
    let largest = 0;
    for (let j = 0; j < n; j++) if (Math.abs(heap[from + j]) > Math.abs(largest)) largest = heap[from + j];
    for (let j = 0; j < n; j++) vectors.data[i * n + j] = largest < 0 ? 0 - heap[from + j] : heap[from + j];
  }
  return { values, vectors };
}

/** Unsorted eigenvalues, and the workspace, which starts with their vectors if those were asked for. */
function decompose(a: Dense, withVectors: boolean): { values: Float64Array; heap: Float64Array } {
  checkSquare(a, "A matrix with eigenvalues");
  const { rows: n, data } = a;
  if (n > MAX_EIGEN_ORDER) {
    throw new TwosampleError(
      `The eigenproblem is ${n} × ${n}, and the limit is ${MAX_EIGEN_ORDER} × ${MAX_EIGEN_ORDER}. Use a subset of the data.`,
    );
  }
  const unit = binaryScale(data, "The matrix of the eigenproblem");
  const { kernels, heap } = eigenWorkspace(n * n + 4 * n);
  const values = new Float64Array(n);
  if (n === 0) return { values, heap };
  for (let i = 0; i < n * n; i++) heap[i] = data[i] / unit;

  const diagonal = n * n * BYTES_PER_DOUBLE;
  const offDiagonal = diagonal + n * BYTES_PER_DOUBLE;
  const work = offDiagonal + n * BYTES_PER_DOUBLE;
  kernels.tridiagonalize(0, n, diagonal, offDiagonal, work);
  if (withVectors) kernels.accumulateReflections(0, n);
  const hasConverged = withVectors
    ? kernels.diagonalize(diagonal, offDiagonal, n, work, 0)
    : kernels.tridiagonalEigenvalues(diagonal, offDiagonal, n);
  if (!hasConverged) {
    throw new TwosampleError("The eigenvalues did not converge. Put the columns on similar scales and try again.");
  }
  for (let i = 0; i < n; i++) values[i] = heap[n * n + i] * unit;
  return { values, heap };
}
