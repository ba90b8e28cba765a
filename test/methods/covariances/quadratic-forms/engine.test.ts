import { determinant, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import * as library from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups, indices, meanOf, minus, total } from "../../mean-vectors/literal.js";
import { centring, covarianceOf, designMatrix, literalForm, literalInfluence, triangle } from "./twins.js";

const { boxMTest, classicalCorrelationTest, correlationHypothesisTest, covarianceHypothesisTest } = library;
const { covarianceStructureTest, meanQuadraticFormTest, Random } = library;
const groups = drawGroups(1, 3, 14, 17, 12);
const [all, above] = [triangle(3, 0), triangle(3, 1)];
const covariances = (s) => all.map(([j, k]) => s(j, k));
const correlation = (s, j, k) => s(j, k) / Math.sqrt(s(j, j) * s(k, k));
const correlations = (s) => above.map(([j, k]) => correlation(s, j, k));
const across = (size) => centring(3).kroneckerProduct(Matrix.eye(size));
const given = [
  [1, 0.2, 0.1],
  [0.2, 1, 0.3],
  [0.1, 0.3, 1],
];
/** The twin's Jacobian is a central difference. */
const DIFFERENCED = { rel: 1e-6 };

describe.each(["ats", "wts", "mats"])("the statistic %s is its definition", (statistic) => {
  const options = { statistic, method: "asymptotic" };
  const literal = (samples, f, c) =>
    literalForm(
      statistic,
      samples.map((rows) => literalInfluence(rows, f)),
      c,
    );

  test.each([
    ["equal", 3, covariances, across(6)],
    ["equal-trace", 3, (s) => [s(0, 0), s(1, 1), s(2, 2)], centring(3).kroneckerProduct(Matrix.ones(1, 3))],
    ["equal-diagonals", 3, (s) => [s(0, 0), s(1, 1), s(2, 2)], across(3)],
    ["equal-variances", 1, (s) => [s(0, 0), s(1, 1), s(2, 2)], centring(3)],
    ["uncorrelated", 1, (s) => above.map(([j, k]) => s(j, k)), Matrix.eye(3)],
    ["given-trace", 1, (s) => indices(3).map((j) => s(j, j) - 4), Matrix.ones(1, 3), 12],
    ["given-matrix", 1, (s) => all.map(([j, k]) => s(j, k) - given[j][k]), Matrix.eye(6), given],
  ])("for covariances: %s", (hypothesis, count, f, c, nullValue) => {
    const samples = groups.slice(0, count);
    const result = covarianceHypothesisTest(samples, { ...options, hypothesis, nullValue });
    expectClose(result.statistic, literal(samples, f, c), DIFFERENCED);
  });

  test.each([
    ["none", (r) => r],
    ["fisher-z", Math.atanh],
  ])("for correlations, transform %s", (transform, g) => {
    const equal = correlationHypothesisTest(groups, { ...options, transform });
    expectClose(
      equal.statistic,
      literal(groups, (s) => correlations(s).map(g), across(3)),
      DIFFERENCED,
    );
    const one = correlationHypothesisTest([groups[0]], {
      ...options,
      transform,
      hypothesis: "given-matrix",
      nullValue: given,
    });
    const departures = (s) => above.map(([j, k]) => g(correlation(s, j, k)) - g(given[j][k]));
    expectClose(one.statistic, literal([groups[0]], departures, Matrix.eye(3)), DIFFERENCED);
  });

  test("for means, and for a matrix that is used as given", () => {
    const influences = groups.map((rows) => ({ estimate: meanOf(rows), rows }));
    const named = meanQuadraticFormTest(groups, { ...options, hypothesis: "interaction" });
    expectClose(named.statistic, literalForm(statistic, influences, designMatrix("interaction", 3, 3)));
    const [matrix, value] = [drawGroups(2, 9, 2)[0], [1, -2]];
    const custom = meanQuadraticFormTest(groups, { ...options, hypothesis: { matrix, value } });
    expectClose(custom.statistic, literalForm(statistic, influences, new Matrix(matrix), Matrix.columnVector(value)));
  });
});

