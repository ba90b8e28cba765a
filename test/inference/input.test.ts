import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { DataFrame, Series } from "../../dist/frames/index.js";
import { asLabels, asMatrix, asVector } from "../../src/inference/input.js";
import { severalSamples, twoMatrices, twoSamples } from "../../src/inference/samples.js";
import { columnMeans, covariance, gram, mean, quantile, symmetricEigen, variance } from "../../src/index.js";
import { toRows } from "../../src/numerics/dense.js";
import { expectClose } from "../support/close.js";

// None of these is a float32, so a path through danfo's tensors would show.
const values = [0.1, 1 / 3, 1e7 + 0.1];
const rows = values.map((value, i) => [value, i]);

test.each([
  ["an array", values],
  ["a typed array", Float64Array.from(values)],
  ["a Series", new Series(values)],
  ["a one-column DataFrame", new DataFrame({ a: values })],
  ["a column Matrix", Matrix.columnVector(values)],
])("%s is a vector, and a one-column matrix", (_, input) => {
  expect([...asVector(input, "x")]).toEqual(values);
  expect(toRows(asMatrix(input, "x"))).toEqual(values.map((value) => [value]));
});

test.each([
  ["nested arrays", rows],
  ["typed rows", rows.map((row) => Float64Array.from(row))],
  ["a Matrix", new Matrix(rows)],
  ["a DataFrame", new DataFrame(rows)],
])("%s is a matrix", (_, input) => {
  expect(toRows(asMatrix(input, "x"))).toEqual(rows);
});

test("input is copied", () => {
  const input = Float64Array.from(values);
  asVector(input, "x").fill(0);
  expect([...input]).toEqual(values);
});

test("missing values are dropped from a sample, and counted", () => {
  const { x, warnings } = twoSamples([1, null, NaN, undefined, 2], [3, null]);
  expect([...x]).toEqual([1, 2]);
  expect(warnings).toEqual(["Dropped 3 missing values from x.", "Dropped 1 missing value from y."]);
});

test.each([
  [() => asVector([1, "2"], "x"), /x\[1\] is "2", not a number/],
  [() => asVector([1, true], "x"), /x\[1\] is true, not a number/],
  [() => asVector([Infinity], "y"), /y\[0\] is Infinity.*finite/],
  [() => asVector([1e200], "y"), /too large/],
  [() => asVector("123", "x"), /x must be an array of values, but is "123"/],
  [() => asVector(rows, "x"), /one column/],
  [
    () =>
      asMatrix(
        [
          [1, 2],
          [3, null],
        ],
        "x",
      ),
    /x: row 1, column 1 is missing/,
  ],
  [() => asMatrix([[1, 2], [3]], "x"), /row 1 has 1 value, but row 0 has 2/],
  [() => asMatrix([[], []], "x"), /0 columns/],
  [() => asLabels(["a", null], "groups"), /groups\[1\] is null/],
  [() => twoSamples([1, null], [1, 2], { minSize: 2 }), /x has 1 non-missing value.*at least 2/],
  [() => severalSamples([[1]]), /1 group.*at least 2/],
  [() => twoMatrices(rows, values), /y has 1 column but x has 2/],
  [() => twoMatrices(new DataFrame({ a: [1], b: [2] }), new DataFrame({ b: [1], a: [2] })), /another order/],
  [
    () =>
      symmetricEigen([
        [1, 2],
        [3, 4],
      ]),
    /symmetric.*\(1, 0\)/,
  ],
])("bad input names its cause: %#", (call, message) => {
  expect(call).toThrow(message);
});

test("labels are numbered by first appearance", () => {
  expect(asLabels(["b", "a", "b"], "g")).toEqual({ codes: Int32Array.of(0, 1, 0), levels: ["b", "a"] });
});

test("summaries of vectors and matrices", () => {
  const far = [1, 2, 6].map((value) => value + 1e12);
  expect([mean(far), variance(far), quantile([6, 1, 2], 0.75)]).toEqual([1e12 + 3, 7, 4]);
  const x = [
    [1, 0],
    [3, 4],
  ];
  expect([columnMeans(x), covariance(x), gram(x)]).toEqual([
    [2, 2],
    [
      [2, 4],
      [4, 8],
    ],
    [
      [1, 3],
      [3, 25],
    ],
  ]);
  const { values: roots, vectors } = symmetricEigen(covariance(x));
  expectClose([...roots, vectors[0][1] / vectors[0][0]], [10, 0, 2], { abs: 1e-12 });
});
