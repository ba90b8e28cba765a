import fc from "fast-check";
import { covariance, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { dense, fromRows, toRows } from "../../src/numerics/dense.js";
import * as linear from "../../src/numerics/linear/index.js";
import { eigenWorkspace, productWorkspace } from "../../src/numerics/linear/kernels.js";
import * as modules from "../../src/numerics/linear/wasm.generated.js";
import { check, expectClose, randomMatrix, seeds, sizes, toMl } from "./matrix-fixtures.js";

function expectProducts(n, depth, m, seed) {
  const [a, b] = [randomMatrix(n, depth, seed), randomMatrix(depth, m, seed + 1)];
  const product = toMl(a).mmul(toMl(b));
  expectClose(linear.multiply(a, b), product);
  expectClose(linear.gram(a, linear.transpose(b)), product);
  expectClose(linear.crossProduct(linear.transpose(a), b), product);
  expectClose(linear.gram(a), toMl(a).mmul(toMl(a).transpose()));
  expectClose(linear.crossProduct(b), toMl(b).transpose().mmul(toMl(b)));
}

describe("products", () => {
  test("equal ml-matrix's on tiny and odd shapes", () => {
    check(fc.property(sizes(7), sizes(7), sizes(7), seeds, expectProducts));
    check(fc.property(sizes(40), sizes(300), sizes(40), seeds, expectProducts));
  });

  test("span several tiles", () => expectProducts(901, 3, 899, 1));

  test("with vectors equal ml-matrix's", () => {
    const [a, u, v] = [randomMatrix(5, 3, 1), [1, -2, 3, 0, 5], [2, 7, -1]];
    const av = toMl(a).mmul(Matrix.columnVector(v));
    expectClose(linear.multiplyVector(a, v), av.to1DArray());
    expectClose(linear.combineRows(a, u, Float64Array.of(9, 9, 9)), Matrix.rowVector(u).mmul(toMl(a)).to1DArray());
    expect(linear.quadraticForm(a, u, v)).toBeCloseTo(Matrix.rowVector(u).dot(av), 12);
    const s = linear.crossProduct(a);
    expectClose(linear.sandwich(a, s), toMl(a).mmul(toMl(s)).mmul(toMl(a).transpose()));
    expect(linear.smallerGram(a)).toEqual(s);
  });

  test("over no terms are zero", () => expect(linear.gram(dense(3, 0))).toEqual(dense(3, 3)));

  test("refuse shapes that do not match and results that cannot fit", () => {
    expect(() => linear.multiply(dense(2, 3), dense(2, 3))).toThrow(/got 3 and 2/);
    expect(() => linear.gram(dense(50_000, 1))).toThrow(/50000 × 50000 \(20.0 GB\)/);
    expect(() => linear.squaredDistances(dense(50_000, 1))).toThrow(/limit/);
  });
});

describe("the workspace", () => {
  test("is reused, and only its first 9 MB for a product of any size", () => {
    const kept = productWorkspace(0);
    kept.heap.fill(7);
    linear.gram(randomMatrix(200, 20_000, 1));
    linear.gram(randomMatrix(1000, 130, 1), randomMatrix(1000, 130, 2));
    expect(productWorkspace(0)).toBe(kept);
    expect(kept.heap[0]).not.toBe(7);
    expect(kept.heap.subarray(9e6 / 8).every((value) => value === 7)).toBe(true);
  });

  test("gives the same answer whatever it was left holding", () => {
    const x = randomMatrix(9, 30, 2);
    const first = linear.symmetricEigen(linear.gram(x));
    for (const workspace of [productWorkspace, eigenWorkspace]) workspace(0).heap.fill(NaN);
    expect(linear.symmetricEigen(linear.gram(x))).toEqual(first);
  });

  test("is not kept after a huge call", () => {
    expect(eigenWorkspace(5e6).heap.length).toBeGreaterThanOrEqual(5e6);
    expect(eigenWorkspace(0).heap.length).toBeLessThan(5e6);
  });

  test.each(Object.entries(modules))("%s is within the 4 kB that every browser compiles synchronously", (_, base64) => {
    expect(atob(base64).length).toBeLessThanOrEqual(4096);
  });
});

test.each([1, 2, 5, 131, 262, 901])("the trace of the cube of a matrix of order %i is that of the product", (n) => {
  const half = randomMatrix(n, n, n);
  const a = linear.add(half, linear.transpose(half));
  const literal = linear.traceOfProduct(linear.multiply(a, a), a);
  expect(Math.abs(linear.traceOfCube(a) - literal)).toBeLessThan(1e-13 * linear.sumOfSquares(a.data) ** 1.5);
});

describe("distances", () => {
  test("equal their definition far from the origin, and are exactly 0 for duplicates", () => {
    check(
      fc.property(sizes(20), sizes(50), seeds, (n, p, seed) => {
        const far = toRows(randomMatrix(n, p, seed)).map((values) => values.map((value) => value + 1e6));
        const rows = [...far, far[0], far[0].map((value) => value + 1e-7)];
        const squared = toRows(linear.squaredDistances(fromRows(rows)));
        const wrong = rows.flatMap((u, i) =>
          rows.filter((v, j) => {
            const literal = u.reduce((sum, value, k) => sum + (value - v[k]) ** 2, 0);
            return !(Math.abs(squared[i][j] - literal) <= 1e-10 * literal);
          }),
        );
        expect(wrong).toEqual([]);
      }),
    );
    expect(linear.distances(dense(2, 2, Float64Array.of(0, 0, 3, 4))).data).toEqual(Float64Array.of(0, 5, 5, 0));
  });

  test("refuse to overflow", () => {
    expect(() => linear.squaredDistances(linear.scale(randomMatrix(3, 9, 1), 1e200))).toThrow(/rescale/);
  });
});

describe("helpers", () => {
  const [a, b] = [randomMatrix(4, 3, 1), randomMatrix(3, 4, 2)];

  test("moments equal ml-matrix's", () => {
    expectClose(linear.columnMeans(a), toMl(a).mean("column"));
    expectClose(linear.columnVariances(a), toMl(a).variance("column"));
    expectClose(linear.covariance(a), covariance(toMl(a)));
    expectClose(linear.doubleCentre(linear.gram(a)), linear.gram(linear.centreColumns(a)));
    expect(() => linear.covariance(dense(1, 2))).toThrow(/more rows/);
  });

  test("a constant column has exactly no variance", () => {
    expect(linear.covariance(linear.asColumn(Array(7).fill(0.1))).data[0]).toBe(0);
  });

  test("arithmetic equals ml-matrix's", () => {
    expectClose(linear.kronecker(a, b), toMl(a).kroneckerProduct(toMl(b)));
    expectClose(linear.subtract(a, linear.transpose(b)), toMl(a).sub(toMl(b).transpose()));
    expectClose(linear.scaleRows(b, [1, 2, 3]), toMl(b).mulColumnVector([1, 2, 3]));
    expectClose(linear.scaleColumns(a, [1, 2, 3]), toMl(a).mulRowVector([1, 2, 3]));
    expectClose(linear.outer([1, 2], [3, 4, 5]), Matrix.from1DArray(2, 3, [3, 4, 5, 6, 8, 10]));
    expectClose(linear.subtractVectors([3, 1], [1, 2]), [2, -1]);
    const trace = toMl(a).mmul(toMl(b)).trace();
    expectClose([linear.traceOfProduct(a, b), linear.trace(linear.multiply(a, b))], [trace, trace]);
  });

  test("selecting and stacking move the right entries", () => {
    expectClose(linear.selectRows(a, [3, 0, 3]), toMl(a).subMatrixRow([3, 0, 3]), 0);
    expectClose(linear.selectColumns(a, [2, 0]), toMl(a).subMatrixColumn([2, 0]), 0);
    expectClose(linear.submatrix(a, [3, 1], [2, 0]), toMl(a).selection([3, 1], [2, 0]), 0);
    expectClose(linear.block(a, 1, 1, 3, 2), toMl(a).subMatrix(1, 3, 1, 2), 0);
    expect(linear.stackRows([linear.rowRange(a, 0, 1), linear.rowRange(a, 1, 4)])).toEqual(a);
    expect(linear.stackColumns([linear.asColumn(linear.column(a, 0)), linear.selectColumns(a, [1, 2])])).toEqual(a);
  });
});
