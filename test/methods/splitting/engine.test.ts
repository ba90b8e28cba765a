import { describe, expect, test } from "vitest";
import { conservativeAverageTest, gaussianSplitPower, mergePValues, multiSplitMatrixTest } from "../../../src/index.js";
import { multiSplitTest, normal, Random, rankTransform, simulate } from "../../../src/index.js";
import { splitMeanTest, subsampleIndices } from "../../../src/index.js";
import { normalMatrices, normalSamples } from "../../../src/methods/examples.js";
import { expectClose } from "../../support/close.js";
import { adaptivePValue, average, total, upTo } from "./twins.js";

const halfSum = (values, random) => {
  const half = random.shuffle(values).slice(0, values.length >> 1);
  return total(half) / Math.sqrt(half.length);
};

describe("the calibration", () => {
  test("equals Algorithms 2 and 3 written out, with ties and failed splits", () => {
    const largest = (values) => Math.max(...values);
    for (let seed = 0; seed < 30; seed++) {
      const random = new Random(seed);
      const entry = () => (random.uniform() < 0.2 ? null : Math.round(4 * random.normal()));
      const matrix = random.vector(25, () => random.vector(3, entry));
      const observed = random.vector(3, () => random.normal(0.5));
      const pValue = (aggregate) => multiSplitMatrixTest(observed, matrix, { aggregate, ties: "average" }).pValue;
      expect(pValue("mean")).toBe(adaptivePValue(observed, matrix, [average]));
      expect(pValue(["mean", largest])).toBe(adaptivePValue(observed, matrix, [average, largest]));
    }
  });

  test("random ranks give the null law exactly, and a missing entry stays missing", () => {
    const { values } = rankTransform(
      [
        [1, 1],
        [null, 1],
        [0, 1],
      ],
      { nullLaw: "uniform" },
    );
    expect([values[1][0], values[2][0]]).toEqual([null, 0.1]);
    expect(values.flat().filter(Boolean).sort()).toEqual([0.1, 0.3, 0.5, 0.7, 0.9]);
  });

  test("the lower tail mirrors the upper", () => {
    const [matrix] = normalMatrices(new Random(1), 2, 40);
    const upper = multiSplitMatrixTest([1, 0.4], matrix, { aggregate: "max" });
    const lower = multiSplitMatrixTest(
      [-1, -0.4],
      matrix.map((row) => row.map((v) => -v)),
      { aggregate: "min", tail: "lower" },
    );
    expectClose([lower.pValue, -lower.criticalValue], [upper.pValue, upper.criticalValue]);
  });

  test("each shuffle is dealt into subsamples that do not overlap", () => {
    const { indices } = subsampleIndices(23, { subsampleSize: 5, repeats: 2 });
    expect([indices.slice(0, 4), indices.slice(4)].map((deal) => new Set(deal.flat()).size)).toEqual([20, 20]);
    expect(indices[0]).not.toEqual(indices[4]);
  });
});

