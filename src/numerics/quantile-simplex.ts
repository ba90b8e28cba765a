import type { Dense } from "./dense.js";
import { TwosampleError } from "./error.js";

/** A row moves along an edge, and an edge descends, only by more than these shares of the edge's length. */
const PIVOT_TOLERANCE = 1e-11;
const SLOPE_TOLERANCE = 1e-10;
/** Responses are nudged by this share of their size, so that ties cannot make the search go round in circles. */
const NUDGE = 1e-10;

/**
 * Minimises Σ wᵢ·ρ(yᵢ − xᵢ·β) for the check function ρ of a quantile, on a design with orthonormal columns. This is the
 * simplex method with the long steps of Barrodale and Roberts (1973): a vertex is a fit through p rows, and each step
 * lets one go, follows the steepest edge to its lowest point, and takes up the row met there. Time O(np) a step.
 */
export class QuantileSimplex {
  /** The rows that the last fit passes through. */
  readonly basis: Int32Array;
  private readonly p: number;
  private readonly x: Float64Array;
  private readonly nudges: Float64Array;
  /** Row j changes the fit by 1 at basis row j, and by 0 at the others. */
  private readonly edges: Float64Array;
  /** Σ wᵢ·ρ′(residual)·xᵢ over the rows outside the basis. */
  private readonly pull: Float64Array;
  private readonly residuals: Float64Array;
  /** 1 above the fit, −1 below it, 0 in the basis. */
  private readonly sides: Int8Array;
  private readonly rates: Float64Array;
  private readonly times: Float64Array;
  private readonly active: Int32Array;
  private readonly ahead: Int32Array;
  private weights: Float64Array;
  private activeCount = 0;

  constructor(
    { rows: n, columns: p, data }: Dense,
    private readonly tau: number,
  ) {
    this.p = p;
    this.x = data;
    this.basis = new Int32Array(p);
    this.nudges = new Float64Array(n).map((_, i) => NUDGE * Math.sin((i + 1) ** 2));
    this.edges = new Float64Array(p * p);
    this.pull = new Float64Array(p);
    this.residuals = new Float64Array(n);
    this.sides = new Int8Array(n);
    this.rates = new Float64Array(n);
    this.times = new Float64Array(n);
    this.active = new Int32Array(n);
    this.ahead = new Int32Array(n);
    this.weights = new Float64Array(n);
  }

  /**
   * The coefficients, or undefined if the rows of positive weight do not determine them. The search begins at β = 0, so
   * to start from an earlier fit pass its residuals as `y`. `scale` is a typical size of y, and is positive.
   */
  solve(y: Float64Array, weights: Float64Array, scale: number): Float64Array | undefined {
    const { p, basis, edges } = this;
    this.begin(y, weights, scale);
    for (let j = 0; j < p; j++) if (!this.step(j)) return undefined;
    for (let steps = 0, j = this.steepestEdge(); j >= 0; j = this.steepestEdge()) {
      if (steps++ > 1000 * p + y.length || !this.step(j)) {
        throw new TwosampleError("The quantile regression did not settle. Check x for extreme or collinear values.");
      }
    }
    // The fit through the basis rows without their nudges. The second round removes the rounding in the edges.
    const coefficients = new Float64Array(p);
    for (let round = 0; round < 2 * p; round++) {
      const j = round % p;
      const gap = y[basis[j]] - inner(this.x, basis[j] * p, coefficients, 0, p);
      for (let k = 0; k < p; k++) coefficients[k] += gap * edges[j * p + k];
    }
    return coefficients;
  }

  private begin(y: Float64Array, weights: Float64Array, scale: number): void {
    const { p, residuals, sides, tau } = this;
    this.weights = weights;
    this.basis.fill(-1);
    this.pull.fill(0);
    this.edges.fill(0);
    for (let j = 0; j < p; j++) this.edges[j * p + j] = 1;
    this.activeCount = 0;
    for (let i = 0; i < y.length; i++) {
      if (weights[i] === 0) continue;
      this.active[this.activeCount++] = i;
      residuals[i] = y[i] + this.nudges[i] * (scale + Math.abs(y[i]));
      sides[i] = residuals[i] < 0 ? -1 : 1;
      this.addPull(i, sides[i] < 0 ? tau - 1 : tau);
    }
  }

