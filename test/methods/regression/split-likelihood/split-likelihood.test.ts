import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import * as library from "../../../../src/index.js";
import { normalMatrices } from "../../../../src/methods/examples.js";
import { regressionSamples } from "../../../../src/methods/regression/examples.js";
import { testCases } from "../../../support/cases.js";
import { expectClose } from "../../../support/close.js";

const { differentialNetworkTest, differentialRegressionTest, lassoFit, nonNestedWeights, Random, simulate } = library;
const range = (n) => Array.from({ length: n }, (_, i) => i);
const [u, v] = regressionSamples(new Random(1), 8, 40, 50);

describe("reference values", () => testCases(new URL("reference.cases.json", import.meta.url), library));

/** The eigenvalues of the matrix W of Theorem 2.1, with the sign of its lower left block mended. */
function weightsFromTheorem(information, { first, second, joint }) {
  const members = [...first.map((j) => [j, 0]), ...second.map((j) => [j, 1]), ...joint.map((j) => [j, 2])];
  const matrixOf = (entry) =>
    new Matrix(members.map(([i, a]) => members.map(([j, b]) => entry(a, b) * information[i][j])));
  const scores = matrixOf((a, b) => (a === b ? (a === 2 ? 2 : 1) : Number(a === 2 || b === 2)));
  const curvature = matrixOf((a, b) => (a === b ? (a === 2 ? -2 : 1) : 0));
  const values = new EigenvalueDecomposition(scores.mmul(inverse(curvature))).realEigenvalues;
  return values.filter((value) => Math.abs(value) > 1e-5).sort((a, b) => b - a);
}

test("the weights are the eigenvalues of Theorem 2.1, for any three sets", () => {
  for (let seed = 0; seed < 100; seed++) {
    const random = new Random(seed);
    const information = library.covariance(normalMatrices(random, 7, 20)[0]);
    const [first, second, joint] = [0, 0, 1].map((least) => random.sample(7, least + random.integer(7)));
    const sets = { first, second, joint };
    expectClose(
      nonNestedWeights(information, sets).weights,
      weightsFromTheorem(information, sets),
      { abs: 1e-7 },
      `seed ${seed}`,
    );
  }
});

test("the aggregate is the least scaled quantile of the splits' p-values", () => {
  const shifted = { x: v.x, y: v.y.map((y, i) => y + v.x[i][2]) };
  const { pValue, details } = differentialRegressionTest(u, shifted, { splits: 20, lambda: 0.2, gammaMin: 0.1 });
  const sorted = details.splits.map((split) => split.pValue).sort((a, b) => a - b);
  const quotients = range(1800).map((k) => sorted[Math.ceil((k + 201) / 100) - 1] / ((k + 201) / 2000));
  expect(pValue).toBeLessThan(1);
  expectClose(pValue, (1 - Math.log(0.1)) * Math.min(...quotients));
});

test("screening keeps the largest slopes, up to maxActive", () => {
  const splits = [[range(20), range(25)]];
  const { coefficients } = lassoFit(u.x.slice(0, 20), u.y.slice(0, 20), { lambda: 0.01 });
  const bySize = range(8).sort((i, j) => Math.abs(coefficients[j]) - Math.abs(coefficients[i]));
  const kept = (options) =>
    differentialRegressionTest(u, v, { splits, lambda: 0.01, ...options }).details.splits[0].activeSets.first;
  expect(kept({})).toEqual(bySize.slice(0, 4).sort());
  expect(kept({ maxActive: 1 })).toEqual(bySize.slice(0, 1));
});

test("holds its level with many rows, in groups of unequal size", () => {
  const activeSets = { first: [0, 1, 2], second: [0, 1, 3], joint: [0, 1, 2, 4] };
  const { rate, standardError } = simulate({
    replicates: 600,
    draw: (random) => regressionSamples(random, 5, 150, 450),
    tests: { split: ([a, b]) => differentialRegressionTest(a, b, { splits: [[[], []]], activeSets }) },
  }).tests.split;
  expect(Math.abs(rate - 0.05)).toBeLessThan(3 * standardError);
});

test("a network's sample and plug-in weights agree in large samples", () => {
  const [a, b] = normalMatrices(new Random(2), 4, 4000, 8000);
  const activeSets = {
    first: [
      [0, 1],
      [2, 1],
    ],
    second: [[0, 1]],
    joint: [
      [0, 1],
      [1, 2],
      [2, 3],
    ],
  };
  const weights = (rule) =>
    differentialNetworkTest(a, b, { splits: 1, activeSets, weights: rule }).details.splits[0].weights;
  expectClose(weights("sample"), weights("plug-in"), { abs: 0.02 });
  // An edge that only the first group has is left unexplained by the second group's share of the rows.
  expectClose(weights("plug-in").slice(-2), [-Math.sqrt(2 / 3), -1], { abs: 0.01 });
});

test("a split that cannot be fitted counts as 1, and it is an error if none can", () => {
  const activeSets = { first: [0, 1, 2], second: [0], joint: [0] };
  const [good, bad] = [20, 37].map((rows) => [range(rows), range(25)]);
  const result = differentialRegressionTest(u, v, { splits: [good, bad], activeSets });
  expect(result.details.splits[1]).toMatchObject({ statistic: null, pValue: 1 });
  expect(result.statistic).toBe(result.details.splits[0].statistic);
  expect(result.warnings.join()).toMatch(/Of 2 splits, 1 failed/);
  expect(() => differentialRegressionTest(u, v, { splits: [bad], activeSets })).toThrow(
    /No split.*first model.*3 rows/,
  );
});

test("warns of small groups and of means far from zero", () => {
  const raised = { x: v.x, y: v.y.map((y) => y + 5) };
  const warnings = (options) => differentialRegressionTest(u, raised, { splits: 1, resamples: 9, ...options }).warnings;
  expect(warnings({})).toEqual([
    expect.stringMatching(/second group the response has mean/),
    expect.stringMatching(/40 rows/),
  ]);
  expect(warnings({ center: true, calibration: "permutation" })).toEqual([]);
  expect(warnings({ center: true, method: "ordinary" }).join()).toMatch(/rejects too often/);
});

test.each([
  [
    {
      splits: [
        [
          [0, 0, 1],
          [0, 1],
        ],
      ],
    },
    /splits\[0\]\[0\] lists an index twice/,
  ],
  [
    {
      splits: [
        [
          [0, 40],
          [0, 1],
        ],
      ],
    },
    /splits\[0\]\[0\]\[1\] must be.*below 40/,
  ],
  [{ splits: [[0, 1, 2]] }, /must be two lists/],
  [{ splits: [] }, /0 splits/],
  [{ activeSets: { first: [0], second: [0] } }, /activeSets.joint/],
  [{ splits: 1e5, calibration: "permutation" }, /limit.*Lower splits/],
])("refuses %j", (options, message) => {
  expect(() => differentialRegressionTest(u, v, options)).toThrow(message);
});

test("refuses mismatched rows, too few rows for the ordinary test, and a huge network", () => {
  expect(() => differentialRegressionTest(u, { x: v.x, y: u.y })).toThrow(
    /second.y has 40 values but second.x has 50 rows/,
  );
  const [a, b] = normalMatrices(new Random(3), 1500, 6, 6);
  expect(() => differentialNetworkTest(a, b, { method: "ordinary" })).toThrow(/at least 1500 rows/);
  expect(() => differentialNetworkTest(a, b)).toThrow(/limit.*Give lambda as a number/);
});