const level = (values) => values.map((value) => value - total(values) / values.length);
const variances = (s) => indices(3).map((j) => s(j, j));
const others = (s) => above.map(([j, k]) => s(j, k));
const logSteps = (s) => above.map(([j, k]) => Math.log(Math.abs(s(j, k - 1) / s(j, k))));
const ratios = (s) => above.map(([j, k]) => s(j, k) / s(j, k - 1));
const scaledTo1 = (s) => (j, k) => correlation(s, j, k);

test.each([
  ["sphericity", "log", (s) => [...level(variances(s)), ...others(s)]],
  ["compound-symmetry", "log", (s) => [...level(variances(s)), ...level(others(s))]],
  ["toeplitz", "log", (s) => [...level(variances(s)), ...level([s(0, 1), s(1, 2)])]],
  ["diagonal", "log", correlations],
  ["heterogeneous-compound-symmetry", "log", (s) => level(correlations(s))],
  ["heterogeneous-toeplitz", "log", (s) => level([correlation(s, 0, 1), correlation(s, 1, 2)])],
  ["autoregressive", "log", (s) => [...level(logSteps(s)), ...variances(s).map(Math.log)]],
  ["autoregressive", "ratio", (s) => [...level(ratios(s)), ...variances(s).map((v) => v - 1)]],
  ["first-order-autoregressive", "log", (s) => [...level(logSteps(s)), ...level(variances(s).map(Math.log))]],
  ["first-order-autoregressive", "ratio", (s) => [...level(ratios(s)), ...level(variances(s))]],
  ["heterogeneous-autoregressive", "log", (s) => level(logSteps(scaledTo1(s)))],
  ["heterogeneous-autoregressive", "ratio", (s) => level(ratios(scaledTo1(s)))],
])("the structure %s (%s) measures the departures from its pattern", (structure, transform, departures) => {
  const influence = literalInfluence(groups[1], departures);
  const { statistic } = covarianceStructureTest(groups[1], { structure, transform, method: "asymptotic" });
  expectClose(statistic, literalForm("ats", [influence], Matrix.eye(influence.estimate.length)), DIFFERENCED);
});

describe.each(["ats", "wts", "mats"])("the bootstrap of %s is that of resampled rows", (statistic) => {
  const samples = drawGroups(3, 2, 5, 4).map((rows, g) => rows.map((row) => row.map((value) => value + 1.2 * g)));
  const residuals = samples.map((rows) => rows.map((row) => minus(row, meanOf(rows))));
  const normalRow = (rows, random) => {
    const weights = rows.map(() => random.normal() / Math.sqrt(rows.length - 1));
    return rows[0].map((_, j) => total(rows.map((row, i) => weights[i] * row[j])));
  };
  const multiplied = (row, weight) => row.map((value) => value * weight);

  test.each([
    ["parametric-bootstrap", "rademacher", (rows, random) => rows.map(() => normalRow(rows, random))],
    ["wild-bootstrap", "rademacher", (rows, random) => rows.map((row) => multiplied(row, random.sign()))],
    ["wild-bootstrap", "normal", (rows, random) => rows.map((row) => multiplied(row, random.normal()))],
  ])("%s, %s", (method, weights, draw) => {
    const [random, runs, c] = [
      new Random(1),
      1500,
      new Matrix([
        [1, 0, -1, 0],
        [0, 1, 0, -1],
      ]),
    ];
    const result = meanQuadraticFormTest(samples, {
      hypothesis: "identical",
      statistic,
      method,
      weights,
      resamples: 5000,
    });
    const literal = indices(runs).map(() => {
      const drawn = residuals.map((rows) => draw(rows, random));
      return literalForm(
        statistic,
        drawn.map((rows) => ({ estimate: meanOf(rows), rows })),
        c,
      );
    });
    const rate = literal.filter((value) => value >= result.statistic).length / runs;
    expect(rate).toBeGreaterThan(0.02);
    expectClose(result.pValue, rate, { abs: 4 * Math.sqrt(rate * (1 - rate) * (1 / runs + 1 / 5000)) });
  });
});

