import fc from "fast-check";
import { expect, test } from "vitest";
import { chiSquared, fisherF, weightedChiSquared } from "../../src/numerics/distributions/index.js";
import { integrate } from "../../src/numerics/quadrature.js";
import { expectRelative } from "./relative-error.js";

const { cdf, sf, upperQuantile } = weightedChiSquared;
const levels = [1e-60, 1e-12, 1e-3, 0.3, 0.5];

test("agrees with CompQuadForm and with R's noncentral chi-squared", () => {
  const [weights, df] = [
    [3, 1, 0.5, -2],
    [1, 2, 5, 3],
  ];
  expectRelative(sf(7, weights, { df }), 0.16800348450327, 1e-9);
  expectRelative(sf(-15, weights, { df, noncentralities: [2, 0, 1, 6] }), 0.79492247446564, 1e-9);
  expectRelative(sf(30, [6, 3, 1]), 0.044770652319182, 1e-9);
  expectRelative(
    sf(
      20,
      Array.from({ length: 200 }, (_, j) => 1 / (j + 1)),
    ),
    0.00012904059383495,
    1e-9,
  );
  expectRelative(cdf(2, [1], { df: 3, noncentralities: [25] }), 3.9239558774489e-5, 1e-10);
  expectRelative(cdf(40, [1], { df: 3, noncentralities: [25] }), 0.87415375121387, 1e-10);
});

test.each([0.5, 1, 2, 7, 500, 1e6])("one term is chi-squared with %d df, far into both tails", (df) => {
  for (const p of levels) {
    expectRelative(sf(1e-8 * chiSquared.upperQuantile(p, df), [1e-8], { df }), p, 1e-10);
    expectRelative(sf(-3 * chiSquared.quantile(p, df), [-3, 0], { df }), p, 1e-10);
  }
});

test("a difference of two terms is F, however unequal their df", () => {
  for (const df of [1, 4, 60, 1e5].flatMap((a) => [1, 9, 1e5].map((b) => [a, b]))) {
    for (const p of levels) {
      const weights = [1 / df[0], -fisherF.upperQuantile(p, ...df) / df[1]];
      expectRelative(sf(0, weights, { df }), p, 1e-10, `${df}`);
    }
  }
});

test("agrees with Imhof's integral", () => {
  const term = fc.record({
    weight: fc.integer({ min: -300, max: 300 }).map((w) => (w || 1) / 100),
    df: fc.integer({ min: 2, max: 9 }),
    shift: fc.constantFrom(0, 0, 0.01, 3, 40),
  });
  const check = (terms, x) => {
    const integrand = (u) => {
      let [angle, logSize] = [(-x * u) / 2, 0];
      for (const { weight, df, shift } of terms) {
        const v = weight * u;
        angle += (df * Math.atan(v) + (shift * v) / (1 + v * v)) / 2;
        logSize += (df / 4) * Math.log1p(v * v) + (shift * v * v) / (2 + 2 * v * v);
      }
      return (Math.sin(angle) * Math.exp(-logSize)) / u;
    };
    const imhof = 0.5 + integrate(integrand, 0, Infinity, { absoluteTolerance: 1e-10 }) / Math.PI;
    const column = (name) => terms.map((each) => each[name]);
    expect(sf(x, column("weight"), { df: column("df"), noncentralities: column("shift") })).toBeCloseTo(imhof, 9);
  };
  const terms = fc.array(term, { minLength: 5, maxLength: 9 });
  fc.assert(fc.property(terms, fc.integer({ min: -40, max: 40 }), check), { seed: 1, numRuns: 200 });
});

test("critical values, edges and errors", () => {
  expectRelative(upperQuantile(1e-9, [2, 2, 2]), 2 * chiSquared.upperQuantile(1e-9, 3), 1e-10);
  expectRelative(sf(upperQuantile(0.95, [2, -1]), [2, -1]), 0.95, 1e-10);
  expect([sf(0, [1, 2]), sf(0, [-1]), sf(1e300, [1]), sf(0, [0]), cdf(Infinity, [1])]).toEqual([1, 0, 0, 0, 1]);
  expect(() => sf(1, [1, NaN])).toThrow("weight");
  expect(() => sf(1, [1, 2], { df: [1] })).toThrow("length of df");
});
