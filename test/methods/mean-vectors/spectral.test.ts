import { describe, expect, test } from "vitest";
import { normal } from "../../../src/index.js";
import { compositeTail } from "../../../src/methods/mean-vectors/composite.js";
import { asPopulation, ridgeLimit } from "../../../src/methods/mean-vectors/population.js";
import { ridgeCorrelation, ridgeMoments } from "../../../src/methods/mean-vectors/ridge.js";
import { groupTraces, unbiasedSquaredTrace, unbiasedTraceOfSquare } from "../../../src/methods/mean-vectors/traces.js";
import { centred } from "../../../src/numerics/linear/index.js";
import { fromRows } from "../../../src/numerics/dense.js";
import { normalMaximumTail } from "../../../src/numerics/distributions/multivariate-normal.js";
import { integrate } from "../../../src/numerics/quadrature.js";
import { expectClose } from "../../support/close.js";
import { drawGroups, indices, inner, overQuadruples, pooledCovariance } from "./literal.js";

const budget = { resamples: 100_000, seed: 1 };
const equicorrelated = (k, rho) => fromRows(indices(k).map((i) => indices(k).map((j) => (i === j ? 1 : rho))));

test("the ridge moments keep their digits at both extremes", () => {
  const spectrum = { values: Float64Array.of(4, 2, 1), df: 3, columns: 9 };
  const at = ridgeMoments(spectrum);
  // As λ grows u → e/λ, and as it shrinks 1 − u → λ/e. The variance of 4, 2, 1 is 14/9.
  expectClose(at(1e12).shareVariance * 1e24, 14 / 9);
  expectClose(at(1e-12).shareVariance * 1e24, 14 / 9 / 16);
  expectClose(at(1e-12).remainder * 1e12, 7 / 12);
  expectClose(ridgeCorrelation(spectrum, [1e-12, 1e12]).data[1], 13 / 14);
});

test("the population limit for Σ = I solves the Marchenko-Pastur quadratic", () => {
  for (const [gamma, lambda] of [
    [0.5, 0.3],
    [4, 0.01],
    [1, 20],
  ]) {
    const m = (Math.sqrt((1 - gamma + lambda) ** 2 + 4 * gamma * lambda) - (1 - gamma + lambda)) / (2 * gamma * lambda);
    expectClose(ridgeLimit(asPopulation([1]), gamma, lambda).theta1, m);
  }
});

describe("the tail of a maximum", () => {
  test.each([
    [2, 0.6],
    [3, 0.3],
    [3, 0.999],
  ])("of %i variables with correlation %f is a one-factor integral", (k, rho) => {
    for (const t of [-1, 1.7, 9]) {
      const given = (z) => -Math.expm1(k * Math.log1p(-normal.sf((t - Math.sqrt(rho) * z) / Math.sqrt(1 - rho))));
      const expected = integrate((z) => normal.pdf(z) * given(z), -12, 20, { breaks: [t - 0.3, t, t + 0.3] });
      expectClose(compositeTail(t, indices(k), equicorrelated(k, rho), budget).pValue, expected, { rel: 1e-7 });
    }
  });

  test("of a singular triple agrees with Genz's method", () => {
    const angles = [0, 0.4, 2];
    const correlation = fromRows(angles.map((a) => angles.map((b) => Math.cos(a - b))));
    const { probability, error } = normalMaximumTail(2, correlation);
    expectClose(compositeTail(2, angles, correlation, budget).pValue, probability, { abs: error });
  });

  test("of copies is that of one, and of four independent variables is Šidák's", () => {
    expect(compositeTail(2, [5, 5, 5], equicorrelated(3, 1), budget).pValue).toBe(normal.sf(2));
    expectClose(compositeTail(2, [1, 2, 3], equicorrelated(3, 1), budget).pValue, normal.sf(2), { rel: 1e-6 });
    expectClose(compositeTail(2, indices(4), equicorrelated(4, 0), budget).pValue, 1 - normal.cdf(2) ** 4);
  });
});

test.each([3, 20])("the trace estimators equal their U-statistics, with %i columns", (p) => {
  const samples = drawGroups(1, p, 6, 5);
  const { groups, products } = groupTraces(centred(samples.map(fromRows)));
  expectClose(
    unbiasedTraceOfSquare(groups[0]),
    overQuadruples(samples[0], (u, v) => inner(u, v) ** 2 / 4),
  );
  expectClose(
    unbiasedSquaredTrace(groups[1]),
    overQuadruples(samples[1], (u, v) => (inner(u, u) * inner(v, v)) / 4),
  );
  const [first, second] = samples.map((rows) => pooledCovariance([rows]).s);
  expectClose(products[0][1], first.mmul(second).trace());
});
