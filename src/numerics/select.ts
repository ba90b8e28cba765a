/** The median in expected linear time, for lists too long to sort. It reorders `values`. */
export function selectMedian(values: Float64Array): number {
  const middle = values.length >> 1;
  partitionAt(values, middle);
  if (values.length % 2 === 1) return values[middle];
  let below = values[0];
  for (let i = 1; i < middle; i++) if (values[i] > below) below = values[i];
  return (below + values[middle]) / 2;
}

/** Hoare's selection: leaves nothing larger before `rank`, and nothing smaller after it. */
function partitionAt(values: Float64Array, rank: number): void {
  for (let low = 0, high = values.length - 1, rounds = 0; low < high; rounds++) {
    // An order that keeps giving bad pivots would take quadratic time.
    if (rounds === 64) return void values.subarray(low, high + 1).sort();
    const pivot = values[rank];
    let [i, j] = [low, high];
    while (i <= j) {
      while (values[i] < pivot) i++;
      while (values[j] > pivot) j--;
      if (i > j) break;
      const held = values[i];
      values[i++] = values[j];
      values[j--] = held;
    }
    if (j < rank) low = i;
    if (rank < i) high = j;
  }
}
