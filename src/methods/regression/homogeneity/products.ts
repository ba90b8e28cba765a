import { dense, row, type Dense } from "../../../numerics/dense.js";
import { addRows } from "../../../numerics/lasso/gram-rows.js";
import { binaryScale } from "../../../numerics/linear/checks.js";
import { stackRows } from "../../../numerics/linear/index.js";
import { indicesBelow } from "../samples.js";

/** One column's products with all m columns. */
interface ProductRows {
  groups: [Float64Array, Float64Array];
  /** Its two rows of WᵀW, for the design W = [X₁, X₁; X₂, −X₂] of (8): the shared effect's and the difference's. */
  stacked: [Float64Array, Float64Array];
}

/**
 * The cross-products of the columns within each group, under the present labelling of the rows. A row of them is made
 * on first use, and its memory serves again after a relabelling.
 */
export class GroupProducts {
  readonly columns: number;
  readonly sizes: [number, number];
  /** Each column's sum of squares in each group. */
  readonly squares: [Float64Array, Float64Array];
  private readonly observations: Float64Array[];
  private readonly squared: Float64Array[];
  private readonly members: [Float64Array[], Float64Array[]] = [[], []];
  private readonly picked: Float64Array[] = [];
  private readonly weights: Float64Array;
  private readonly slots: Int32Array;
  private readonly pool: ProductRows[] = [];
  private used = 0;

  constructor([first, second]: readonly Dense[]) {
    const { rows, columns, data } = stackRows([first, second]);
    // No statistic depends on a unit common to all columns, and this one keeps products of products finite.
    const unit = binaryScale(data, "The data");
    const scaled = data.map((value) => value / unit);
    const rowsOf = (values: Float64Array): Float64Array[] =>
      indicesBelow(rows).map((i) => row(dense(rows, columns, values), i));
    this.columns = columns;
    this.sizes = [first.rows, second.rows];
    this.observations = rowsOf(scaled);
    this.squared = rowsOf(scaled.map((value) => value * value));
    this.squares = [new Float64Array(columns), new Float64Array(columns)];
    this.weights = new Float64Array(rows);
    this.slots = new Int32Array(columns);
    this.relabel(indicesBelow(rows));
  }

  /** Makes the first n₁ of these pooled rows the first group. */
  relabel(order: ArrayLike<number>): void {
    const { sizes, members, picked } = this;
    this.weights.fill(1);
    for (let g = 0, at = 0; g < 2; g++) {
      for (let i = 0; i < sizes[g]; i++, at++) {
        members[g][i] = this.observations[order[at]];
        picked[i] = this.squared[order[at]];
      }
      addRows(this.squares[g].fill(0), 1, this.weights, picked, sizes[g]);
    }
    this.slots.fill(-1);
    this.used = 0;
  }

  of(j: number): ProductRows {
    return this.slots[j] < 0 ? this.make(j) : this.pool[this.slots[j]];
  }

  private make(j: number): ProductRows {
    const { columns: m, sizes, members, weights } = this;
    this.slots[j] = this.used;
    const made = (this.pool[this.used++] ??= {
      groups: [new Float64Array(m), new Float64Array(m)],
      stacked: [new Float64Array(2 * m), new Float64Array(2 * m)],
    });
    for (let g = 0; g < 2; g++) {
      for (let i = 0; i < sizes[g]; i++) weights[i] = members[g][i][j];
      addRows(made.groups[g].fill(0), 1, weights, members[g], sizes[g]);
    }
    const [first, second] = made.groups;
    const [shared, difference] = made.stacked;
    for (let i = 0; i < m; i++) {
      shared[i] = difference[m + i] = first[i] + second[i];
      shared[m + i] = difference[i] = first[i] - second[i];
    }
    return made;
  }
}
