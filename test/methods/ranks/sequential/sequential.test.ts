import { describe, expect, test } from "vitest";
import { brunnerMunzelTest, groupSequentialBoundaries, groupSequentialRankTest } from "../../../../src/index.js";
import { groupSequentialRankPower, groupSequentialRankSampleSize, Random, wmwTest } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { literalCrossing, literalLook, literalWmwInformation } from "./twins.js";

const draw = (random, size, mean = 0, grid = 1) => random.vector(size, () => Math.round(grid * random.normal(mean)));
const upTo = (size, from = 0) => Array.from({ length: size }, (_, i) => from + i);

describe("one look", () => {
  test("equals the formulas in midranks, with and without ties", () => {
    const random = new Random(1);
    for (let run = 0; run < 20; run++) {
      const grid = run % 2 ? 1 : 1e6;
      const [x, y] = [draw(random, 8 + run, 0, grid), draw(random, 30 - run, 0.3, grid)];
      const literal = literalLook(x, y);
      const { estimate, df } = brunnerMunzelTest(x, y);
      expectClose([estimate, df], [literal.estimate, literal.df]);
      for (const [name, information] of Object.entries(literal.information)) {
        const result = groupSequentialRankTest(x, y, { looks: [[x.length, y.length]], test: name });
        expectClose(result.details.stages[0].information, information);
        expectClose(result.pValue, result.details.stages[0].pValue);
      }
    }
  });

  test("gives separated samples the answer of the exact Wilcoxon-Mann-Whitney test", () => {
    for (const [low, high] of [
      [upTo(2), upTo(3, 9)],
      [upTo(12), upTo(5, 20)],
      [
        [0, 0, 0, 1],
        [2, 2, 2],
      ],
    ]) {
      for (const [x, y] of [
        [low, high],
        [high, low],
      ]) {
        for (const alternative of ["two-sided", "less", "greater"]) {
          for (const nullValue of [0.5, 0.8]) {
            const options = { alternative, nullValue, confLevel: 0.9 };
            const [ours, exact] = [brunnerMunzelTest(x, y, options), wmwTest(x, y, { ...options, method: "exact" })];
            expectClose([ours.pValue, ...ours.confInt], [exact.pValue, ...exact.confInt], { rel: 1e-8 });
            expect(ours.warnings.join()).toMatch(/do not overlap/);
            expect(ours.df).toBeUndefined();
          }
        }
      }
    }
  });

  test("takes one constant sample in its stride, and warns of small ones", () => {
    const result = brunnerMunzelTest([2, 2, 2], [1, 2, 3, 4]);
    expect([result.details.varianceX, result.df]).toEqual([0, 3]);
    expect(result.warnings.join()).toMatch(/fewer than 10/);
  });
});

describe("boundaries", () => {
  test.each([
    [[0.2, 0.55, 0.8], "pocock"],
    [[0.5, 0.501, 1], "obrien-fleming"],
    [[0.05, 0.051, 0.052], "obrien-fleming"],
  ])("at %j spend what the %s function allows", (fractions, spending) => {
    const { criticalValues, cumulativeAlpha } = groupSequentialBoundaries(fractions, { spending, alpha: 0.05 });
    for (const k of [1, 2]) {
      const crossing = literalCrossing(fractions.slice(0, k + 1), criticalValues);
      expectClose(crossing, cumulativeAlpha[k] - cumulativeAlpha[k - 1], { rel: 1e-8 });
    }
  });

  test("cannot stop where the amount to spend underflows", () => {
    const { criticalValues, stageLevels } = groupSequentialBoundaries([0.001, 1]);
    expect(criticalValues[0]).toBe(Infinity);
    expectClose(stageLevels, [0, 0.025]);
  });

  test.each([
    [[0.5, 0.5], /rise/],
    [[0, 1], /positive/],
    [[50, 100], /at most 1/],
    [[0.5, 0.50001], /apart/],
  ])("refuse %j", (fractions, message) => expect(() => groupSequentialBoundaries(fractions)).toThrow(message));
});

