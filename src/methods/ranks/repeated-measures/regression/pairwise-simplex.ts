import { requireWithinLimit } from "../../../../inference/limits.js";
import { row, type Dense } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import * as linear from "../../../../numerics/linear/index.js";
import { Random } from "../../../../numerics/random.js";
import { median } from "../../../../numerics/summary.js";

const MAX_ROWS = 2000;

/** The pairs of rows, each with a tiny shift of its own, and room for a line search. */
interface Pairs {
  first: Int32Array;
  second: Int32Array;
  shifts: Float64Array;
  gaps: Float64Array;
  crossings: Float64Array;
  weights: Float64Array;
  candidates: Int32Array;
}

/**
 * The slopes that minimise Σ|(yᵢ − yⱼ) − (xᵢ − xⱼ)ᵀb| over all pairs, which is the Wilcoxon dispersion up to a factor.
 * A simplex method: at a vertex p pairs fit exactly; free one, and follow that edge to its lowest point.
 * Time O(n²) a pivot, for up to 2000 rows.
 */
export function minimisePairwise(centred: Dense, y: Float64Array): { slopes: Float64Array; iterations: number } {
  const { rows: n, columns: p } = centred;
  requireWithinLimit(n, MAX_ROWS, "Rows for the exact rank fit", 'Use algorithm: "irls".');
  const units = linear.columnVariances(centred).map((variance) => 1 / Math.sqrt(variance));
  const x = linear.scaleColumns(centred, units);
  const pairs = allPairs(y);
  // The first p pivots replace the constraints "slope j is 0" by pairs.
  const constraints = linear.identity(p);
  const basis = new Array<number>(p).fill(-1);
  const [targets, shifted] = [new Float64Array(p), new Float64Array(p)];

  for (let iterations = 0; iterations < 1000 + 200 * p; iterations++) {
    const edges = linear.inverse(constraints, "The exact rank fit's basis");
    const residuals = linear.subtractVectors(y, linear.multiplyVector(x, linear.multiplyVector(edges, shifted)));
    const pulls = linear.combineRows(edges, linear.combineRows(x, netSigns(pairs, residuals, basis))).map(Math.abs);
    const leaving = iterations < p ? iterations : pulls.indexOf(Math.max(...pulls));
    // The freed pair's own gap grows at rate 1, so an edge descends only if the others pull harder.
    const descends = iterations < p || pulls[leaving] > 1 + 1e-7;
    const entering = descends ? lowestOnEdge(pairs, linear.multiplyVector(x, linear.column(edges, leaving))) : -1;
    if (!descends || entering === basis[leaving]) {
      return { slopes: linear.multiplyVector(edges, targets).map((slope, j) => slope * units[j]), iterations };
    }
    const [i, j] = [pairs.first[entering], pairs.second[entering]];
    basis[leaving] = entering;
    row(constraints, leaving).set(linear.subtractVectors(row(x, i), row(x, j)));
    targets[leaving] = y[i] - y[j];
    shifted[leaving] = targets[leaving] + pairs.shifts[entering];
  }
  throw new TwosampleError('The exact rank fit did not settle: x may be nearly collinear. Use algorithm: "irls".');
}

/**
 * Where pairs (i, j) and (j, l) fit, so does (i, l), and a simplex method can stall at such a vertex. The shifts
 * separate them. They only choose the last basis: the slopes are then solved for without them.
 */
function allPairs(y: Float64Array): Pairs {
  const count = (y.length * (y.length - 1)) / 2;
  const sizes = y.filter((value) => value !== 0).map(Math.abs);
  const nudge = 1e-10 * (sizes.length > 0 ? median(sizes) : 1);
  const random = new Random(1);
  const [first, second, candidates] = [0, 1, 2].map(() => new Int32Array(count));
  const [shifts, gaps, crossings, weights] = [0, 1, 2, 3].map(() => new Float64Array(count));
  for (let i = 0, at = 0; i < y.length; i++) {
    for (let j = 0; j < i; j++, at++) {
      first[at] = i;
      second[at] = j;
      shifts[at] = nudge * (random.uniform() - 0.5);
    }
  }
  return { first, second, shifts, gaps, crossings, weights, candidates };
}

/** Updates the gaps, and counts for each row the pairs in which it lies above less those in which it lies below. */
function netSigns({ first, second, shifts, gaps }: Pairs, residuals: Float64Array, basis: number[]): Float64Array {
  for (let at = 0; at < gaps.length; at++) gaps[at] = residuals[first[at]] - residuals[second[at]] + shifts[at];
  for (const at of basis) if (at >= 0) gaps[at] = 0;
  const net = new Float64Array(residuals.length);
  for (let at = 0; at < gaps.length; at++) {
    const sign = Number(gaps[at] > 0) - Number(gaps[at] < 0);
    net[first[at]] += sign;
    net[second[at]] -= sign;
  }
  return net;
}

/** The pair that fits at the lowest point of an edge: a weighted median of where the gaps cross 0, by selection. */
function lowestOnEdge({ first, second, gaps, crossings, weights, candidates }: Pairs, rates: Float64Array): number {
  let [count, wanted] = [0, 0];
  for (let at = 0; at < gaps.length; at++) {
    const rate = rates[first[at]] - rates[second[at]];
    if (Math.abs(rate) < 1e-10) continue;
    crossings[at] = gaps[at] / rate;
    wanted += (weights[at] = Math.abs(rate)) / 2;
    candidates[count++] = at;
  }
  for (;;) {
    const pivot = candidates[count >> 1];
    const place = crossings[pivot];
    let [below, level] = [0, 0];
    for (let i = 0; i < count; i++) {
      const at = candidates[i];
      below += weights[at] * Number(crossings[at] < place);
      if (crossings[at] === place) level += weights[at];
    }
    if (below < wanted && wanted <= below + level) return pivot;
    const side = below >= wanted ? -1 : 1;
    if (side === 1) wanted -= below + level;
    let kept = 0;
    for (let i = 0; i < count; i++) {
      candidates[kept] = candidates[i];
      kept += Number(side * (crossings[candidates[i]] - place) > 0);
    }
    if (kept === 0) return pivot;
    count = kept;
  }
}
