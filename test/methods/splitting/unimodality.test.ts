import { expect, test } from "vitest";
import { beta, dipHuntingTest, dipTest, Random, sigClustTest, studentT } from "../../../src/index.js";
import { normalMatrices } from "../../../src/methods/examples.js";
import { likelihoodBandwidth, modeCurvature } from "../../../src/methods/splitting/unimodality/curvature.js";
import { sortToUnitRange } from "../../../src/methods/splitting/unimodality/dip-test.js";
import { matchedLaw } from "../../../src/methods/splitting/unimodality/null-dips.js";
import { fromRows } from "../../../src/numerics/dense.js";
import { twoMeans } from "../../../src/numerics/two-means.js";
import { expectClose } from "../../support/close.js";
import { average, curvature, leaveOneOutLikelihood, total, upTo } from "./twins.js";

// From dip in the R package diptest.
test.each([
  [[0.22, 0.99, -0.46, 0.04, -1.32, 0.22, -0.56, -0.17, -0.53, -1.42, -0.79], 0.09090909090909],
  [[3, 2, 3, -1, 4, 0, 3, 5, 2, 2, 1], 0.1363636363636],
  [[-0.44, 0.82, -0.39, -1.84, 1.08, 0.24, -1.09, -0.17, -1.1, -0.14, 0.06, -0.03], 0.08207070707071],
  [[17, 12, 6, -1, 17, 1, 5, 10, 14, 9, 18, 2, -5], 0.05769230769231],
  [[1, 1, -1, 1, 0, 0, 1, -1, 0, 0], 0.2],
  [[3, 5, 0, 3, 3, 3, -7, 6, 4, 2, -2, -2, -3], 0.08461538461538],
])("the dip of %j, and of its mirror image", (x, dip) => {
  for (const sign of [1, -1]) {
    const { statistic, warnings } = dipTest(
      x.map((value) => sign * value),
      { resamples: 1 },
    );
    expectClose(statistic, dip);
    expect(warnings.length).toBe(Number(new Set(x).size < x.length));
  }
});

test("the bandwidth and the curvature equal their definitions", () => {
  for (let seed = 0; seed < 18; seed++) {
    const random = new Random(seed);
    const draw = [() => random.normal(), () => random.t(1), () => random.normal(5 * random.integer(2))][seed % 3];
    const values = Float64Array.from(random.vector(4 + 2 * seed, draw));
    sortToUnitRange(values);
    const [list, h] = [[...values], likelihoodBandwidth(values)];
    for (const other of [0.1, 0.15, 0.3, 1, 5, Math.max(0.1, h - 1e-4), h + 1e-4]) {
      expect(leaveOneOutLikelihood(list, h)).toBeGreaterThanOrEqual(leaveOneOutLikelihood(list, other));
    }
    for (const width of [h, 0.01]) expectClose(modeCurvature(values, width), curvature(list, width));
  }
});

test("the matched law has the curvature asked for", () => {
  for (const wanted of [0.5, 4, 6.2, 6.4, 9, 40]) {
    const { family, shape } = matchedLaw(wanted, "cheng-hall");
    const f = family === "beta" ? (x) => beta.pdf(0.5 + x, shape, shape) : (x) => studentT.pdf(x, 2 * shape - 1);
    expectClose((2 * (f(0) - f(1e-4))) / 1e-8 / f(0) ** 3, wanted, { rel: 1e-4 });
  }
  expect([6.27, 9, 40].map((d) => matchedLaw(d, "guo-shah").family)).toEqual(["normal", "beta", "t"]);
});

test("2-means stops where every row is nearest to the mean of its own cluster", () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = new Random(seed);
    const [x] = normalMatrices(random, 3, 25);
    const { direction, between } = twoMeans(fromRows(x), Int32Array.from(upTo(25)), random);
    const score = (row) => total(row.map((v, j) => v * direction[j]));
    const ordered = [...x].sort((a, b) => score(a) - score(b));
    const centre = (rows) => upTo(3).map((j) => average(rows.map((row) => row[j])));
    const squared = (a, b) => total(a.map((v, j) => (v - b[j]) ** 2));
    const centres = (k) => [centre(ordered.slice(0, k)), centre(ordered.slice(k))];
    const size = upTo(25).find(
      (k) =>
        k > 0 &&
        squared(
          centres(k)[1].map((v, j) => v - centres(k)[0][j]),
          direction,
        ) < 1e-20,
    );
    const [low, high] = centres(size);
    expect(ordered.map((row) => squared(row, low) < squared(row, high))).toEqual(upTo(25).map((i) => i < size));
    expectClose(between, size * squared(low, centre(x)) + (25 - size) * squared(high, centre(x)));
  }
});

test("one split gives the dip along the line between the centres, however many columns there are", () => {
  const random = new Random(2);
  for (const p of [3, 60]) {
    const x = random.vector(30, (_, i) => random.vector(p, () => random.normal(20 * (i % 2))));
    const direction = upTo(p).map((j) => total(upTo(14).map((i) => (i % 2 ? 1 : -1) * x[i][j])));
    const scores = x.slice(14).map((row) => total(row.map((v, j) => v * direction[j])));
    const { details, pValue, warnings } = dipHuntingTest(x, { partA: upTo(14), resamples: 199 });
    expectClose(details.dip, dipTest(scores, { resamples: 1 }).statistic);
    expect(pValue).toBeLessThan(0.02);
    expect(warnings.join()).toMatch(/flat-topped/);
  }
});

test("SigClust takes given clusters", () => {
  const x = [0, 2, 10, 12];
  expectClose(sigClustTest(x, { labels: ["a", "a", "b", "b"], resamples: 9 }).statistic, 4 / 104);
  expectClose(sigClustTest(x, { labels: [0, 1, 0, 1], resamples: 9 }).statistic, 100 / 104);
  expect(() => sigClustTest(x, { labels: [0, 1, 2, 0] })).toThrow(/4 in 3/);
});
