import { dense, type Dense } from "../dense.js";
import { TwosampleError } from "../error.js";
import { diagonal, identity, largestOffDiagonal, scaleColumns, scaleRows } from "../linear/index.js";
import { productWorkspace } from "../linear/kernels.js";
import { BYTES_PER_DOUBLE } from "../linear/wasm.js";

const MAX_SWEEPS = 2000;

/**
 * Maximises log det Ω − tr(SΩ) − λ·Σ|Ωᵢⱼ| over i ≠ j, one column at a time (Friedman, Hastie and Tibshirani, 2008),
 * for a falling sequence of penalties. It works on correlations, so that one tolerance suits variables of any unit.
 */
export class GraphDescent {
  /** One over each root mean square. */
  private readonly scales: Float64Array;
  private readonly observed: Float64Array;
  private readonly fitted: Float64Array;
  private readonly slopes: Float64Array;
  private lambda: number;

  /** S must have a positive diagonal. */
  constructor(s: Dense) {
    this.scales = diagonal(s).map((square) => 1 / Math.sqrt(square));
    this.observed = scaleColumns(scaleRows(s, this.scales), this.scales).data;
    this.fitted = identity(s.rows).data;
    this.slopes = new Float64Array(s.data.length);
    this.lambda = largestOffDiagonal(s);
  }

  /** Solves for a positive penalty, until no fitted correlation moves by more than `tolerance`. */
  solve(lambda: number, tolerance: number): void {
    if (lambda >= this.lambda) return;
    const { observed, fitted, slopes, scales } = this;
    const [k, size] = [scales.length, observed.length];
    // Shrinking the last solution towards S makes it feasible, and keeps it positive definite.
    const share = lambda / this.lambda;
    for (let at = 0; at < size; at++) fitted[at] = observed[at] + share * (fitted[at] - observed[at]);
    this.lambda = lambda;

    const { kernels, heap } = productWorkspace(3 * size + 2 * k);
    [observed, fitted, slopes, scales].forEach((values, slot) => heap.set(values, slot * size));
    const [bytes, work] = [size * BYTES_PER_DOUBLE, (3 * size + k) * BYTES_PER_DOUBLE];
    // A column's lasso need be no more exact than the matrix that it is solved against.
    for (let sweep = 0, change = 0.01; !(change <= tolerance); sweep++) {
      if (sweep === MAX_SWEEPS || Number.isNaN(change)) throw noGraph(lambda);
      change = kernels.sweepGraph(0, bytes, 2 * bytes, 3 * bytes, work, k, lambda, change / 10);
    }
    fitted.set(heap.subarray(size, 2 * size));
    slopes.set(heap.subarray(2 * size, 3 * size));
  }

  covariance(): Dense {
    const { scales, fitted } = this;
    const k = scales.length;
    return dense(
      k,
      k,
      fitted.map((value, at) => value / (scales[Math.floor(at / k)] * scales[at % k])),
    );
  }

  /** Exactly symmetric, and exactly zero off the graph. */
  precision(): Dense {
    const { scales, fitted, slopes } = this;
    const k = scales.length;
    const omega = new Float64Array(k * k);
    const pivots = new Float64Array(k);
    for (let i = 0; i < k; i++) {
      let residual = 1;
      for (let at = i * k; at < (i + 1) * k; at++) residual -= fitted[at] * slopes[at];
      if (!(residual > 0)) throw noGraph(this.lambda);
      pivots[i] = 1 / residual;
      omega[i * k + i] = pivots[i] * scales[i] * scales[i];
      for (let j = 0; j < i; j++) {
        const twice = slopes[i * k + j] * pivots[i] + slopes[j * k + i] * pivots[j];
        if (twice !== 0) omega[i * k + j] = omega[j * k + i] = (-twice / 2) * scales[i] * scales[j];
      }
    }
    return dense(k, k, omega);
  }
}

function noGraph(lambda: number): TwosampleError {
  return new TwosampleError(
    `The graphical lasso did not converge at lambda = ${lambda}. ` +
      "Raise lambda, put the variables on like scales, or drop those that nearly repeat others.",
  );
}
