import { TwosampleError } from "../error.js";
import { ActiveFactor } from "./active-factor.js";
import { addRow, addRows, type GramRows } from "./gram-rows.js";

const MAX_PASSES = 10_000;

/**
 * Minimises bᵀGb/2 − cᵀb + λ‖b‖₁, where G has a unit diagonal, starting from the last solution.
 *
 * Coordinates at zero are soft-thresholded one at a time. The others move as one block, by an exact solve: singly they
 * would need hundreds of passes when their columns are correlated, or nearly as many as the rows.
 */
export class CoordinateDescent {
  readonly coefficients: Float64Array;
  /** The coordinates that are not zero. */
  readonly active: ActiveFactor;
  /** c − Gb. */
  private readonly correlations: Float64Array;
  private readonly direction: Float64Array;

  /** `rank` bounds the rank of G, and the optimality conditions are met to within `tolerance`. */
  constructor(
    private readonly gram: GramRows,
    c: Float64Array,
    rank: number,
    private readonly tolerance: number,
  ) {
    this.coefficients = new Float64Array(c.length);
    this.correlations = c.slice();
    this.active = new ActiveFactor(Math.min(rank, c.length));
    this.direction = new Float64Array(this.active.capacity);
  }

  solve(lambda: number): void {
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      this.solveActive(lambda);
      if (this.pass(lambda)) return;
    }
    throw new TwosampleError(
      `The lasso did not converge at lambda = ${lambda}. Raise lambda, or drop predictors that nearly repeat others.`,
    );
  }

  /** Visits every coordinate. True if all were already optimal. */
  private pass(lambda: number): boolean {
    const { coefficients, correlations, tolerance } = this;
    let optimal = true;
    for (let j = 0; j < coefficients.length; j++) {
      if (coefficients[j] !== 0) {
        if (Math.abs(this.pull(j, lambda)) > tolerance) optimal = false;
      } else if (Math.abs(correlations[j]) > lambda + tolerance) {
        optimal = false;
        this.shift(j, correlations[j] - Math.sign(correlations[j]) * lambda);
        while (coefficients[j] !== 0 && !this.active.append(j, this.gram(j))) this.exchange(j, lambda);
      }
    }
    return optimal;
  }

  /** Minimises over the active coordinates, dropping any that reaches zero on the way. */
  private solveActive(lambda: number): void {
    const { active, direction } = this;
    for (let step = 0; step < 1 && active.size > 0;) {
      for (let i = 0; i < active.size; i++) direction[i] = this.pull(active.members[i], lambda);
      active.solve(direction);
      step = this.move(1);
    }
  }

  /** Column j is a combination of the active ones. Trades it against them, which leaves the fit alone, until one is zero. */
  private exchange(j: number, lambda: number): void {
    const { active, direction, coefficients } = this;
    active.regress(this.gram(j), direction);
    const sign = Math.sign(coefficients[j]);
    let gain = this.pull(j, lambda);
    let canGrow = false;
    for (let i = 0; i < active.size; i++) {
      gain -= direction[i] * this.pull(active.members[i], lambda);
      canGrow ||= sign * direction[i] * coefficients[active.members[i]] > 0;
    }
    const grows = canGrow && sign * gain > 0;
    const way = grows ? sign : -sign;
    for (let i = 0; i < active.size; i++) direction[i] *= -way;
    this.shift(j, way * this.move(grows ? Infinity : Math.abs(coefficients[j])));
  }

  /** Goes along `direction` as far as `limit`, or until a coordinate is zero. Returns how far it went. */
  private move(limit: number): number {
    const { active, direction, coefficients } = this;
    let step = limit;
    for (let i = 0; i < active.size; i++) {
      const reach = -coefficients[active.members[i]] / direction[i];
      if (reach > 0 && reach < step) step = reach;
    }
    addRows(this.correlations, -step, direction, active.rows, active.size);
    for (let i = active.size - 1; i >= 0; i--) {
      const j = active.members[i];
      coefficients[j] = -coefficients[j] / direction[i] === step ? 0 : coefficients[j] + step * direction[i];
      if (coefficients[j] === 0) active.remove(i);
    }
    return step;
  }

  private shift(j: number, step: number): void {
    this.coefficients[j] += step;
    addRow(this.correlations, -step, this.gram(j));
  }

  /** Minus the derivative of the objective in a coordinate that is not zero. */
  private pull(j: number, lambda: number): number {
    return this.correlations[j] - (this.coefficients[j] > 0 ? lambda : -lambda);
  }
}
