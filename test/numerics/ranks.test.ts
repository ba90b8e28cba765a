import fc from "fast-check";
import { expect, test } from "vitest";
import { medianDifference, orderedDifference } from "../../src/numerics/pairwise-differences.js";
import { blockSizes, mannWhitneyCount, midranks, placements, tieBlocks, tieFactor } from "../../src/numerics/ranks.js";
import { median, sorted, sum } from "../../src/numerics/summary.js";
import { expectClose } from "../support/close.js";

const tenths = fc.integer({ min: -20, max: 20 }).map((k) => k / 10);
const sample = fc.array(tenths, { minLength: 1, maxLength: 25, size: "max" });
const forSamples = (property) => fc.assert(fc.property(sample, sample, property), { seed: 1, numRuns: 200 });
const below = (value, others) => sum(others.map((other) => (other < value ? 1 : other === value ? 0.5 : 0)));

test("ranks, placements and U equal their definitions", () => {
  forSamples((x, y) => {
    expect([...midranks(x)]).toEqual(x.map((value) => below(value, x) + 0.5));
    const placed = placements(x, y);
    expect([[...placed.x], [...placed.y]]).toEqual([
      x.map((value) => below(value, y)),
      y.map((value) => below(value, x)),
    ]);
    expect(mannWhitneyCount(tieBlocks(x, y))).toBe(sum(y.map((value) => below(value, x))));
  });
});

test("the tie factor equals its definition", () => {
  forSamples((x, y) => {
    const pooled = [...x, ...y];
    const sizes = [...new Set(pooled)].map((value) => pooled.filter((other) => other === value).length);
    const literal = 1 - sum(sizes.map((d) => d ** 3 - d)) / (pooled.length ** 3 - pooled.length);
    expectClose(tieFactor(blockSizes(tieBlocks(x, y))), literal);
  });
});

test("the two zeros tie, and infinities are ranked", () => {
  expect([...midranks([0, Infinity, -0, -Infinity])]).toEqual([2.5, 4, 2.5, 1]);
});

test("selection among the differences equals sorting them", () => {
  forSamples((x, y) => {
    const all = sorted(x.flatMap((a) => y.map((b) => a - b)));
    const selected = all.map((_, k) => orderedDifference(sorted(x), sorted(y), k + 1));
    expect(selected).toEqual(all);
    expectClose(medianDifference(sorted(x), sorted(y)), median(all), { abs: 1e-15 });
  });
});
