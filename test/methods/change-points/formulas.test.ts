import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import {
  cusumChangePointTest,
  Random,
  ridgeChangePointPower,
  ridgeChangePointTest,
  zhangLavitasTest,
} from "../../../src/index.js";
import { limitPaths } from "../../../src/methods/change-points/limit.js";
import { makeScan } from "../../../src/methods/change-points/scan.js";
import { expectClose } from "../../support/close.js";
import { drawGroups, indices, inner } from "../mean-vectors/literal.js";
import { literalContrast, literalCovariance, literalNormalizer, literalRidgeScan, literalTriples } from "./twins.js";

const SCANS = ["single", "grid", "full"];
const triplesOf = ({ boundaries, triples, size }) =>
  indices(size).map((t) => [0, 1, 2].map((k) => boundaries[triples[3 * t + k]]));

test.each(SCANS)("the %s scan lists the triples of its definition", (scan) => {
  for (const n of scan === "full" ? [4, 7, 20] : [4, 5, 7, 9, 13, 20, 90, 127]) {
    for (const trim of [0.045, 0.075, 0.1, 0.15, 0.3, 1 / 3, 0.49, ...(scan === "grid" ? [] : [0])]) {
      expect(triplesOf(makeScan(n, { scan, trim })).join(" "), `${n}, ${trim}`).toBe(
        literalTriples(n, scan, trim).join(" "),
      );
    }
  }
});

describe.each(
  SCANS.flatMap((scan) => [
    [scan, 21, 6],
    [scan, 11, 16],
  ]),
)("%s scan of %i rows and %i columns", (scan, n, p) => {
  const [x] = drawGroups(n, p, n);
  const options = { scan, trim: 0.15, resamples: 1 };
  const triples = literalTriples(n, scan, 0.15);
  const contrasts = triples.map((triple) => literalContrast(x, triple));

  function expectBest({ statistic, details }, values) {
    expectClose(statistic, Math.max(...values));
    expect([details.start, details.changePoint, details.end]).toEqual(triples[values.indexOf(Math.max(...values))]);
  }

  test.each(["n-1", "n"])("the ridge statistic is equation 2.6, with divisor %s", (divisor) => {
    const literal = literalRidgeScan(x, 0.7, divisor);
    const result = ridgeChangePointTest(x, { ...options, lambda: 0.7, divisor });
    expectBest(result, triples.map(literal.statistic));
    expectClose([result.details.theta, result.details.variance], [literal.theta, literal.variance]);
    if (scan !== "full") expectClose(result.details.statistics, triples.map(literal.statistic), { abs: 1e-9 });
  });

  test("the comparators are equations 3.8 to 3.10", () => {
    const squares = contrasts.map((d) => inner(d, d));
    const normalizer = literalNormalizer(x);
    expectBest(cusumChangePointTest(x, options), squares);
    expectBest(
      cusumChangePointTest(x, { ...options, norm: "max" }),
      contrasts.map((d) => Math.max(...d.map(Math.abs))),
    );
    expectBest(
      zhangLavitasTest(x, options),
      squares.map((square) => square / p / normalizer),
    );
  });
});

test.each(SCANS)("the limit of the %s scan has exactly the covariance of section 3.3", (kind) => {
  // A path is linear in its variates, so feeding it each unit vector gives a factor of its covariance.
  const scan = makeScan(11, { scan: kind, trim: 0.22 });
  const draw = limitPaths(scan, 1);
  const factor = new Matrix(
    indices(66).map((unit) => {
      let next = 0;
      return Array.from(draw({ normal: () => Number(next++ === unit) }));
    }),
  );
  const triples = triplesOf(scan);
  const wanted = triples.map((first) => triples.map((second) => literalCovariance(11, first, second)));
  expectClose(factor.transpose().mmul(factor).to2DArray(), wanted, { abs: 1e-12 });
});

test("a permutation p-value of five rows counts the statistics of all their orders", () => {
  const ordersOf = (rows) =>
    rows.length === 0 ? [[]] : rows.flatMap((row, i) => ordersOf(rows.toSpliced(i, 1)).map((rest) => [row, ...rest]));
  const [x] = drawGroups(3, 3, 5);
  for (const run of [ridgeChangePointTest, cusumChangePointTest, zhangLavitasTest]) {
    const { statistic, pValue } = run(x, { calibration: "permutation" });
    const all = ordersOf(x).map((rows) => run(rows, { calibration: "permutation", resamples: 1 }).statistic);
    expectClose(pValue, all.filter((value) => value >= statistic - 1e-9).length / 120);
  }
});

test("Monte Carlo calibration of wide data draws the law of full normal samples", () => {
  const random = new Random(5);
  const draw = () => random.vector(8, () => random.vector(12, () => random.normal()));
  const { criticalValue } = zhangLavitasTest(draw(), { calibration: "monte-carlo", alpha: 0.3, resamples: 4000 });
  const above = random.vector(1000, () => zhangLavitasTest(draw(), { resamples: 1 }).statistic > criticalValue);
  expectClose(above.filter(Boolean).length / 1000, 0.3, { abs: 4 * Math.sqrt(0.21 / 800) });
});

test.each(["corrected", "printed"])("several prior matrices give the minimax ridge, by the %s formula", (formula) => {
  const [x] = drawGroups(8, 9, 14);
  const priorCovariance = [Matrix.eye(9), Matrix.ones(9, 9).add(Matrix.eye(9).mul(0.1))];
  const grid = indices(12).map((i) => 0.1 * 2 ** i);
  const scores = grid.map((lambda) => {
    const { resolvent, remainder, variance } = literalRidgeScan(x, lambda);
    const gain = Math.min(...priorCovariance.map((prior) => resolvent.mmul(prior).trace() / prior.trace()));
    return (gain * (formula === "printed" ? 1 : remainder ** 2)) / Math.sqrt(variance);
  });
  const options = { priorCovariance, formula, lambdaRange: [0.1, 204.8], gridSize: 12, resamples: 1 };
  expectClose(ridgeChangePointTest(x, options).details.lambda, grid[scores.indexOf(Math.max(...scores))]);
});

test("the drift has the weight of Theorem 3.3, and no signal gives the level", () => {
  const options = { gamma: 0.5, lambda: 1, scan: "single", points: 100, resamples: 1000 };
  const early = ridgeChangePointPower([1], { ...options, signal: 3, changes: [0.04] });
  expectClose(early.drift, (3 * early.signalToNoise * (0.9 / 0.1) * 0.04 ** 2) / 0.5);
  const independent = ridgeChangePointPower([1], {
    ...options,
    signal: 3,
    levels: [
      [1, 0],
      [0, 1],
    ],
  });
  expectClose(independent.drift, (3 * early.signalToNoise * 2 * 0.25) / 0.5);
  expectClose(ridgeChangePointPower([1], { ...options, signal: 0 }).power, 0.05);
});
