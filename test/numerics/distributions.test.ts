import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as distributions from "../../src/numerics/distributions/index.js";
import { TwosampleError } from "../../src/numerics/error.js";
import { expectRelative } from "./relative-error.js";

const { beta, binomial, chiSquared, fisherF, gamma, normal, poisson, studentT } = distributions;
const families = { normal, t: studentT, "chi-squared": chiSquared, f: fisherF };

// Both tails of each distribution as R computes them, out to 1e-200.
const grid = readFileSync(new URL("distribution-grid.csv", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .slice(1)
  .map((line) => {
    const [name, df1, df2, x, cdf, sf] = line.split(",");
    return { line, family: families[name], df: [df1, df2].filter(Boolean).map(Number), x: +x, cdf: +cdf, sf: +sf };
  });

describe("against R's grid", () => {
  test("both tails", () => {
    expect(grid).toHaveLength(306);
    for (const { line, family, df, x, cdf, sf } of grid) {
      expectRelative(family.cdf(x, ...df), cdf, 1e-11, line);
      expectRelative(family.sf(x, ...df), sf, 1e-11, line);
    }
  });

  test("quantiles", () => {
    for (const { line, family, df, x, cdf, sf } of grid) {
      if (cdf < 0.99) expectRelative(family.quantile(cdf, ...df), x, 1e-11, line);
      if (sf < 0.99) expectRelative(family.upperQuantile(sf, ...df), x, 1e-11, line);
    }
  });

  test("densities are the slopes of the tails", () => {
    for (const { line, family, df, x, cdf } of grid) {
      const tail = cdf < 0.5 ? family.cdf : family.sf;
      const step = Math.abs(x) * 1e-7;
      const slope = Math.abs(tail(x + step, ...df) - tail(x - step, ...df)) / (2 * step);
      expectRelative(family.pdf(x, ...df), slope, 1e-5, line);
    }
  });
});

test("quantiles invert the tails for small and huge parameters", () => {
  const sizes = [0.7, 1, 3, 45.5, 1e4, 1e7];
  const cases = sizes.flatMap((a) => [[gamma, a, 3], [studentT, a], ...sizes.map((b) => [fisherF, a, b])]);
  for (const [family, ...parameters] of [...cases, [studentT, 1e15], [fisherF, 4, 1e14], [fisherF, 4, Infinity]]) {
    for (const p of [1e-90, 1e-17, 1e-5, 0.3, 0.5, 0.9]) {
      const label = `${parameters} at ${p}`;
      expectRelative(family.cdf(family.quantile(p, ...parameters), ...parameters), p, 1e-9, label);
      expectRelative(family.sf(family.upperQuantile(p, ...parameters), ...parameters), p, 1e-9, label);
    }
  }
});

test("closed forms", () => {
  expectRelative(studentT.sf(1e250, 1), 1e-250 / Math.PI, 1e-12);
  expectRelative(studentT.upperQuantile(1e-250, 1), 1e250 / Math.PI, 1e-12);
  expectRelative(studentT.sf(3, 1e15), normal.sf(3), 1e-12);
  expect(studentT.sf(3, Infinity)).toBe(normal.sf(3));
  expectRelative(fisherF.sf(5, 2, Infinity), Math.exp(-5), 1e-13);
  expectRelative(gamma.sf(600, 1, 2), Math.exp(-300), 1e-12);
  expectRelative(beta.cdf(0.01, 30, 1), 1e-60, 1e-12);
  expectRelative(beta.upperQuantile(1e-60, 1, 30), 0.99, 1e-13);
  expectRelative(beta.pdf(0.25, 2, 3), 12 * 0.25 * 0.75 ** 2, 1e-13);
  expectRelative(normal.logSf(1000), -5e5 - Math.log(1000 * Math.sqrt(2 * Math.PI)) - 1e-6, 1e-15);
  expectRelative(normal.logSf(-10), -normal.sf(10), 1e-14);
  expectRelative(normal.upperQuantile(normal.sf(7, 1, 3), 1, 3), 7, 1e-14);
});

test.each([
  ["binomial", binomial, [60, 0.3], 60],
  ["Poisson", poisson, [7.5], 200],
])("%s tails are sums of masses, and quantiles lead back", (_, family, parameters, largest) => {
  const masses = Array.from({ length: largest + 1 }, (_, k) => family.pdf(k, ...parameters));
  const sum = (values) => values.reduce((a, b) => a + b, 0);
  expectRelative(sum(masses), 1, 1e-13);
  for (let k = 0; k < 60; k++) {
    const [below, above] = [sum(masses.slice(0, k + 1)), sum(masses.slice(k + 1))];
    expectRelative(family.cdf(k + 0.5, ...parameters), below, 1e-12);
    expectRelative(family.sf(k, ...parameters), above, 1e-12);
    expect(below < 0.5 ? family.quantile(below, ...parameters) : family.upperQuantile(above, ...parameters)).toBe(k);
  }
});

test("the ends of the support", () => {
  expect([normal.cdf(-Infinity), normal.sf(-Infinity), normal.quantile(0)]).toEqual([0, 1, -Infinity]);
  expect([chiSquared.sf(-1, 3), chiSquared.sf(Infinity, 3), chiSquared.quantile(1, 3)]).toEqual([1, 0, Infinity]);
  expect([chiSquared.pdf(0, 1), chiSquared.pdf(0, 2), chiSquared.pdf(0, 3)]).toEqual([Infinity, 0.5, 0]);
  expect([studentT.cdf(0, 4), studentT.quantile(0.5, 4), studentT.quantile(0, 4)]).toEqual([0.5, 0, -Infinity]);
  expect([beta.quantile(0, 2, 3), beta.quantile(1, 2, 3), fisherF.sf(0, 2, 3)]).toEqual([0, 1, 1]);
  expect([binomial.cdf(0, 5, 0), binomial.pdf(5, 5, 1), poisson.sf(0, 0)]).toEqual([1, 1, 0]);
});

test("bad arguments are errors, never NaN", () => {
  expect(() => normal.sf(NaN)).toThrow(TwosampleError);
  expect(() => studentT.sf(1, 0)).toThrow("df must be a number above 0");
  expect(() => chiSquared.sf(1)).toThrow("it is undefined");
  expect(() => fisherF.quantile(95, 2, 3)).toThrow("p must be a probability");
});
