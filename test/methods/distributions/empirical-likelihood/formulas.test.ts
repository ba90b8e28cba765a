import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as library from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups } from "../../mean-vectors/literal.js";
import { literalSmooth, literalStatistic, planeDirections, project, spaceDirections } from "./twins.js";

const { biswasGhoshTest, dbelSequentialTest, dbelStatistic, dbelTest, smoothProjectionTest } = library;
const points = (largest) =>
  fc.array(fc.array(fc.integer({ min: 0, max: largest }), { minLength: 2, maxLength: 2 }), {
    minLength: 2,
    maxLength: 11,
  });
const best = (x, y, directions, score) =>
  directions.reduce((most, u) => Math.max(most, score(project(x, u), project(y, u))), -Infinity);

describe.each([3, 1000])("on a grid of whole numbers up to %i", (largest) => {
  const holds = (check) => fc.assert(fc.property(points(largest), points(largest), check), { seed: 17, numRuns: 60 });

  test.each(["index", "pooled"])("the sweep finds the best direction, with ties by %s", (ties) =>
    holds((x, y) => {
      const { statistic, windows } = dbelStatistic(x, y, { ties });
      const literal = (a, b) => literalStatistic(a, b, windows, ties);
      expectClose(statistic, best(x, y, planeDirections([...x, ...y]), literal), { abs: 1e-9 });
    }),
  );

  test("the smooth statistic is the largest over directions", () =>
    holds((...samples) => {
      const [x, y] = samples.sort((a, b) => b.length - a.length);
      const literal = best(x, y, planeDirections([...x, ...y]), literalSmooth);
      expectClose(smoothProjectionTest(x, y, { resamples: 1 }).statistic, literal, { abs: 1e-9 });
    }));
});

test.each([1, 2, 3])("in three variables the exact search visits every cell (sample %i)", (seed) => {
  const [x, y] = drawGroups(seed, 3, 5, 4);
  const { statistic, windows, direction } = dbelStatistic(x, y);
  const literal = (a, b) => literalStatistic(a, b, windows);
  expectClose(statistic, best(x, y, spaceDirections(x, y), literal));
  expectClose(statistic, best(x, y, [direction], literal));
  expect(dbelStatistic(x, y, { search: "random" }).statistic).toBeLessThanOrEqual(statistic + 1e-9);
});

test("halves round to even, as in the paper's tables", () => {
  const [x, y] = drawGroups(1, 1, 25, 15);
  expect(dbelStatistic(x, y).windows).toEqual([
    [7, 12],
    [5, 8],
  ]);
  expect(dbelStatistic(x, y, { windowRule: "outer" }).windows).toEqual([
    [6, 13],
    [5, 8],
  ]);
});

test.each([
  ["dbelTest", (x, y, options) => dbelTest(x, y, { calibration: "permutation", ...options })],
  ["biswasGhoshTest", biswasGhoshTest],
])("the permutation p-value of %s counts every split", (_, run) => {
  const [x, y] = drawGroups(4, 2, 5, 3);
  const rows = [...x, ...y];
  const splits = Array.from({ length: 256 }, (_, bits) =>
    [0, 1].map((side) => rows.filter((_, i) => ((bits >> i) & 1) === side)),
  );
  const statistics = splits
    .filter(([first]) => first.length === 5)
    .map((split) => run(...split, { resamples: 1 }).statistic);
  const { statistic, pValue } = run(x, y);
  expectClose(pValue, statistics.filter((value) => value >= statistic - 1e-9).length / 56);
});

describe("the sequential test", () => {
  const [x, y] = drawGroups(2, 2, 12, 12);
  const design = { groupSize: 5, looks: 3 };

  test("stops at the first look that reaches the boundary", () => {
    const first = dbelStatistic(x.slice(0, 5), y.slice(0, 5)).statistic;
    const { details } = dbelSequentialTest(x, y, { ...design, criticalValue: first });
    expect(details).toEqual({ statistics: [first], looksUsed: 1, rejected: true });
  });

  test("says when the trial is unfinished", () => {
    const { warnings } = dbelSequentialTest(x, y, { ...design, criticalValue: 100 });
    expect(warnings.join()).toMatch(/2 looks of 3/);
  });
});

test("a search that would explode is refused, and ties are warned of", () => {
  expect(() => dbelStatistic(...drawGroups(1, 5, 30, 30), { search: "exact" })).toThrow(/search: "random"/);
  expect(() => dbelStatistic(...drawGroups(1, 2, 3000, 3000))).toThrow(/search: "random"/);
  expect(dbelTest([1, 2, 2, 3, 5], [2, 4, 6, 7, 8]).warnings.join()).toMatch(/ties.*permutation/);
});
