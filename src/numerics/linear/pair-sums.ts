import type { Dense } from "../dense.js";

/** From this order a matrix outgrows the processor's cache, and sorting the rows repays its cost. */
const LARGE = 300;

/** Kept between calls, so that a resample allocates nothing. */
let [counts, ascending] = [new Int32Array(0), new Int32Array(0)];

/** The sum of a symmetric matrix over every pair of the rows `members[from]` up to `members[to]`, each pair once. */
export function sumOverPairs(matrix: Dense, members: Int32Array, from: number, to: number): number {
  if (matrix.rows < LARGE) return sumInOrder(matrix, members, from, to);
  const room = Math.max(matrix.rows, to - from);
  if (counts.length < room) [counts, ascending] = [new Int32Array(room), new Int32Array(room)];
  counts.fill(0, 0, matrix.rows);
  for (let i = from; i < to; i++) counts[members[i]]++;
  for (let row = 0, at = 0; row < matrix.rows; row++) for (let k = 0; k < counts[row]; k++) ascending[at++] = row;
  return sumInOrder(matrix, ascending, 0, to - from);
}

function sumInOrder({ rows: n, data }: Dense, members: Int32Array, from: number, to: number): number {
  let total = 0;
  let i = from;
  for (; i < from + ((to - from) % 4); i++) for (let j = from; j < i; j++) total += data[members[i] * n + members[j]];
  // Four rows at a time share the look-up of each column, and their sums do not wait for one another.
  for (; i < to; i += 4) {
    const a = members[i] * n;
    const b = members[i + 1] * n;
    const c = members[i + 2] * n;
    const d = members[i + 3] * n;
    let upper = data[a + members[i + 1]] + data[a + members[i + 2]] + data[a + members[i + 3]];
    let lower = data[b + members[i + 2]] + data[b + members[i + 3]] + data[c + members[i + 3]];
    for (let j = from; j < i; j++) {
      const column = members[j];
      upper += data[a + column] + data[b + column];
      lower += data[c + column] + data[d + column];
    }
    total += upper + lower;
  }
  return total;
}
