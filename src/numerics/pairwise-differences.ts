/**
 * The `rank`-th smallest (from 1) of all differences x − y, for samples in increasing order, without forming them.
 * Each round takes a candidate as pivot and counts what lies below it in one sweep: time O((m + n) log(mn)).
 */
export function orderedDifference(x: Float64Array, y: Float64Array, rank: number): number {
  // Row i lists x[i] minus the y's from the largest down, so the differences rise along both rows and columns.
  const last = y.length - 1;
  let from = new Int32Array(x.length);
  let to = new Int32Array(x.length).fill(y.length);
  let spare = new Int32Array(x.length);
  let [excluded, reached] = [0, x.length * y.length];

  const countInto = (counts: Int32Array, pivot: number, inclusive: boolean): number => {
    let total = 0;
    for (let i = 0, j = y.length; i < x.length; i++) {
      if (j > to[i]) j = to[i];
      while (j > from[i] && (inclusive ? x[i] - y[last - j + 1] > pivot : x[i] - y[last - j + 1] >= pivot)) j--;
      total += counts[i] = j;
    }
    return total;
  };

  for (let round = 1; ; round++) {
    // Multiples of the golden ratio spread the pivots as well as random draws would.
    let offset = Math.floor(((round * 0.6180339887498949) % 1) * (reached - excluded));
    let i = 0;
    for (; offset >= to[i] - from[i]; i++) offset -= to[i] - from[i];
    const pivot = x[i] - y[last - from[i] - offset];

    const below = countInto(spare, pivot, false);
    if (rank <= below) {
      [to, spare, reached] = [spare, to, below];
      continue;
    }
    const atMost = countInto(spare, pivot, true);
    if (rank <= atMost) return pivot;
    [from, spare, excluded] = [spare, from, atMost];
  }
}

/** The median of all differences x − y, for samples in increasing order. */
export function medianDifference(x: Float64Array, y: Float64Array): number {
  const pairs = x.length * y.length;
  const middle = orderedDifference(x, y, Math.ceil(pairs / 2));
  return pairs % 2 === 1 ? middle : (middle + orderedDifference(x, y, pairs / 2 + 1)) / 2;
}
