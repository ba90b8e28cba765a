// Equations 7, 10 and 14 of Majumdar and Chatterjee, recomputed from the rows for every arrangement.
import { indices, inner, meanOf, minus, total } from "../literal.js";

export const signsOf = (rows, order) =>
  rows.map((row) => row.map((value) => value / total(row.map((v) => Math.abs(v) ** order)) ** (1 / order)));

const average = (values) => total(values) / values.length;
const within = (rows, kernel) => average(rows.flatMap((s, i) => rows.slice(0, i).map((t) => kernel(inner(s, t)))));
const subsets = (n) => indices(2 ** n).map((mask) => indices(n).map((i) => (mask >> i) & 1));
const tail = (observed, values) => [observed, average(values.map((value) => Number(value >= observed - 1e-11)))];

export function literalOneSample(signs, kernel) {
  const flipped = (flips) => signs.map((row, i) => row.map((value) => (flips[i] ? -value : value)));
  return tail(
    within(signs, kernel),
    subsets(signs.length).map((flips) => within(flipped(flips), kernel)),
  );
}

export function literalTwoSample(x, y, kernel) {
  const statistic = (a, b) =>
    within(a, kernel) + within(b, kernel) - 2 * average(a.flatMap((s) => b.map((t) => kernel(inner(s, t)))));
  const pooled = [...x, ...y];
  const splits = subsets(pooled.length).filter((inX) => total(inX) === x.length);
  return tail(
    statistic(x, y),
    splits.map((inX) => statistic(...[1, 0].map((side) => pooled.filter((_, i) => inX[i] === side)))),
  );
}

/** The exact p-value for rows of whole numbers and the kernel (s·t + offset)^degree, in integers of any size. */
export function integerOneSample(rows, offset, degree) {
  const term = (flips, i, j) =>
    BigInt((flips[i] === flips[j] ? 1 : -1) * inner(rows[i], rows[j]) + offset) ** BigInt(degree);
  const sums = subsets(rows.length).map((flips) =>
    rows.flatMap((_, i) => indices(i).map((j) => term(flips, i, j))).reduce((a, b) => a + b),
  );
  return average(sums.map((value) => Number(value >= sums[0])));
}

export function literalWangPengLi(signs) {
  const n = signs.length;
  const terms = signs.flatMap((s, j) =>
    signs.slice(0, j).map((t) => {
      const others = meanOf(signs.filter((row) => row !== s && row !== t));
      return inner(s, minus(t, others)) * inner(t, minus(s, others));
    }),
  );
  return within(signs, (g) => g) / Math.sqrt((2 * average(terms)) / (n * (n - 1)));
}
