import { expect, test } from "vitest";
import { dense } from "../../src/numerics/dense.js";
import {
  multivariateNormalProbability,
  normalMaximumTail,
} from "../../src/numerics/distributions/multivariate-normal.js";
import { normal } from "../../src/numerics/distributions/normal.js";
import { integrate } from "../../src/numerics/quadrature.js";
import { expectRelative } from "./relative-error.js";

const matrix = (d, entry) =>
  dense(
    d,
    d,
    new Float64Array(d * d).map((_, k) => entry(Math.floor(k / d), k % d)),
  );
const equicorrelated = (d, rho) => matrix(d, (i, j) => (i === j ? 1 : rho));

function expectProbability({ probability, error }, expected, tolerance) {
  expect(error).toBeLessThanOrEqual(tolerance);
  expect(Math.abs(probability - expected)).toBeLessThanOrEqual(tolerance);
}

test("agrees with mvtnorm's Miwa algorithm", () => {
  const covariance = matrix(5, (i, j) => 4 * 0.6 ** Math.abs(i - j));
  const result = multivariateNormalProbability([-2, -4, 0, -2, -6], [4, 2, 6, 1, 2], covariance);
  expectProbability(result, 0.14041292083078, 1e-5);
});

test("an orthant with correlation 1/2 has probability 1 / (d + 1)", () => {
  for (const d of [1, 2, 4, 12]) {
    const [lower, upper] = [Array(d).fill(0), Array(d).fill(Infinity)];
    const result = multivariateNormalProbability(lower, upper, equicorrelated(d, 0.5), { tolerance: 1e-4 });
    expectProbability(result, 1 / (d + 1), 1e-4);
  }
});

test("all differences of five means, a singular case, give R's ptukey", () => {
  const pairs = [0, 1, 2, 3, 4].flatMap((a) => [0, 1, 2, 3, 4].filter((b) => b > a).map((b) => [a, b]));
  const product = ([a, b], [c, d]) => (a === c) + (b === d) - (a === d) - (b === c);
  const covariance = matrix(10, (i, j) => product(pairs[i], pairs[j]));
  const result = multivariateNormalProbability(Array(10).fill(-3.5), Array(10).fill(3.5), covariance, {
    tolerance: 1e-4,
  });
  expectProbability(result, 0.90366153602072, 1e-4);
});

test("copies, constants and empty boxes are exact", () => {
  const probability = (...given) => multivariateNormalProbability(...given).probability;
  expectRelative(probability([-1, -0.5], [2, 3], equicorrelated(2, -1)), normal.cdf(0.5) - normal.cdf(-1), 1e-14);
  expect([probability([-1], [1], dense(1, 1)), probability([1], [2], dense(1, 1))]).toEqual([1, 0]);
  expect(probability([1, 0], [0, 1], equicorrelated(2, 0))).toBe(0);
  expect(() => probability([0, 0, 0], [1, 1, 1], equicorrelated(3, -0.9))).toThrow("semidefinite");
  expect(() => probability([0], [1, 1], equicorrelated(2, 0))).toThrow("equal");
});

test.each([0, 2.5, 9])("the maximum's tail beyond %d is right to a relative tolerance", (threshold) => {
  const given = (z) => -Math.expm1(6 * normal.logSf(z - Math.SQRT2 * threshold)) * normal.pdf(z);
  const expected = integrate(given, -12, 20);
  expectProbability(normalMaximumTail(threshold, equicorrelated(6, 0.5)), expected, 1e-3 * expected);
});
