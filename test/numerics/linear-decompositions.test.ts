import fc from "fast-check";
import * as ml from "ml-matrix";
import { describe, expect, test } from "vitest";
import { dense, fromRows } from "../../src/numerics/dense.js";
import * as linear from "../../src/numerics/linear/index.js";
import { check, expectClose, fromMl, lowRank, randomMatrix, seeds, sizes, toMl } from "./matrix-fixtures.js";

const tabulate = (n, entry) =>
  fromRows(Array.from({ length: n }, (_, i) => Array.from({ length: n }, (_, j) => entry(i, j))));
const positiveDefinite = (n, seed) => linear.crossProduct(randomMatrix(2 * n + 3, n, seed));

function withSpectrum(values, seed) {
  const q = new ml.QrDecomposition(toMl(randomMatrix(values.length, values.length, seed))).orthogonalMatrix;
  return fromMl(q.mmul(ml.Matrix.diag(values)).mmul(q.transpose()));
}

function expectEigen(a, expected = new ml.EVD(toMl(a), { assumeSymmetric: true }).realEigenvalues) {
  const { values, vectors } = linear.symmetricEigen(a);
  const v = toMl(vectors);
  for (const found of [values, linear.symmetricEigenvalues(a)]) {
    expectClose(found, Float64Array.from(expected).sort().reverse());
  }
  expectClose(v.mmul(v.transpose()), ml.Matrix.eye(a.rows));
  expectClose(v.transpose().mulRowVector(Array.from(values)).mmul(v), a);
}

describe("symmetric eigenproblems", () => {
  test("equal ml-matrix's on indefinite and rank-deficient matrices", () => {
    check(
      fc.property(sizes(45), sizes(6), seeds, (n, rank, seed) => {
        const a = randomMatrix(n, n, seed);
        expectEigen(linear.add(a, linear.transpose(a)));
        expectEigen(linear.gram(randomMatrix(n, rank, seed)));
      }),
    );
  });

  test("recover repeated eigenvalues at any scale", () => {
    const spectra = fc.array(fc.constantFrom(-2, 0, 1, 1 + 1e-13, 3), { minLength: 1, maxLength: 30 });
    check(
      fc.property(spectra, fc.constantFrom(1, 1e150, 1e-150, 1e300, 1e-290), seeds, (spectrum, unit, seed) => {
        const values = spectrum.map((value) => value * unit);
        expectEigen(withSpectrum(values, seed), values);
      }),
    );
  });

  test.each([
    ["zero", () => 0],
    ["identity", (i, j) => Number(i === j)],
    ["ones", () => 1],
    ["centring", (i, j) => Number(i === j) - 1 / 131],
    ["Hilbert", (i, j) => 1 / (i + j + 1)],
    ["Wilkinson", (i, j) => (i === j ? Math.abs(i - 65) : Number(Math.abs(i - j) === 1))],
    ["path", (i, j) => Number(Math.abs(i - j) === 1)],
    ["falling", (i, j) => 0.5 ** Math.abs(i - j) * 10 ** -(i + j)],
    ["rising", (i, j) => 0.5 ** Math.abs(i - j) * 10 ** (i + j - 260)],
    ["narrow kernel", (i, j) => Math.exp(-100 * (i - j) ** 2)],
  ])("handle the %s matrix", (_, entry) => expectEigen(tabulate(131, entry)));

  test("refuse what has no answer", () => {
    expect(() => linear.symmetricEigen(dense(2, 3))).toThrow(/square/);
    expect(() => linear.symmetricEigenvalues(tabulate(2, () => NaN))).toThrow(/not finite/);
    expect(() => linear.symmetricEigen(dense(9000, 9000, new Float64Array(0)))).toThrow(/limit is 8000/);
    expect(linear.symmetricEigenvalues(dense(0, 0))).toHaveLength(0);
  });

  test("give roots, and refuse matrices that have none", () => {
    const singular = withSpectrum([9, 4, 0, 0, 0], 1);
    expectClose(linear.symmetricRoot(singular), withSpectrum([3, 2, 0, 0, 0], 1));
    expectClose(linear.symmetricInverseRoot(withSpectrum([16, 4, 1], 1)), withSpectrum([0.25, 0.5, 1], 1));
    expect(linear.symmetricRoot(dense(2, 2))).toEqual(dense(2, 2));
    expect(() => linear.symmetricInverseRoot(singular, "sigma")).toThrow(/sigma .* only 2 of its 5/);
    expect(() => linear.symmetricRoot(withSpectrum([1, -1], 1))).toThrow(/semidefinite/);
    expect(() => linear.spectralFunction(linear.symmetricEigen(dense(1, 1)), Math.log)).toThrow(/not finite/);
  });

  test.each([
    [6, 40],
    [40, 6],
  ])("decompose the cross-product of %i × %i data", (n, p) => {
    const x = lowRank(n, p, 4, 1);
    const eigen = linear.crossProductEigen(x);
    expectClose(linear.gram(eigen.vectors), ml.Matrix.eye(4));
    expectClose(linear.spectralFunction(eigen, Number), toMl(x).transpose().mmul(toMl(x)));
  });
});

