import { expect, test } from "vitest";
import { gaussLegendre, integrate } from "../../src/numerics/quadrature.js";
import { expectRelative } from "./relative-error.js";

test.each([1, 2, 7, 64, 301])("the %d-point rule is exact to degree 2n - 1", (n) => {
  const { nodes, weights } = gaussLegendre(n, 0, 1);
  for (const degree of [0, n, 2 * n - 1]) {
    expectRelative(
      nodes.reduce((sum, x, i) => sum + weights[i] * x ** degree, 0),
      1 / (degree + 1),
      1e-12,
    );
  }
});

test.each([
  ["a smooth function, backwards", Math.sin, Math.PI, 0, -2],
  ["the whole line", (x) => 1 / (1 + x * x), -Infinity, Infinity, Math.PI],
  ["a heavy tail", (x) => x ** -1.5, 1, Infinity, 2],
  ["a tiny tail", Math.exp, -Infinity, -200, Math.exp(-200)],
  ["a singular end", (x) => 1 / Math.sqrt(x), 0, 1, 2],
  ["a kink", (x) => Math.abs(x - 1), 0, 3, 2.5],
])("integrates %s", (_, f, lower, upper, expected) => {
  expectRelative(integrate(f, lower, upper), expected, 1e-10);
});

test("breaks find a distant peak, and an integral may cancel to 0", () => {
  const peak = (x) => Math.exp(-((x - 1e4) ** 2));
  expectRelative(integrate(peak, -Infinity, Infinity, { breaks: [1e4] }), Math.sqrt(Math.PI), 1e-10);
  expect(integrate(Math.cos, 0, Math.PI)).toBeCloseTo(0, 13);
});

test("divergence and NaN are errors", () => {
  expect(() => integrate((x) => 1 / x, 1, Infinity)).toThrow("did not converge");
  expect(() => integrate(Math.sqrt, -1, 1)).toThrow("NaN");
});