describe("monitoring", () => {
  const looks = [
    [20, 15],
    [40, 30],
    [60, 45],
  ];
  const trial = (seed) => {
    const random = new Random(seed);
    return [draw(random, 60), draw(random, 45, 0.45)];
  };
  const [x, y] = trial(1);

  test("has a p-value and an interval that agree with its verdict, in both directions", () => {
    const verdicts = new Set();
    for (let seed = 1; seed <= 40; seed++) {
      const [first, second] = trial(seed);
      const result = groupSequentialRankTest(first, second, { looks, spending: "pocock" });
      verdicts.add(`${result.details.looksUsed} ${result.details.rejected}`);
      expect(result.pValue <= 0.025).toBe(result.details.rejected);
      expect(result.confInt[0] > 0.5).toBe(result.details.rejected);
      const options = { looks: looks.map(([m, n]) => [n, m]), spending: "pocock", alternative: "less" };
      const mirrored = groupSequentialRankTest(second, first, options);
      expectClose([mirrored.pValue, -mirrored.statistic], [result.pValue, result.statistic], { abs: 1e-12 });
    }
    expect(verdicts.size).toBe(4);
  });

  test("never revises an earlier look", () => {
    const { stages } = groupSequentialRankTest(x, y, { looks, maxInformation: 400 }).details;
    const interim = groupSequentialRankTest(x, y, { looks: looks.slice(0, 2), maxInformation: 400, final: false });
    expect(interim.details.stages).toEqual(stages.slice(0, 2));
  });

  test("counts missing values as rows", () => {
    const padded = groupSequentialRankTest([null, ...x], y, { looks: looks.map(([m, n]) => [m + 1, n]) });
    expect(padded.details).toEqual(groupSequentialRankTest(x, y, { looks }).details);
    expect(padded.warnings).toEqual(["Dropped 1 missing value from x."]);
  });

  test("ends when the information reaches the plan", () => {
    const result = groupSequentialRankTest(x, y, { looks, maxInformation: 150, final: false });
    expect(result.details.stages.map(({ fraction }) => fraction === 1)).toEqual([false, true]);
    expect(result.pValue).not.toBeNull();
    expect(result.warnings.join()).toMatch(/Dropped 1 later look/);
  });

  test("spends by sample size when the information falls", () => {
    const result = groupSequentialRankTest([1, 2, 3, 5, 20], [4, 6, 7, 8, 0], {
      looks: [
        [4, 4],
        [5, 5],
      ],
    });
    expectClose(result.details.stages[0].fraction, 0.8);
    expect(result.warnings.join()).toMatch(/did not rise/);
  });

  test.each(["wmw", "log-win-odds"])("does not reject equal values with %s", (name) => {
    const result = groupSequentialRankTest([1, 1, 1, 1], [1, 1, 1, 1], {
      looks: [
        [2, 2],
        [4, 4],
      ],
      test: name,
    });
    expectClose([result.pValue, result.details.stages[0].fraction], [1, 4 / 5 / (16 / 9)]);
  });

  test.each([
    [{ looks: [20, 15] }, /pair of whole numbers/],
    [
      {
        looks: [
          [20, 15],
          [19, 30],
        ],
      },
      /cumulative/,
    ],
    [{ looks: [[61, 45]] }, /x has 60 rows/],
    [{ looks: [[1, 5]] }, /at least 2/],
    [{ looks, final: false }, /needs maxInformation/],
  ])("refuses %j", (options, message) => expect(() => groupSequentialRankTest(x, y, options)).toThrow(message));
});

describe("planning", () => {
  const [x, y] = [
    [0.5, 0.3, 0.2],
    [0.3, 0.4, 0.3],
  ];

  test("uses the information of equation 4 for the Wilcoxon-Mann-Whitney test", () => {
    const { information } = groupSequentialRankPower(x, y, { totals: [40, 100], allocation: 0.25, test: "wmw" });
    const mixture = x.map((share, k) => 0.25 * share + 0.75 * y[k]);
    expectClose(information, [literalWmwInformation(mixture, 10, 30), literalWmwInformation(mixture, 25, 75)]);
  });

  test("has power alpha without an effect, and 1 with a huge trial", () => {
    expectClose(groupSequentialRankPower(x, x, { totals: [30, 70, 100] }).power, 0.025);
    expectClose(groupSequentialRankPower(x, y, { totals: [1e6, 2e6] }).cumulativePower, [1, 1]);
  });

  test("finds the least design", () => {
    const { totals, power } = groupSequentialRankSampleSize(x, y, { power: 0.9, looks: 3, ratio: [1, 2] });
    const smaller = totals.map((size, k) => size - 3 * (k + 1));
    expect(power).toBeGreaterThanOrEqual(0.9);
    expect(groupSequentialRankPower(x, y, { totals: smaller, allocation: 1 / 3 }).power).toBeLessThan(0.9);
  });

  test.each([
    [y, x, {}, /exchange the arms/],
    [x, x, {}, /above 1\/2/],
    [[0.1, 0.2, 0], [0, 0, 1], {}, /do not overlap/],
    [x, [0.5, 0.5], {}, /same categories/],
    [x, [-1, 1, 1], {}, /none negative/],
    [x, y, { ratio: [1.5, 1] }, /whole numbers/],
    [[0.5, 0.5], [0.5 - 1e-9, 0.5 + 1e-9], {}, /Patients needed/],
  ])("refuses %j against %j with %j", (first, second, options, message) => {
    expect(() => groupSequentialRankSampleSize(first, second, options)).toThrow(message);
  });
});
