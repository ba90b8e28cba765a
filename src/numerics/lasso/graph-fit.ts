import { row, type Dense } from "../dense.js";
import { choleskyLogDeterminant, copy, diagonal, tryCholesky } from "../linear/index.js";
import { ActiveFactor, SPAN_TOLERANCE } from "./active-factor.js";
import { addRows } from "./gram-rows.js";

const MAX_SWEEPS = 5000;
const TOLERANCE = 1e-11;

/**
 * The maximum likelihood covariance of a zero-mean normal law whose precision is zero off a graph, from the mean
 * squares and products S. It equals S on the graph. Undefined if there is no such matrix, as with too few rows.
 */
export function fitGraph(
  s: Dense,
  neighbours: readonly (readonly number[])[],
): { covariance: Dense; logDeterminant: number } | undefined {
  const k = s.rows;
  const covariance = copy(s);
  const [observed, fitted] = [s, covariance].map((matrix) => neighbours.map((_, j) => row(matrix, j)));
  const roots = diagonal(s).map(Math.sqrt);
  const factor = new ActiveFactor(Math.max(...neighbours.map(({ length }) => length)));
  const [slopes, next] = [new Float64Array(factor.capacity), new Float64Array(k)];
  const isComplete = neighbours.every(({ length }) => length === k - 1);

  for (let sweep = 0, change = isComplete ? 0 : Infinity; change > TOLERANCE; sweep++) {
    if (sweep === MAX_SWEEPS) return undefined;
    change = 0;
    for (let j = 0; j < k; j++) {
      // While S is singular a variable with many neighbours may have to wait for the others to move.
      factor.size = 0;
      if (!neighbours[j].every((i) => factor.append(i, fitted[i]))) continue;
      if (!(factor.regress(observed[j], slopes) < (1 - SPAN_TOLERANCE) * observed[j][j])) continue;
      addRows(next.fill(0), 1, slopes, factor.rows, factor.size);
      for (let i = 0; i < k; i++) {
        if (i === j) continue;
        change = Math.max(change, Math.abs(next[i] - fitted[j][i]) / (roots[i] * roots[j]));
        fitted[j][i] = fitted[i][j] = next[i];
      }
    }
  }
  const { lower } = tryCholesky(covariance);
  return lower && { covariance, logDeterminant: choleskyLogDeterminant(lower) };
}
