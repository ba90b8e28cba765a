import { describe, expect, test } from "vitest";
import { preferenceTest, Random, twoSamplePageTest, twoSamplePreferenceTest } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { overRelabellings, pageSum, preferenceExcess, rowRanks, total } from "./twins.js";

const grid = (random, n, k, draw) => random.vector(n, () => random.vector(k, draw));
const meanSquare = (values) => total(values.map((v) => v * v)) / values.length;

describe("preferenceTest", () => {
  test.each(["linear", "quadratic", "normal", "sign", "gamma"])("exact tails count all tosses: %s", (scores) => {
    const choices = [
      [1, 0, 1, 1],
      [1, null, 0, 0],
      [0, 1, null, 1],
    ];
    for (const normalize of [false, true]) {
      const run = (alternative) => preferenceTest(choices, { scores, normalize, method: "exact", alternative });
      const { sum, scores: weights } = run("less").details;
      const cells = choices.flatMap((row) => weights.filter((_, j) => row[j] !== null));
      const sums = cells.reduce((all, weight) => all.flatMap((s) => [s, s + weight]), [0]);
      expectClose(run("greater").pValue, sums.filter((s) => s >= sum - 1e-9).length / sums.length);
      expectClose(run("less").pValue, sums.filter((s) => s <= sum + 1e-9).length / sums.length);
    }
  });

  test("keeps a tiny exact tail accurate", () => {
    expectClose(preferenceTest(Array(40).fill([1, 1, 1]), { method: "exact" }).pValue, 2 ** -119);
  });

  test("refuses what it cannot do", () => {
    expect(() => preferenceTest([[1, 2]])).toThrow(/row 0, column 1 is 2/);
    expect(() => preferenceTest([[1, 0]], { scores: [1] })).toThrow(/2 occasions/);
    expect(() => preferenceTest([[1, 0]], { scores: [3, 3], normalize: true })).toThrow(/all equal/);
    expect(() => preferenceTest([[1, 0]], { method: "exact", observedProbability: 0.5 })).toThrow(/asymptotic/);
    expect(() => preferenceTest(Array(30000).fill([1, 0]), { method: "exact" })).toThrow(/limit.*asymptotic/);
  });
});

describe("twoSamplePreferenceTest", () => {
  test.each([1, 2, 3])("counts pairs, and has the variance of all relabellings: seed %i", (seed) => {
    const random = new Random(seed);
    const [x, y] = [4, 5].map((n) => grid(random, n, 3, () => random.integer(4)));
    const { variance, scores } = twoSamplePreferenceTest(x, y, { variance: "permutation" }).details;
    expectClose(variance, meanSquare(overRelabellings(x, y, (a, b) => preferenceExcess(a, b, scores))));
    x[seed][0] = y[0][1] = null;
    const { sum, expected } = twoSamplePreferenceTest(x, y).details;
    expectClose(sum - expected, preferenceExcess(x, y, scores));
  });

  test("skips an occasion that one group missed", () => {
    const result = twoSamplePreferenceTest(
      [
        [1, null],
        [2, null],
      ],
      [
        [3, 1],
        [4, 2],
      ],
    );
    expect(result.details.effects).toEqual([1, null]);
    expectClose(result.statistic, 2 / Math.sqrt(5 / 3));
  });

  test("warns of correlated occasions, and of a sum that cannot vary", () => {
    const [x, y] = [
      [1, 2, 3],
      [4, 5, 6],
    ].map((group) => group.map((v) => [v, v, v, v]));
    expect(twoSamplePreferenceTest(x, y).warnings[0]).toMatch(/correlated/);
    const flat = twoSamplePreferenceTest(x, y, { variance: "permutation", scores: "quadratic", normalize: true });
    expect(flat).toMatchObject({ statistic: 0, pValue: 1, warnings: [expect.stringMatching(/no variance/)] });
  });
});

describe("twoSamplePageTest", () => {
  test.each([1, 2, 3, 4])("equals ranking within every pair of subjects: seed %i", (seed) => {
    const random = new Random(seed);
    const [x, y] = [4, 5].map((n) => grid(random, n, seed + 1, () => random.integer(6)));
    // Tenths tie in decimal but not in binary, and an offset must not tie what differs.
    const decimal = (rows) => rows.map((row) => row.map((v) => 1e9 + v / 10));
    const { pValue, details } = twoSamplePageTest(decimal(x), decimal(y), { method: "exact", alternative: "greater" });
    const ranks = x.flatMap((r) => y.map((s) => rowRanks(r, s)));
    expect(details.rankSums).toEqual(details.scores.map((_, j) => total(ranks.map((row) => row[j]))));
    const sums = overRelabellings(x, y, (a, b) => pageSum(a, b, details.scores));
    expectClose(details.variance, meanSquare(sums));
    expectClose(pValue, sums.filter((s) => s >= pageSum(x, y, details.scores) - 1e-9).length / sums.length);
  });

  test("has the theorem's variance when the errors are independent", () => {
    const random = new Random(1);
    const [x, y] = [5000, 5000].map((n) => grid(random, n, 5, () => random.normal()));
    const [theory, estimate] = ["independent", "empirical"].map((variance) => twoSamplePageTest(x, y, { variance }));
    // Four standard errors of a variance from 10,000 subjects.
    expectClose(estimate.details.variance, theory.details.variance, { rel: 4 * Math.sqrt(2 / 10000) });
  });

  test("answers parallel subjects, and refuses too much work", () => {
    expect(
      twoSamplePageTest(
        [[1, 2, 4]],
        [
          [2, 3, 5],
          [0, 1, 3],
        ],
      ),
    ).toMatchObject({ statistic: 0, pValue: 1 });
    const wide = [Array(20000).fill(0)];
    expect(() => twoSamplePageTest(wide, wide)).toThrow(/limit/);
    const tall = Array.from({ length: 30 }, (_, i) => [0, i]);
    expect(() => twoSamplePageTest(tall, tall, { method: "exact" })).toThrow(/limit/);
  });
});
