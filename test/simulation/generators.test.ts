import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { fromRows, toRows } from "../../src/numerics/dense.js";
import { fisherF } from "../../src/numerics/distributions/index.js";
import * as simulation from "../../src/simulation/index.js";

const { autoregressiveCovariance, compoundSymmetryCovariance, diagonalCovariance, identityCovariance } = simulation;
const { independentComponents, matrixCovariance, multivariateNormal, multivariateT, Random } = simulation;

const square = (...entries) => Matrix.from1DArray(3, 3, entries).to2DArray();
const singular = square(1, 1, 2, 1, 5, 6, 2, 6, 8);
const largestGap = (a, b) => Matrix.sub(a, b).abs().max();

test.each([
  ["identity", identityCovariance(3), square(1, 0, 0, 0, 1, 0, 0, 0, 1)],
  ["diagonal", diagonalCovariance([4, 0, 2]), square(4, 0, 0, 0, 0, 0, 0, 0, 2)],
  ["autoregressive", autoregressiveCovariance(3, -0.5, [1, 2, 4]), square(1, -1, 1, -1, 4, -4, 1, -4, 16)],
  ["compound symmetry", compoundSymmetryCovariance(3, 0.25, 2), square(4, 1, 1, 1, 4, 1, 1, 1, 4)],
  ["singular compound symmetry", compoundSymmetryCovariance(3, -0.5, 2), square(4, -2, -2, -2, 4, -2, -2, -2, 4)],
  ["singular matrix", matrixCovariance(singular), singular],
])("the %s model's factor multiplies out to its matrix", (_, model, sigma) => {
  const basis = fromRows(Matrix.eye(3).to2DArray());
  model.correlate(basis);
  const factor = new Matrix(toRows(basis));
  expect(largestGap(factor.transpose().mmul(factor), sigma)).toBeLessThan(1e-12);
  expect(largestGap(model.toArray(), sigma)).toBeLessThan(1e-12);
});

test.each([
  ["normal", multivariateNormal, {}],
  ["skewed", independentComponents, { component: (random) => random.exponential() - 1 }],
])("%s rows have the stated moments", (_, generate, extra) => {
  const n = 50_000;
  const rows = new Matrix(generate(new Random(), n, { covariance: singular, mean: [1, 2, 3], ...extra }));
  expect(largestGap([rows.mean("column")], [[1, 2, 3]])).toBeLessThan(4 * Math.sqrt(8 / n));
  const centred = rows.subRowVector([1, 2, 3]);
  expect(largestGap(centred.transpose().mmul(centred).div(n), singular)).toBeLessThan(4 * 8 * Math.sqrt(8 / n));
});

test("a t row shares one divisor, so its mean square is F", () => {
  const rows = multivariateT(new Random(), 20_000, { covariance: identityCovariance(4), df: 3 });
  const beyond = rows.filter((row) => Math.hypot(...row) ** 2 / 4 > fisherF.upperQuantile(0.5, 4, 3));
  expect(Math.abs(beyond.length / 20_000 - 0.5)).toBeLessThan(4 * Math.sqrt(0.25 / 20_000));
});

test("impossible populations are refused", () => {
  expect(() => compoundSymmetryCovariance(4, -0.8)).toThrow("rho");
  expect(() => matrixCovariance(square(1, 2, 0, 2, 1, 0, 0, 0, 1))).toThrow("semidefinite");
  expect(() => matrixCovariance(square(1, 0.5, 0, 0, 1, 0, 0, 0, 1))).toThrow("symmetric");
  expect(() => multivariateNormal(new Random(), 5, { covariance: singular, mean: [0, 0] })).toThrow("mean has 2");
  expect(() => multivariateNormal(new Random(), 5, { sigma: singular })).toThrow('"sigma"');
});