  /** The edge along which the loss falls fastest, or −1 at the minimum. */
  private steepestEdge(): number {
    const { p, edges } = this;
    let best = -1;
    for (let j = 0, steepest = SLOPE_TOLERANCE; j < p; j++) {
      const descent = this.descent(j, inner(edges, j * p, this.pull, 0, p));
      if (descent <= 0) continue;
      const slope = descent / Math.sqrt(inner(edges, j * p, edges, j * p, p));
      if (slope <= steepest) continue;
      steepest = slope;
      best = j;
    }
    return best;
  }

  /** What the other rows gain along an edge, less what the row that is let go loses. */
  private descent(j: number, pull: number): number {
    const weight = this.basis[j] < 0 ? 0 : this.weights[this.basis[j]];
    return Math.abs(pull) - weight * (pull > 0 ? 1 - this.tau : this.tau);
  }

  /** Goes to the lowest point along edge j. False if the edge meets no row. */
  private step(j: number): boolean {
    const { p, x, edges, sides, residuals, rates, times, active, activeCount, ahead, basis, tau } = this;
    const pull = inner(edges, j * p, this.pull, 0, p);
    const way = pull > 0 ? 1 : -1;
    const least = PIVOT_TOLERANCE * Math.sqrt(inner(edges, j * p, edges, j * p, p));
    let count = 0;
    for (let at = 0; at < activeCount; at++) {
      const i = active[at];
      rates[i] = way * inner(x, i * p, edges, j * p, p);
      times[i] = residuals[i] / rates[i];
      ahead[count] = i;
      count += +(sides[i] * rates[i] > least);
    }
    if (count === 0) return false;

    const crossed = this.lowestPoint(count, this.descent(j, pull));
    const entering = ahead[crossed];
    const time = times[entering];
    for (let at = 0; at < activeCount; at++) residuals[active[at]] -= time * rates[active[at]];
    for (let at = 0; at < crossed; at++) this.addPull(ahead[at], (sides[ahead[at]] *= -1));
    if (basis[j] >= 0) {
      sides[basis[j]] = -way;
      this.addPull(basis[j], way > 0 ? tau - 1 : tau);
    }
    this.addPull(entering, sides[entering] < 0 ? 1 - tau : -tau);
    sides[entering] = 0;
    basis[j] = entering;

    const factor = way / rates[entering];
    for (let k = 0; k < p; k++) edges[j * p + k] *= factor;
    for (let other = 0; other < p; other++) {
      if (other === j) continue;
      const share = inner(x, entering * p, edges, other * p, p);
      for (let k = 0; k < p; k++) edges[other * p + k] -= share * edges[j * p + k];
    }
    return true;
  }

  /**
   * Each row that the fit crosses takes weight × |rate| off the descent. This finds, by selection, the row at which
   * none is left, and returns its place in `ahead`, with the rows crossed on the way before it.
   */
  private lowestPoint(count: number, descent: number): number {
    const { ahead, times, rates, weights } = this;
    for (let low = 0, high = count - 1; ;) {
      const middle = (low + high) >> 1;
      const pivot = ahead[middle];
      ahead[middle] = ahead[high];
      let place = low;
      let used = 0;
      for (let at = low; at < high; at++) {
        const i = ahead[at];
        if (times[i] >= times[pivot]) continue;
        used += weights[i] * Math.abs(rates[i]);
        ahead[at] = ahead[place];
        ahead[place++] = i;
      }
      ahead[high] = ahead[place];
      ahead[place] = pivot;
      if (place > low && used >= descent) {
        high = place - 1;
        continue;
      }
      descent -= used + weights[pivot] * Math.abs(rates[pivot]);
      if (descent <= 0 || place === high) return place;
      low = place + 1;
    }
  }

  private addPull(i: number, slope: number): void {
    const { p, x, pull } = this;
    const factor = this.weights[i] * slope;
    for (let k = 0; k < p; k++) pull[k] += factor * x[i * p + k];
  }
}

function inner(u: Float64Array, uStart: number, v: Float64Array, vStart: number, length: number): number {
  let total = 0;
  for (let k = 0; k < length; k++) total += u[uStart + k] * v[vStart + k];
  return total;
}
