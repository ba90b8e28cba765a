import { expect, test } from "vitest";
import { dense, toRows } from "../../src/numerics/dense.js";
import * as linear from "../../src/numerics/linear/index.js";
import { Random } from "../../src/numerics/random.js";

const random = new Random(3);
const matrix = (rows, columns, mean = 0) =>
  dense(
    rows,
    columns,
    Float64Array.from({ length: rows * columns }, () => mean + random.normal()),
  );
const gap = (a, b) =>
  a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), Math.abs(a.length - b.length));
const transposed = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
const literalGram = (a, b) => a.flatMap((u) => b.map((v) => u.reduce((sum, value, j) => sum + value * v[j], 0)));

test.each([
  [[2], 1],
  [[5, 1, 7], 3],
  [[8, 9], 301],
  [[450, 453], 1],
])("products of groups of %j rows and %i columns, centred as they are read, equal the literal ones", (sizes, p) => {
  const groups = sizes.map((rows) => matrix(rows, p, 1e7));
  const plain = linear.centred(groups);
  const residuals = groups.flatMap((group) => toRows(linear.centreColumns(group)));
  const squares = transposed(residuals).map((column) => literalGram([column], [column])[0]);
  expect(gap(linear.columnSquares(plain), squares)).toBeLessThan(1e-10);
  for (const factors of [undefined, matrix(1, p).data]) {
    const lazy = { ...plain, factors };
    const rows = residuals.map((row) => row.map((value, j) => value * (factors?.[j] ?? 1)));
    expect(toRows(linear.stored(lazy))).toEqual(rows);
    expect(gap(linear.centredGram(lazy).data, literalGram(rows, rows))).toBeLessThan(1e-10);
    for (const other of [matrix(1, p), matrix(6, p)]) {
      expect(gap(linear.centredGram(other, lazy).data, literalGram(toRows(other), rows))).toBeLessThan(1e-10);
    }
  }
});

test.each([1, 3, 4])("a product with %i combinations of long rows, and its removal, equal the literal ones", (k) => {
  const [a, y] = [matrix(k, 7), matrix(7, 300)];
  const b = linear.multiply(a, y);
  expect(gap(b.data, literalGram(toRows(a), transposed(toRows(y))))).toBeLessThan(1e-12);
  const rest = literalGram(transposed(toRows(a)), transposed(toRows(b))).map((value, at) => y.data[at] - value);
  linear.subtractProductInPlace(y, a, b);
  expect(gap(y.data, rest)).toBeLessThan(1e-12);
});
