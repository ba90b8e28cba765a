import { inspect } from "node:util";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { normal } from "../../src/numerics/distributions/index.js";
import { TwosampleError } from "../../src/numerics/error.js";
import { setProgressListener } from "../../src/numerics/progress.js";
import { mergeSimulations, powerCurve, Random, replicate, simulate } from "../../src/simulation/index.js";

const zTest = (z) => ({ pValue: normal.sf(z), confInt: [z - 1, z + 2] });
const fragile = (z) => {
  if (z > 1) throw new TwosampleError(`Too large: ${z.toFixed(1)}`);
  return z < -1 ? NaN : z > 0;
};
const study = {
  replicates: 400,
  seed: 3,
  draw: (random) => random.normal(),
  tests: { z: zTest, fragile, coin: (_, random) => random.uniform() },
  truth: 0,
};

function expectNear(rate, expected, replicates) {
  expect(Math.abs(rate - expected)).toBeLessThan(4 * Math.sqrt((expected * (1 - expected)) / replicates));
}

describe("simulate", () => {
  test("finds a known size and coverage", () => {
    const { z } = simulate({ ...study, replicates: 20_000, alpha: 0.1 }).tests;
    expectNear(z.rate, 0.1, 20_000);
    expect(z.standardError).toBeCloseTo(Math.sqrt(0.09 / 20_000), 3);
    expectNear(z.coverage.rate, normal.cdf(1) - normal.cdf(-2), 20_000);
    expectNear(z.coverage.missedBelow, normal.cdf(-2), 20_000);
    expectNear(z.coverage.missedAbove, normal.sf(1), 20_000);
  });

  test("counts errors and NaN as failures, on the streams that replicate uses", () => {
    const draws = replicate({ replicates: 400, seed: 3 }, study.draw);
    expect(draws[17]).toBe(new Random(3, 17).normal());
    const result = simulate(study);
    const failures = draws.filter((z) => Math.abs(z) > 1).length;
    const count = draws.filter((z) => z > 0 && z <= 1).length;
    expect(result.tests.fragile).toMatchObject({ failures, count, rate: count / (400 - failures) });
    expect(result.tests.fragile.failureMessages).toContain("The p-value is NaN.");
    expect(inspect(result)).toContain(`fragile failed in ${failures} of 400 replicates`);
    expect(String(result)).toMatch(/test +rate +std. error +coverage/);
  });

  test("a p-value equal to alpha rejects, and a bare interval counts its misses", () => {
    const tests = { edge: () => 0.05, interval: () => ({ confInt: [1, Infinity] }) };
    const result = simulate({ ...study, tests, truth: { interval: 0 } }).tests;
    expect([result.edge.rate, result.interval.rate, result.interval.coverage.missedAbove]).toEqual([1, 1, 1]);
  });

  test("a randomised test depends on neither the other tests nor the data's stream", () => {
    const greedy = (_, random) => random.uniform();
    const { coin } = simulate({ ...study, tests: { greedy, coin: study.tests.coin } }).tests;
    expect(coin).toEqual(simulate(study).tests.coin);
    const echo = { draw: (random) => random.uniform(), tests: { same: (u, random) => u === random.uniform() } };
    expect(simulate({ ...study, ...echo }).tests.same.count).toBe(0);
  });

  test("mistakes stop the study", () => {
    expect(() => simulate({ ...study, tests: { bug: (z) => z.no.such } })).toThrow(TypeError);
    expect(() => simulate({ ...study, tests: { silent: () => {} } })).toThrow('"silent" must return');
    expect(() => simulate({ ...study, tests: { statistic: () => 2.5 } })).toThrow("from 0 to 1");
    expect(() => simulate({ ...study, draw: (random) => random.gamma(-1) })).toThrow("shape");
    expect(() => simulate({ ...study, runs: 5 })).toThrow(/"runs".*replicates/);
    expect(() => simulate({ ...study, range: [0, 401] })).toThrow("range");
    expect(() => simulate({ ...study, truth: { t: 0 } })).toThrow('"t"');
    expect(() => simulate({ ...study, signal: AbortSignal.abort() })).toThrow("aborted");
  });
});

