import { describe, expect, test } from "vitest";
import { geeFit, geeProfileTest, Random, rankGeeFit, rankRegression } from "../../../../src/index.js";
import { rankRegressionSensitivity, rankRegressionTest } from "../../../../src/index.js";
import { minimisePairwise } from "../../../../src/methods/ranks/repeated-measures/regression/pairwise-simplex.js";
import { fromRows } from "../../../../src/numerics/dense.js";
import { expectClose } from "../../../support/close.js";
import * as twins from "./twins.js";

function sample(seed, n, draw = (random) => random.normal()) {
  const random = new Random(seed);
  return [random.vector(n, () => random.vector(2, () => draw(random))), random.vector(n, () => draw(random))];
}

describe("rank regression", () => {
  test.each([
    ["continuous", undefined],
    ["heavily tied", (random) => random.integer(3)],
  ])("the simplex method finds the lowest vertex of %s data", (_, draw) => {
    for (let seed = 1; seed <= 15; seed++) {
      const [x, y] = sample(seed, 9, draw);
      const { slopes } = minimisePairwise(fromRows(x), Float64Array.from(y));
      expectClose(twins.pairwiseLoss(x, y, slopes), twins.leastPairwiseLoss(x, y));
    }
  });

  test.each([9, 10, 11, 60])("tau equals its definition at n = %i", (n) => {
    const { tau, residuals } = rankRegression(...sample(n, n, (random) => random.t(3)));
    expectClose(tau, twins.tau(residuals, 2));
  });

  test("reweighting ends between the minimum and its start", () => {
    const data = sample(1, 200, (random) => random.t(2));
    const [least, reached, start] = [{ algorithm: "exact" }, {}, { steps: 0 }].map(
      (o) => rankRegression(...data, o).dispersion,
    );
    expect(reached).toBeGreaterThanOrEqual(least);
    expect(reached - least).toBeLessThan(0.01 * (start - least));
    expect(rankRegression(...data, { start: [9, 9], maxIterations: 1 }).warnings[0]).toMatch(/maxIterations/);
  });

  test("names the cause of bad input", () => {
    const [x, y] = sample(1, 12);
    expect(() =>
      rankRegression(
        x.map((row) => [1, ...row]),
        y,
      ),
    ).toThrow(/column 0 is constant/);
    expect(() => rankRegression(x, y.slice(1))).toThrow(/one entry per row/);
    expect(() =>
      rankRegression(
        x,
        x.map(([a, b]) => a + 2 * b),
      ),
    ).toThrow(/too few or too tied/);
    expect(() => rankRegression(x, y, { scores: "sign", covariance: "tau" })).toThrow(/needs Wilcoxon/);
    expect(() => rankRegression(x, y, { scores: "sign", algorithm: "exact" })).toThrow(/only Wilcoxon/);
    expect(() => rankRegression(...sample(1, 2001), { algorithm: "exact" })).toThrow(/limit is 2000/);
    expect(() => rankRegression(...sample(1, 2001), { scores: "sign" })).toThrow(/limit is 2000/);
    expect(() =>
      rankRegressionTest(x, y, {
        hypothesis: [
          [1, 1],
          [2, 2],
        ],
      }),
    ).toThrow(/follows from the others/);
    expect(() => rankRegressionSensitivity(x, y, [[1, 2]])).toThrow(/rows of 3/);
  });
});

describe("estimating equations", () => {
  const [x, y] = sample(2, 30);
  const labels = y.map((_, i) => (i * i + (i >> 2)) % 8);

  test.each([
    ["independence", undefined, (lag) => Number(lag === 0)],
    ["exchangeable", 0.4, (lag) => (lag === 0 ? 1 : 0.4)],
    ["ar1", -0.6, (lag) => (-0.6) ** lag],
  ])("%s equals the matrix formulas for scattered, unequal clusters", (correlation, rho, correlationAt) => {
    const fit = geeFit(x, y, labels, { correlation, rho });
    const { beta, errors } = twins.gee(x, y, labels, correlationAt);
    expectClose([fit.intercept, ...fit.coefficients], beta);
    expectClose(fit.standardErrors, errors.slice(1));
  });

  test("the closed form of the profile test equals the general fit", () => {
    const [first, second] = [sample(3, 6)[0], sample(4, 7)[0]];
    const design = [...first, ...second].flatMap((_, r) => [
      [Number(r < 6), 0, 0],
      [0, Number(r < 6), 1],
    ]);
    const fit = geeFit(
      design,
      [...first, ...second].flat(),
      design.map((_, i) => i >> 1),
      { correlation: "ar1" },
    );
    const { shifts, standardErrors } = geeProfileTest(first, second).details;
    expectClose(shifts, fit.coefficients.slice(0, 2));
    expectClose(standardErrors, fit.standardErrors.slice(0, 2));
  });

  test("the profile test warns of small unequal groups", () => {
    expect(geeProfileTest(x.slice(0, 4), x.slice(4)).warnings[0]).toMatch(/small and unequal/);
    expect(geeProfileTest(x.slice(0, 15), x.slice(15)).warnings).toEqual([]);
  });

  test("under independence the rank fit is the rank regression", () => {
    expectClose(rankGeeFit(x, y, labels).coefficients, rankRegression(x, y).coefficients);
    expect(rankGeeFit(x, y, labels, { covariance: "weights" }).warnings[0]).toMatch(/too small/);
  });

  test("names the cause of bad input", () => {
    expect(() => geeFit(x, y, labels, { correlation: "exchangeable", rho: -0.9 })).toThrow(/positive definite/);
    expect(() => geeFit(x, y, labels, { rho: 0.5 })).toThrow(/rho needs correlation/);
    expect(() => geeFit(x, y, y, { correlation: "ar1" })).toThrow(/clusters too small/);
    const parallel = y.map((v) => [v, v + 0.1]);
    expect(() => geeProfileTest(parallel, parallel)).toThrow(/singular/);
  });
});
