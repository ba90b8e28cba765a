import { allocate } from "../linear/index.js";

/** A column is in the span of the others if they leave less than this share of its sum of squares. */
export const SPAN_TOLERANCE = 1e-10;

/** The Cholesky factor L of the cross-products of a changing set of columns. A change or a solve takes O(size²). */
export class ActiveFactor {
  size = 0;
  /** The columns, in the order in which they were added. */
  readonly members: Int32Array;
  /** Each member's row of the whole cross-product matrix. */
  readonly rows: Float64Array[] = [];
  /** Entry (i, j) of L is at `i * capacity + j`, for j ≤ i. */
  readonly lower: Float64Array;

  constructor(readonly capacity: number) {
    this.members = new Int32Array(capacity);
    this.lower = allocate(capacity, capacity, "The factor of the active columns").data;
  }

  /** Adds column j, given its cross-products with every column. False if it is in the span of the members. */
  append(j: number, products: Float64Array): boolean {
    const { size, capacity, lower, members } = this;
    if (size === capacity) return false;
    const last = size * capacity;
    let pivot = products[j];
    for (let i = 0, at = 0; i < size; i++, at += capacity) {
      let rest = products[members[i]];
      for (let k = 0; k < i; k++) rest -= lower[at + k] * lower[last + k];
      rest /= lower[at + i];
      lower[last + i] = rest;
      pivot -= rest * rest;
    }
    if (!(pivot > SPAN_TOLERANCE * products[j])) return false;
    lower[last + size] = Math.sqrt(pivot);
    members[size] = j;
    this.rows[size] = products;
    this.size++;
    return true;
  }

  /** Removes the member at this position, and rotates the later rows back to triangular form. */
  remove(position: number): void {
    const { capacity, lower, members, rows } = this;
    const size = --this.size;
    for (let i = position; i < size; i++) {
      members[i] = members[i + 1];
      rows[i] = rows[i + 1];
      for (let k = 0, at = i * capacity; k <= i + 1; k++, at++) lower[at] = lower[at + capacity];
    }
    for (let i = position; i < size; i++) {
      const corner = i * capacity + i;
      const radius = Math.sqrt(lower[corner] * lower[corner] + lower[corner + 1] * lower[corner + 1]);
      const cos = lower[corner] / radius;
      const sin = lower[corner + 1] / radius;
      for (let k = i, at = corner; k < size; k++, at += capacity) {
        const left = lower[at];
        lower[at] = cos * left + sin * lower[at + 1];
        lower[at + 1] = cos * lower[at + 1] - sin * left;
      }
    }
  }

  /** Overwrites v, which has an entry for each member, with (L·Lᵀ)⁻¹·v. */
  solve(v: Float64Array): void {
    this.forward(v);
    this.back(v);
  }

  /** Puts in `slopes` the least squares fit on the members of the column that has these cross-products. Returns the fitted sum of squares. */
  regress(products: Float64Array, slopes: Float64Array): number {
    for (let i = 0; i < this.size; i++) slopes[i] = products[this.members[i]];
    this.forward(slopes);
    let fitted = 0;
    for (let i = 0; i < this.size; i++) fitted += slopes[i] * slopes[i];
    this.back(slopes);
    return fitted;
  }

  /** Overwrites v with L⁻¹·v. Its entries before `from` must be zero. */
  forward(v: Float64Array, from: number = 0): void {
    const { size, capacity, lower } = this;
    for (let i = from, at = from * capacity; i < size; i++, at += capacity) {
      let rest = v[i];
      for (let k = from; k < i; k++) rest -= lower[at + k] * v[k];
      v[i] = rest / lower[at + i];
    }
  }

  private back(v: Float64Array): void {
    const { size, capacity, lower } = this;
    for (let i = size - 1, at = i * capacity; i >= 0; i--, at -= capacity) {
      const solved = (v[i] /= lower[at + i]);
      for (let k = 0; k < i; k++) v[k] -= solved * lower[at + k];
    }
  }
}