describe("mergeSimulations", () => {
  const part = (from, to, changes = {}) => simulate({ ...study, range: [from, to], ...changes });

  test("any split, saved as JSON and merged in any order, is the whole", () => {
    const whole = simulate(study);
    const check = (cuts) => {
      const edges = [0, ...cuts.sort((a, b) => a - b), 400];
      const parts = edges.slice(1).map((to, i) => JSON.parse(JSON.stringify(part(edges[i], to))));
      expect(mergeSimulations(new Random(cuts.length).shuffle(parts))).toEqual(whole);
    };
    fc.assert(fc.property(fc.uniqueArray(fc.integer({ min: 1, max: 399 })), check), { seed: 1, numRuns: 30 });
  });

  test("shows gaps", () => {
    const merged = mergeSimulations([part(300, 400), part(0, 100)]);
    expect([merged.replicates, merged.ranges.flat()]).toEqual([200, [0, 100, 300, 400]]);
  });

  test.each([
    ["replicates 90 to 99", { range: [90, 200] }],
    ["seeds", { seed: 4 }],
    ["alphas", { alpha: 0.01 }],
    ["labels", { label: "other" }],
    ["tests", { tests: { z: zTest } }],
    ["truth", { truth: 1 }],
    ["drawn data", { draw: (random) => random.normal(0.01) }],
  ])("refuses a clash of %s", (words, changes) => {
    expect(() => mergeSimulations([part(0, 100), part(100, 200, changes)])).toThrow(words);
  });

  test("refuses what it cannot read", () => {
    expect(() => mergeSimulations([{ ...part(0, 9), version: 2 }])).toThrow("Upgrade");
    expect(() => mergeSimulations([JSON.stringify(part(0, 9))])).toThrow("Parse");
    expect(() => mergeSimulations([{ ...part(0, 9), ranges: [[0, 10]] }])).toThrow("not a whole result");
  });
});

test("powerCurve follows the power of the z test", () => {
  const draw = (random, shift) => random.normal(shift);
  const rows = powerCurve({ values: [0, 1, 3], replicates: 5000, draw, tests: { z: zTest }, truth: (shift) => shift });
  expect(rows.map(({ value, test }) => `${test} ${value}`)).toEqual(["z 0", "z 1", "z 3"]);
  for (const { value, rate, standardError, lower, upper, coverage } of rows) {
    expectNear(rate, normal.sf(normal.upperQuantile(0.05) - value), 5000);
    expect((upper - lower) / standardError).toBeCloseTo(3.92, 1);
    expect(coverage.rate).toBe(rows[0].coverage.rate);
  }
});

describe("progress", () => {
  afterEach(() => {
    setProgressListener(undefined);
    vi.restoreAllMocks();
  });

  /** Runs `replicates` steps, each holding inner work, on a clock that advances 10 ms a step. */
  function runSteps(replicates, failAt = -1) {
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => now);
    replicate({ replicates, label: "Outer" }, (_, i) => {
      if (i === failAt) throw new Error("stop");
      replicate({ replicates: 2, label: "Inner" }, () => (now += i === 50 ? 500 : 5));
    });
  }

  test("is quiet for short work, throttled for long work, and always closed", () => {
    const reports = [];
    setProgressListener((progress) => reports.push(progress));
    runSteps(25);
    expect(reports).toEqual([]);
    expect(() => runSteps(100, 55)).toThrow("stop");
    expect(reports).toEqual([30, 40, 50, 51, 100].map((done) => ({ label: "Outer", done, total: 100 })));
  });

  test("goes to stderr only when that is a terminal", () => {
    const stderr = { isTTY: false, write: vi.fn() };
    vi.spyOn(process, "stderr", "get").mockReturnValue(stderr);
    runSteps(35);
    stderr.isTTY = true;
    runSteps(35);
    expect(stderr.write.mock.calls.flat()).toEqual(["\rOuter: 85% (30 of 35)\x1b[K", "\r\x1b[K"]);
  });
});
