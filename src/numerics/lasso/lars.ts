import { ActiveFactor } from "./active-factor.js";
import { addRows, type GramRows } from "./gram-rows.js";

/** A correlation that gains on λ more slowly than this never reaches it. */
const LEAST_GAIN = 1e-12;
/** The path ends when λ is below this share of its first value. */
const END = 1e-10;

const CANDIDATE = 0;
const ACTIVE = 1;
/** In the span of the active columns, until one of them leaves. */
const SPANNED = 2;
const EXCLUDED = 3;

/**
 * Follows the minimiser of ‖y − Xb‖²/2 + λ‖b‖₁ from knot to knot: least angle regression with the lasso modification
 * (Efron, Hastie, Johnstone and Tibshirani, 2004). A step takes O(p·active) time. One object serves any number of
 * paths, and allocates nothing.
 */
export class Lars {
  /** The penalty at the present knot; 0 once the path has ended. */
  lambda = 0;
  readonly coefficients: Float64Array;
  /** The columns that are active from the present knot to the next. */
  readonly active: ActiveFactor;
  /** Xᵀ(y − Xb). */
  private readonly correlations: Float64Array;
  /** How fast each correlation falls as λ does. */
  private readonly rates: Float64Array;
  private readonly direction: Float64Array;
  private readonly status: Uint8Array;
  private end = 0;

  /** `capacity` bounds the size of the active set; the rank of X will do. */
  constructor(
    private readonly gram: GramRows,
    columns: number,
    capacity: number,
  ) {
    this.coefficients = new Float64Array(columns);
    this.correlations = new Float64Array(columns);
    this.rates = new Float64Array(columns);
    this.status = new Uint8Array(columns);
    this.active = new ActiveFactor(capacity);
    this.direction = new Float64Array(capacity);
  }

  /** Goes to the first knot, given Xᵀy. The `excluded` columns never enter. */
  start(products: Float64Array, excluded: readonly number[] = []): void {
    const { correlations, status, active } = this;
    correlations.set(products);
    this.coefficients.fill(0);
    status.fill(CANDIDATE);
    for (const j of excluded) status[j] = EXCLUDED;
    active.size = 0;
    let first = 0;
    let largest = 0;
    for (let j = 0; j < status.length; j++) {
      if (status[j] !== CANDIDATE || Math.abs(correlations[j]) <= largest) continue;
      largest = Math.abs(correlations[j]);
      first = j;
    }
    this.lambda = largest > 0 && active.append(first, this.gram(first)) ? largest : 0;
    this.end = END * largest;
    status[first] = ACTIVE;
  }

  /** Goes to the next knot, where one column enters or leaves, or the path ends. */
  advance(): void {
    const { active, direction, coefficients, correlations, rates, status, lambda } = this;
    const { size, members } = active;
    for (let i = 0; i < size; i++) direction[i] = Math.sign(correlations[members[i]]);
    active.solve(direction);
    addRows(rates.fill(0), 1, direction, active.rows, size);

    let step = lambda - this.end;
    let leaving = -1;
    for (let i = 0; i < size; i++) {
      if (direction[i] * Math.sign(correlations[members[i]]) >= 0) continue;
      const reach = Math.abs(coefficients[members[i]] / direction[i]);
      if (reach >= step) continue;
      step = reach;
      leaving = i;
    }
    const entry = this.admit(step);
    if (entry < step) {
      step = entry;
      leaving = -1;
    } else if (leaving < 0) step = lambda;

    for (let i = 0; i < size; i++) coefficients[members[i]] += step * direction[i];
    for (let j = 0; j < rates.length; j++) correlations[j] -= step * rates[j];
    this.lambda -= step;
    if (leaving < 0) return;
    coefficients[members[leaving]] = 0;
    status[members[leaving]] = CANDIDATE;
    active.remove(leaving);
    for (let j = 0; j < status.length; j++) if (status[j] === SPANNED) status[j] = CANDIDATE;
  }

  /** Activates the first column whose correlation reaches ±λ within a step of `limit`. Returns that step, or `limit`. */
  private admit(limit: number): number {
    const { active, correlations, rates, status, lambda } = this;
    while (active.size < active.capacity) {
      let step = limit;
      let entering = -1;
      for (let j = 0; j < status.length; j++) {
        // Only the bound on the side where the correlation would be after `step` can have been crossed.
        const ahead = correlations[j] - step * rates[j];
        if (Math.abs(ahead) <= lambda - step || status[j] !== CANDIDATE) continue;
        const sign = ahead > 0 ? 1 : -1;
        const gain = 1 - sign * rates[j];
        if (gain <= LEAST_GAIN) continue;
        const reach = Math.max(0, lambda - sign * correlations[j]) / gain;
        if (reach >= step) continue;
        step = reach;
        entering = j;
      }
      if (entering < 0) break;
      const entered = active.append(entering, this.gram(entering));
      status[entering] = entered ? ACTIVE : SPANNED;
      if (entered) return step;
    }
    return limit;
  }
}