test("the simulated limit is the computed one", () => {
  const { pValue, pValueStandardError } = covarianceHypothesisTest(groups, { method: "monte-carlo" });
  expectClose(pValue, covarianceHypothesisTest(groups, { method: "asymptotic" }).pValue, {
    abs: 4 * pValueStandardError,
  });
});

test("Box's M is made of determinants, and its bootstraps tell equal matrices from unequal ones", () => {
  const parts = groups.map((rows) => ({ df: rows.length - 1, s: covarianceOf(rows) }));
  const pooled = parts.reduce((soFar, { df, s }) => soFar.add(Matrix.mul(s, df / 40)), Matrix.zeros(3, 3));
  expectClose(
    boxMTest(groups).details.m,
    total(parts.map(({ df, s }) => df * Math.log(determinant(pooled) / determinant(s)))),
  );
  const [x, y] = drawGroups(4, 2, 80, 80);
  for (const method of ["bootstrap-pooled", "bootstrap-separate"]) {
    const { pValue } = boxMTest([x, y], { method });
    // On normal rows the bootstrap estimates Box's law, with an error of its own from the sample's kurtosis.
    expectClose(pValue, boxMTest([x, y]).pValue, { abs: 0.1 });
    expect(boxMTest([x, y.map(([a, b]) => [3 * a, b])], { method, resamples: 199 }).pValue).toBe(1 / 200);
  }
});

test("small groups, a singular Wald-type test and a zero covariance are warned of", () => {
  expect(covarianceHypothesisTest(groups).warnings.join()).toMatch(/reject too often/);
  expect(covarianceHypothesisTest(drawGroups(5, 3, 40, 40)).warnings).toEqual([]);
  const singular = covarianceHypothesisTest(drawGroups(6, 5, 5, 5), { statistic: "wts", method: "asymptotic" });
  expect(singular.warnings.join()).toMatch(/rank 8, below the hypothesis's 15/);
  const unrelated = [
    [1, 1, 2],
    [1, -1, 0],
    [-1, 1, 1],
    [-1, -1, 5],
  ];
  const result = covarianceStructureTest(unrelated, { structure: "autoregressive" });
  expect([result.pValue, result.warnings.join()]).toEqual([1, expect.stringMatching(/exactly 0/)]);
});

const doubled = groups[0].map(([a, b]) => [a, b, 2 * a]);
const constant = groups[0].map(([a, b]) => [a, b, 0.1]);

test.each([
  [() => correlationHypothesisTest([constant, groups[1]]), /column 2 is constant/],
  [() => correlationHypothesisTest([doubled, groups[1]], { transform: "fisher-z" }), /columns 0 and 2 are perfectly/],
  [
    () => correlationHypothesisTest([groups[0]], { hypothesis: "given-matrix", nullValue: Matrix.eye(3).mul(2) }),
    /ones on/,
  ],
  [() => covarianceHypothesisTest(groups, { hypothesis: "uncorrelated" }), /takes 1 group/],
  [() => covarianceHypothesisTest(groups, { nullValue: 3 }), /goes only with/],
  [() => covarianceHypothesisTest([groups[0]], { hypothesis: "given-matrix" }), /3 × 3 matrix/],
  [() => covarianceHypothesisTest([groups[0]], { hypothesis: { matrix: [indices(6)], value: [1, 2] } }), /2 values/],
  [() => covarianceHypothesisTest(drawGroups(7, 1001, 3, 3)), /limit is 1000/],
  [() => boxMTest([doubled, groups[1]]), /groups\[0\]/],
  [() => boxMTest(drawGroups(8, 4, 4, 9)), /more rows than columns/],
  [() => classicalCorrelationTest(groups, { method: "jennrich" }), /takes 2 groups/],
])("refusal %# names its cause", (call, message) => expect(call).toThrow(message));
