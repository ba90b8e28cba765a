import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  adjustedPower,
  bootstrapAnovaTest,
  bootstrapContrastTest,
  bootstrapFactorialTest,
} from "../../../../src/index.js";
import {
  bootstrapMannWhitneyTest,
  bootstrapMeanTest,
  flignerPolicelloTest,
  medianTest,
} from "../../../../src/index.js";
import { pValueUniformityTest, Random, wmwEdgeworthTest, wmwTest } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { average, differences, middle, pValueOf, resamplesOf, tenths } from "../resamples.js";
import { contrastOf, mannWhitney, medianQ, oneWay, twoMeans, twoWay } from "./twins.js";

const draws = { resamples: 40, seed: 3 };
const sample = fc.array(fc.integer({ min: 0, max: 9 }), { minLength: 2, maxLength: 6 });
const alternatives = fc.constantFrom("two-sided", "less", "greater");
const centred = (groups, centre = average) => groups.map((group) => group.map((v) => v - centre(group)));

function forGroups(minLength, maxLength, property) {
  const groups = fc.array(sample, { minLength, maxLength }).filter((all) => new Set(all[0]).size > 1);
  fc.assert(fc.property(groups, alternatives, property), { seed: 1, numRuns: 60 });
}

function expectLiteral(result, statistic, groups, aligned, alternative) {
  const observed = statistic(groups);
  if (result.statisticName !== "U") expectClose(result.statistic, observed, { abs: 1e-12 });
  expect(result.pValue).toBe(pValueOf(observed, resamplesOf(aligned, draws).map(statistic), alternative));
}

// The twins get whole numbers, in which ties are exact, and the library gets tenths, in which they are not.
describe("on the same resamples, the p-value equals the literal one", () => {
  test.each(Object.keys(twoMeans))("for two means, with %s", (statistic) => {
    forGroups(2, 2, (groups, alternative) => {
      const given = statistic === "difference" ? groups : groups.map(tenths);
      const result = bootstrapMeanTest(...given, { statistic, alternative, ...draws });
      expectLiteral(result, twoMeans[statistic], groups, centred(groups), alternative);
    });
  });

  test.each(Object.keys(oneWay))("for several means, with %s", (statistic) => {
    forGroups(2, 4, (groups) => {
      const result = bootstrapAnovaTest(groups.map(tenths), { statistic, ...draws });
      expectLiteral(result, oneWay[statistic], groups, centred(groups));
    });
  });

  test("for a contrast", () => {
    const contrast = [2, 0, -0.5];
    forGroups(3, 3, (groups, alternative) => {
      const result = bootstrapContrastTest(groups.map(tenths), { contrast, alternative, ...draws });
      expectLiteral(result, (all) => contrastOf(all, contrast), groups, centred(groups), alternative);
    });
  });

  test.each(["unweighted", "weighted", "welch"])("for a 3 by 4 design, with %s", (statistic) => {
    const random = new Random(5);
    const cells = random.vector(12, (_, c) => random.vector(4 + random.integer(6), () => random.normal(0, 1 + c)));
    for (const effect of statistic === "welch" ? [[0], [1]] : [[0], [1], [0, 1]]) {
      const result = bootstrapFactorialTest(cells, { levels: [3, 4], effect, statistic, ...draws });
      expectLiteral(result, (all) => twoWay(all, [3, 4], effect, statistic), cells, centred(cells));
    }
  });

  test.each(Object.keys(mannWhitney))("for the Mann-Whitney parameter, with %s", (statistic) => {
    forGroups(2, 2, (groups, alternative) => {
      const [x, y] = groups.map((group) => group.toSorted((a, b) => a - b));
      const result = bootstrapMannWhitneyTest(tenths(x), tenths(y), { statistic, alternative, ...draws });
      const shift = middle(differences(x, y));
      expectLiteral(result, mannWhitney[statistic], groups, [x, y.map((v) => v + shift)], alternative);
    });
  });

  test("for medians", () => {
    forGroups(2, 4, (groups) => {
      expectLiteral(medianTest(groups.map(tenths), draws), medianQ, groups, centred(groups, middle));
    });
  });
});

