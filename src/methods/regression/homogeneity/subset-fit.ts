import { dense } from "../../../numerics/dense.js";
import { ActiveFactor, SPAN_TOLERANCE } from "../../../numerics/lasso/active-factor.js";
import { gram, symmetricEigenvalues } from "../../../numerics/linear/index.js";
import type { GroupProducts } from "./products.js";
import { logChernoffBound, logEvenBound } from "./tails.js";

/** The two groups' least squares fits on one subset of predictors after another, and the statistics that compare them. */
export class SubsetFit {
  size = 0;
  private response = 0;
  /** The residual sum of squares in each group. */
  private readonly residuals = new Float64Array(2);
  /** For the first group, the second, and both together. */
  private readonly factors: ActiveFactor[];
  private readonly slopes: Float64Array[];
  private readonly ratio: Float64Array;

  constructor(
    private readonly products: GroupProducts,
    maxSize: number,
  ) {
    this.factors = [0, 1, 2].map(() => new ActiveFactor(maxSize));
    this.slopes = [0, 1, 2].map(() => new Float64Array(maxSize));
    this.ratio = new Float64Array(maxSize * maxSize);
  }

  /** Must be called after a relabelling. */
  reset(response: number): void {
    this.response = response;
    for (const factor of this.factors) factor.size = 0;
  }

  /**
   * Fits the first `size` of these columns; false if they are singular, or fit perfectly, in either group. The work on
   * a beginning that they share with the last subset is kept.
   */
  fit(subset: ArrayLike<number>, size: number): boolean {
    this.size = size;
    const targets = this.products.of(this.response).groups;
    for (let g = 0; g < 2; g++) {
      if (!this.factorise(g, subset)) return false;
      const total = targets[g][this.response];
      this.residuals[g] = total - this.factors[g].regress(targets[g], this.slopes[g]);
      if (!(this.residuals[g] > SPAN_TOLERANCE * total)) return false;
    }
    return true;
  }

  /** The larger residual variance over the smaller. */
  varianceRatio(): number {
    const { sizes } = this.products;
    const ratio = (this.residuals[0] * sizes[1]) / (this.residuals[1] * sizes[0]);
    return Math.max(ratio, 1 / ratio);
  }

  /** Equation 6: how far the two fits are apart on the other group's rows, in units of group g's residual variance. */
  distance(g: number): number {
    const { size } = this;
    const [first, second] = this.slopes;
    const { lower, capacity } = this.factors[1 - g];
    let squares = 0;
    for (let j = 0; j < size; j++) {
      let entry = 0;
      for (let i = j; i < size; i++) entry += lower[i * capacity + j] * (first[i] - second[i]);
      squares += entry * entry;
    }
    const { sizes } = this.products;
    return (squares * sizes[g]) / (sizes[1 - g] * this.residuals[g]);
  }

  /** The log of the bound (15) on the p-value of `distance(g)`. It may be Infinity instead, if it exceeds `cutoff`. */
  logBound(g: number, cutoff: number = Infinity): number {
    const { size, ratio } = this;
    const { sizes } = this.products;
    const df = sizes[g] - size;
    const unit = sizes[g] / (sizes[1 - g] * df);
    const u = this.distance(g);
    if (logEvenBound(u, unit, size, df) > cutoff) return Infinity;

    // The weights are unit·(1 + ρ), with ρ the squared singular values of one group's factor over the other's.
    const { lower, capacity } = this.factors[1 - g];
    const column = this.slopes[2];
    let trace = 0;
    for (let j = 0; j < size; j++) {
      for (let i = 0; i < size; i++) column[i] = i < j ? 0 : lower[i * capacity + j];
      this.factors[g].forward(column, j);
      for (let i = 0; i < size; i++) trace += (ratio[j * size + i] = column[i]) * column[i];
    }
    if (logEvenBound(u, unit * (1 + trace / size), size, df) > cutoff) return Infinity;
    const rho = symmetricEigenvalues(gram(dense(size, size, ratio.subarray(0, size * size))));
    return logChernoffBound(
      u,
      rho.map((value) => unit * (1 + Math.max(0, value))),
      df,
    );
  }

  /** Equation 41. */
  fisher(): number {
    const { size, response, products, residuals } = this;
    // Columns that are independent in each group are so in both together.
    this.factorise(2, this.factors[0].members);
    const target = products.of(response).stacked[0];
    const pooled = target[response] - this.factors[2].regress(target, this.slopes[2]);
    const apart = residuals[0] + residuals[1];
    return (Math.max(0, pooled / apart - 1) * (products.sizes[0] + products.sizes[1] - 2 * size)) / size;
  }

  private factorise(which: number, subset: ArrayLike<number>): boolean {
    const factor = this.factors[which];
    const most = Math.min(factor.size, this.size);
    let kept = 0;
    while (kept < most && factor.members[kept] === subset[kept]) kept++;
    factor.size = kept;
    for (let i = kept; i < this.size; i++) {
      const rows = this.products.of(subset[i]);
      if (!factor.append(subset[i], which < 2 ? rows.groups[which] : rows.stacked[0])) return false;
    }
    return true;
  }
}
