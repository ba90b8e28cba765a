import { describe, expect, test } from "vitest";
import { crossFitInterval, dongLiFengTest, partiallyLinearDml, quantileAddedVariableTest } from "../../../src/index.js";
import { quantileFitTest, quantileRegression, Random } from "../../../src/index.js";
import { normalMatrices, normalSamples } from "../../../src/methods/examples.js";
import { fitQuantile } from "../../../src/methods/splitting/quantiles/regression.js";
import { fromRows } from "../../../src/numerics/dense.js";
import { forestPredictions } from "../../../src/numerics/forest.js";
import { qr, solveLowerTransposed } from "../../../src/numerics/linear/index.js";
import { expectClose } from "../../support/close.js";
import { average, checkLoss, leastCheckLoss, treePrediction, upTo } from "./twins.js";

describe("quantile regression", () => {
  test("finds the best of all the vertices, with ties, and when the rows are resampled", () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = new Random(seed);
      const draw = () => (seed % 2 ? random.integer(3) : random.normal());
      const [x, y] = [random.vector(11, () => random.vector(2, draw)), random.vector(11, draw)];
      const [design, tau] = [x.map((row) => [1, ...row]), [0.5, 0.1, 0.75][seed % 3]];
      const { coefficients, loss } = quantileRegression(x, y, { tau });
      const least = leastCheckLoss(design, y, tau);
      expectClose([loss, checkLoss(design, y, coefficients, tau)], [least, least], { abs: 1e-12 });

      const rows = random.vector(seed % 4 < 2 ? 11 : 4, () => random.integer(11));
      const counts = Float64Array.from(upTo(11), (i) => rows.filter((row) => row === i).length);
      const factors = qr(fromRows(design));
      const { residuals, refit } = fitQuantile(factors, Float64Array.from(y), tau);
      const change = refit(residuals, counts);
      const resample = [rows.map((i) => design[i]), rows.map((i) => residuals[i])];
      const found = change ? checkLoss(...resample, solveLowerTransposed(factors.lower, change), tau) : Infinity;
      expectClose(found, leastCheckLoss(...resample, tau), { abs: 1e-12 });
    }
  });

  test("does not notice how wild an outlier is", () => {
    const [x, y] = normalSamples(new Random(1), 30, 30);
    const [near, far] = [1e3, 1e14].map((wild) => quantileRegression(x, [wild, ...y.slice(1)]));
    expectClose(far.coefficients, near.coefficients);
    expect(far.residuals.filter((residual) => residual === 0)).toHaveLength(2);
  });

  test("names what cannot be tested", () => {
    const [x, y] = normalSamples(new Random(1), 1000, 1000);
    expect(() =>
      quantileRegression(
        x.map((v) => [v, 2 * v + 1]),
        y,
      ),
    ).toThrow(/Column 1 of x/);
    expect(() =>
      quantileAddedVariableTest(
        x,
        y,
        x.map((v) => 3 - v),
      ),
    ).toThrow(/linear in x/);
    expect(() => quantileAddedVariableTest(x, x, y, { resamples: 5 })).toThrow(/same fit/);
    expect(() => dongLiFengTest(x, x)).toThrow(/exactly linear/);
    expect(() => quantileFitTest(x, y, { trees: 1e5 })).toThrow(/limit.*trees/);
  });
});

describe("the forest", () => {
  test("is the mean of trees grown literally on bootstrap samples", () => {
    const [x, y, points] = normalSamples(new Random(4), 40, 40, 15);
    const rounded = x.map((value) => Math.round(8 * value));
    const places = points.map((value) => 8 * value);
    const random = new Random(7);
    const samples = random.vector(4, () => random.vector(40, () => random.integer(40)).map((i) => [rounded[i], y[i]]));
    const [train, test] = [rounded, places].map((values) => fromRows(values.map((value) => [value])));
    expectClose(
      forestPredictions(train, Float64Array.from(y), test, { trees: 4, classify: false }, new Random(7)),
      places.map((place) => average(samples.map((pairs) => treePrediction(pairs, place)))),
    );
  });

  test("learns a rule that needs two of four columns", () => {
    const random = new Random(1);
    const [train, test] = normalMatrices(random, 4, 400, 200);
    const rule = (row) => Number(row[1] > 0 && row[3] < 0.5);
    const votes = forestPredictions(
      fromRows(train),
      Float64Array.from(train, rule),
      fromRows(test),
      { trees: 40, classify: true },
      random,
    );
    expect(average(test.map((row, i) => Number(votes[i] > 0.5 === (rule(row) === 1))))).toBeGreaterThan(0.97);
  });
});

describe("cross-fitting", () => {
  const [x, treatment, noise] = normalSamples(new Random(2), 120, 120, 120);
  const y = x.map((value, i) => value + 2 * treatment[i] + noise[i]);

  test("recovers σ, and is √L times as wide when the folds agree as when they are independent", () => {
    const random = new Random(1);
    const draw = () => random.normal(5, 3 / Math.sqrt(100 / 4));
    const interval = (row) => crossFitInterval([5, 5, 5, 5], random.vector(4000, row), { n: 900, subsampleSize: 100 });
    const [apart, alike] = [interval(() => random.vector(4, draw)), interval(() => Array(4).fill(draw()))];
    expectClose([apart.details.sigma, alike.details.sigma], [3, 3], { rel: 0.05 });
    expectClose([apart.confInt[1] - 5, 5 - alike.confInt[0]], [0.196, 0.392], { rel: 0.07 });
  });

  test("takes a learner as a function, which never sees the rows that it predicts", () => {
    const learner = (known, _, fresh) => {
      expect(new Set([...known, ...fresh].flat()).size).toBe(120);
      return fresh.map(() => 0);
    };
    const foldIds = upTo(120).map((i) => 2 - (i % 3));
    const { details } = partiallyLinearDml(x, treatment, y, { learner, foldIds, method: "normal" });
    const slope = (rows) => average(rows.map((i) => treatment[i] * y[i])) / average(rows.map((i) => treatment[i] ** 2));
    expectClose(
      details.foldEstimates,
      upTo(3).map((l) => slope(upTo(120).filter((i) => foldIds[i] === l))),
    );
  });

  test("names what cannot be estimated", () => {
    expect(() => partiallyLinearDml(x, x, y, { learner: "linear" })).toThrow(/predicts treatment exactly/);
    expect(() => partiallyLinearDml(x, treatment, y, { learner: () => [1] })).toThrow(/1 predictions for 24/);
    expect(() => partiallyLinearDml(x, treatment, y, { folds: 20 })).toThrow(/subsampleSize from 40/);
    expect(() => crossFitInterval([1, 2], Array(9).fill([3, 3]), { n: 100 })).toThrow(/do not vary/);
  });
});