describe("a test passed as a function", () => {
  const [values] = normalSamples(new Random(3), 100);

  test("runs on the data and on the subsamples, each time with its own list and stream", () => {
    const calls = [];
    const record = (rows, random) => calls.push([rows.splice(0).map(({ id }) => id), random.uniform()]);
    multiSplitTest(
      upTo(30).map((id) => ({ id })),
      record,
      { splits: 2, repeats: 2, seed: 9 },
    );
    const { indices } = subsampleIndices(30, { repeats: 2, seed: 9 });
    expect(calls.map(([ids]) => ids)).toEqual([upTo(30), ...indices].flatMap((rows) => [rows, rows]));
    expect(new Set(calls.map(([, draw]) => draw)).size).toBe(calls.length);
  });

  test("holds its level, and gains power over one split", () => {
    const study = (shift) =>
      simulate({
        replicates: 300,
        draw: (random) => random.vector(100, () => random.normal(shift)),
        tests: {
          one: (x, random) => multiSplitTest(x, halfSum, { splits: 1, seed: random.seed() }),
          many: (x, random) => multiSplitTest(x, halfSum, { splits: 6, repeats: 15, seed: random.seed() }),
        },
      }).tests;
    expect(Math.abs(study(0).many.rate - 0.05)).toBeLessThan(3 * Math.sqrt((0.05 * 0.95) / 300));
    const { one, many } = study(0.22);
    expect(many.rate).toBeGreaterThan(one.rate + 0.08);
  });

  test("one split refers to the null law", () => {
    const single = (value, options) => multiSplitTest(values, () => value, { splits: 1, ...options }).pValue;
    expectClose(
      [single(2), single(2, { tail: "lower" }), single(-2, { tail: "both" }), single(0.3, { nullLaw: "uniform" })],
      [normal.sf(2), normal.cdf(2), 2 * normal.sf(2), 0.3],
    );
  });

  test("warns of failed splits, of a p-value of 0, and of p-values taken for z-scores", () => {
    const warnings = (statistic) => multiSplitTest(values, statistic, { splits: 8, repeats: 5 }).warnings.join(" ");
    expect(warnings((_, random) => (random.integer(4) ? random.normal() : null))).toMatch(/gave no value/);
    expect(warnings((_, random) => random.normal(9))).toMatch(/below 1\/20/);
    expect(warnings((_, random) => random.uniform())).toMatch(/set nullLaw/);
  });

  test.each([
    [() => ({ pValue: 0.2 }), {}, /returned an object/],
    [() => Infinity, {}, /finite z-score/],
    [() => 1.5, { nullLaw: "uniform" }, /not a p-value/],
    [() => NaN, {}, /No split of the data/],
    [(rows) => (rows.length === 100 ? 1 : null), { repeats: 2 }, /any subsample/],
    [halfSum, { nullLaw: "uniform", tail: "both" }, /for z-scores/],
    [halfSum, { aggregate: ["mean", "mode"] }, /"mode"/],
    [halfSum, { aggregate: () => NaN, repeats: 2 }, /finite number/],
    [halfSum, { subsampleSize: 51 }, /from 4 to 50/],
    [halfSum, { splits: 1e6 }, /limit.*Lower splits/],
  ])("is refused with a cause: %#", (statistic, options, message) => {
    expect(() => multiSplitTest(values, statistic, options)).toThrow(message);
  });
});

test.each([
  [{ partA: [0, 0, 1] }, /row 0 twice/],
  [{ partA: [20] }, /from 0 to 19/],
  [{ partA: [0, 1], splits: 5 }, /fixes one split/],
  [{ partA: upTo(19) }, /19 and 1 rows/],
  [{ testFraction: 0.25 }, /from 8 to 10/],
])("a split that cannot be made is refused: %j", (options, message) => {
  expect(() => splitMeanTest(normalMatrices(new Random(1), 2, 20)[0], options)).toThrow(message);
});

test("non-replication has its closed forms", () => {
  const { power, nonReplication } = gaussianSplitPower(0.4, 0, { splits: 9 });
  expectClose(nonReplication, 2 * power * (1 - power));
  // At the critical value it is the chance that two normal variables differ in sign.
  for (const splits of [1, 50, 1e6]) {
    const { criticalValue } = gaussianSplitPower(0, 0.3, { splits });
    const expected = Math.acos(0.3 / (0.3 + 0.7 / splits)) / Math.PI;
    expectClose(gaussianSplitPower(criticalValue, 0.3, { splits }).nonReplication, expected, { rel: 1e-7 });
  }
});

test("the conservative rules follow their definitions", () => {
  const merged = ["arithmetic", "geometric", "bonferroni"].map(
    (method) => mergePValues([0.01, 0.04], { method }).pValue,
  );
  expectClose(merged, [0.05, 0.02 * Math.E, 0.02]);
  expect([mergePValues([0.9, 0.8]).pValue, mergePValues([0, 0.5], { method: "geometric" }).pValue]).toEqual([1, 0]);
  expect(() => mergePValues([0.2, 2])).toThrow(/holds 2/);
  expect(conservativeAverageTest([1, 2]).warnings).toHaveLength(1);
});