describe("Cholesky", () => {
  test("factor, solve, inverse and determinant equal ml-matrix's", () => {
    check(
      fc.property(sizes(25), seeds, (n, seed) => {
        const [a, b] = [positiveDefinite(n, seed), randomMatrix(n, 3, seed + 1)];
        const lower = linear.cholesky(a);
        const solution = ml.solve(toMl(a), toMl(b));
        const v = linear.column(b, 0);
        expectClose(lower, new ml.CholeskyDecomposition(toMl(a)).lowerTriangularMatrix);
        expectClose(linear.choleskySolve(lower, b), solution);
        expectClose(linear.solveLowerTransposed(lower, linear.solveLower(lower, v)), solution.getColumn(0));
        expectClose(linear.choleskyInverse(lower), ml.inverse(toMl(a)));
        expectClose([linear.squaredMahalanobis(lower, v)], [linear.dot(v, solution.getColumn(0))]);
        expect(linear.choleskyLogDeterminant(lower)).toBeCloseTo(Math.log(ml.determinant(toMl(a))), 10);
      }),
    );
  });

  test("finds the singular column whatever the units", () => {
    const x = linear.scaleColumns(randomMatrix(20, 3, 1), [1e-60, 1, 1e60]);
    expect(linear.tryCholesky(linear.covariance(x)).singularColumn).toBeUndefined();
    const redundant = linear.stackColumns([x, linear.asColumn(linear.multiplyVector(x, [1e60, 3, 1e-60])), x]);
    expect(linear.tryCholesky(linear.covariance(redundant)).singularColumn).toBe(3);
    expect(() => linear.cholesky(linear.diagonalMatrix([1, -1]), "sigma")).toThrow(/sigma .* column 1/);
    expect(() => linear.tryCholesky(linear.diagonalMatrix([1, NaN]))).toThrow(/not finite/);
  });
});

describe("QR, solves and pseudo-inverses", () => {
  test("least squares and solves equal ml-matrix's", () => {
    check(
      fc.property(sizes(15), seeds, (p, seed) => {
        const [x, y] = [randomMatrix(2 * p + 3, p, seed), randomMatrix(2 * p + 3, 2, seed + 1)];
        const expected = ml.solve(toMl(x), toMl(y));
        const { coefficients, residuals } = linear.leastSquares(linear.qr(x), y);
        expectClose(coefficients, expected);
        expectClose(residuals, toMl(y).sub(toMl(x).mmul(expected)));
        const square = linear.rowRange(x, 0, p);
        expectClose(linear.inverse(square), ml.inverse(toMl(square)), 1e-10);
      }),
    );
  });

  test("QR drops dependent columns whatever the units", () => {
    const x = linear.scaleColumns(linear.selectColumns(randomMatrix(9, 3, 1), [0, 1, 0, 2]), [1e-200, 1, 7, 1e200]);
    const design = linear.qr(x);
    expect(design).toMatchObject({ rank: 3, independent: [0, 1, 3], dependent: [2] });
    const { coefficients } = linear.leastSquares(design, linear.multiplyVector(x, [1e200, 2, 0, 3e-200]));
    expectClose([coefficients[0] / 1e200, coefficients[1], coefficients[2], coefficients[3] * 1e200], [1, 2, 0, 3]);
    expect(linear.qr(randomMatrix(2, 4, 1)).dependent).toEqual([2, 3]);
    expect(linear.qr(dense(3, 2)).rank).toBe(0);
  });

  test("QR stays orthonormal on an ill-conditioned design", () => {
    const { basis } = linear.qr(
      tabulate(8, (i, j) => 1 / (i + j + 1)),
      0,
    );
    expectClose(linear.gram(basis), ml.Matrix.eye(8), 1e-14);
  });

  test("a solve ignores the units of rows, and names a singular column", () => {
    const a = linear.scaleRows(randomMatrix(3, 3, 1), [1e-40, 1, 1e40]);
    expectClose(linear.solve(a, linear.multiplyVector(a, [1, 2, 3])), [1, 2, 3]);
    expect(() => linear.solve(lowRank(4, 4, 2, 1), [1, 2, 3, 4], "B")).toThrow(/B is singular: column 2/);
  });
});