describe("factorial designs", () => {
  test("one factor at two levels is Welch's t squared, even where resamples are constant", () => {
    const groups = [
      [0.1, 0.3],
      [0.2, 0.4, 0.9],
    ];
    const { statistic, pValue } = bootstrapMeanTest(...groups);
    for (const kind of ["unweighted", "weighted", "welch"]) {
      const result = bootstrapFactorialTest(groups, { levels: [2], effect: [0], statistic: kind });
      expectClose([result.statistic, result.pValue], [statistic ** 2, pValue]);
    }
  });

  test("Welch's weights need a main effect and some spread at every level", () => {
    const cells = [
      [1, 1],
      [2, 2],
      [1, 3],
      [2, 5],
    ];
    const run = (effect) => () => bootstrapFactorialTest(cells, { levels: [2, 2], effect, statistic: "welch" });
    expect(run([0, 1])).toThrow(/main effects only/);
    expect(run([0])).toThrow(/level 0 is constant/);
  });
});

describe("degenerate input", () => {
  const [low, high] = [
    [1, 2, 3, 4, 5],
    [6, 7, 8, 9, 12],
  ];

  test("separated samples give an infinite statistic and point to U", () => {
    for (const result of [flignerPolicelloTest(low, high), bootstrapMannWhitneyTest(low, high, draws)]) {
      expect(result.statistic).toBe(Infinity);
      expect(result.warnings.join()).toMatch(/do not overlap.*"u"/);
    }
  });

  test("equal values give a p-value of 1 in the rank tests, and an error in the tests of means", () => {
    const same = [
      [2, 2, 2],
      [2, 2],
    ];
    for (const result of [flignerPolicelloTest(...same), bootstrapMannWhitneyTest(...same), medianTest(same)]) {
      expect(result.pValue).toBe(1);
    }
    expect(() => bootstrapMeanTest(...same)).toThrow(/constant/);
    expect(() => bootstrapContrastTest([...same, low], { contrast: [1, -1, 0] })).toThrow(
      /in the contrast is constant/,
    );
  });

  test("a wild value or a large offset does not blur the other ranks", () => {
    const [x, y] = [
      [0.011, 0.025, 0.032, 0.047],
      [0.02, 0.031, 0.058, 0.066, 0.07],
    ];
    const run = (top, offset) =>
      bootstrapMannWhitneyTest(...[[...x, top], y].map((group) => group.map((v) => v + offset))).pValue;
    expect([run(1e15, 0), run(1, 1e9)]).toEqual([run(1, 0), run(1, 0)]);
  });

  test("small groups and unstudentised statistics warn", () => {
    expect(bootstrapMeanTest(low, high, draws).warnings).toEqual([]);
    expect(bootstrapMeanTest(low.slice(1), high, draws).warnings.join()).toMatch(/fewer than 5/);
    expect(bootstrapMeanTest(low, high, { statistic: "difference", ...draws }).warnings.join()).toMatch(/too often/);
  });

  test("a contrast must fit the groups, and work is limited", () => {
    expect(() => bootstrapContrastTest([low, high], { contrast: [1] })).toThrow(/1 coefficient for 2 groups/);
    expect(() => bootstrapContrastTest([low, high], { contrast: [0, 0] })).toThrow(/all zeros/);
    expect(() => bootstrapMeanTest(Array(2000).fill(1), high, { resamples: 1e7 })).toThrow(/fewer resamples/);
  });
});

test("the Edgeworth approximation is within 0.00015 of the exact law at 16 and 8", () => {
  const x = Array.from({ length: 16 }, (_, i) => i);
  for (let shift = -4; shift <= 12; shift++) {
    const y = Array.from({ length: 8 }, (_, j) => shift + 0.05 + 1.1 * j);
    for (const alternative of ["less", "greater"]) {
      const exact = wmwTest(x, y, { alternative, method: "exact", interval: false }).pValue;
      expectClose(wmwEdgeworthTest(x, y, { alternative }).pValue, exact, { abs: 0.00015 });
    }
  }
});

describe("the study tools", () => {
  test("a conservative test gains power from later bins, empty ones included", () => {
    const result = adjustedPower([1, 0, 2, 0, 0, 8], [30, 10, 10, 5, 5, 20], { replications: 100 });
    expectClose(Object.values(result), [0.03, 0.6, 0.65]);
  });

  test("refuse bins that cannot give the answer", () => {
    const ones = [1, 1, 1, 1, 1];
    expect(() => adjustedPower(ones, ones, { replications: 1000 })).toThrow(/never reach/);
    expect(() => adjustedPower(ones, ones, { replications: 4 })).toThrow(/adds up to 5/);
    expect(() => adjustedPower(ones, ones, { replications: 100, alpha: 0.025 })).toThrow(/whole number of bins/);
    expect(() => pValueUniformityTest(ones, { binWidth: 0.25 })).toThrow(/no room/);
  });
});
