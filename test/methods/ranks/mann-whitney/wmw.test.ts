import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { latentMannWhitney, Random, wmwTest } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { enumeratedPValues, pairShare } from "./twins.js";

const sample = (most) => fc.array(fc.integer({ min: 0, max: 7 }), { minLength: 1, maxLength: most });
const check = (most, numRuns, property) =>
  fc.assert(
    fc.property(sample(most), sample(most), fc.integer({ min: 1, max: 99 }), (x, y, percent) => {
      fc.pre(new Set([...x, ...y]).size > 1);
      property(x, y, percent / 100);
    }),
    { seed: 1, numRuns },
  );

describe("the exact method", () => {
  test("equals enumeration at any null value, with ties", () => {
    check(5, 150, (x, y, nullValue) => {
      const tails = enumeratedPValues(x, y, nullValue);
      const p = (options) => wmwTest(x, y, { method: "exact", nullValue, interval: false, ...options }).pValue;
      expectClose(p({ alternative: "greater" }), tails.greater);
      expectClose(p({ alternative: "less" }), tails.less);
      expectClose(p({ twoSided: "absolute" }), tails.absolute);
    });
  });

  test("puts the central limits where the enumerated tails hold 2.5%", () => {
    check(5, 60, (x, y) => {
      const [lower, upper] = wmwTest(x, y, { method: "exact" }).confInt;
      expectClose(enumeratedPValues(x, y, lower || 1e-6).greater, lower === 0 ? 1 : 0.025, { rel: 1e-7 });
      expectClose(enumeratedPValues(x, y, upper === 1 ? 0.5 : upper).less, upper === 1 ? 1 : 0.025, { rel: 1e-7 });
    });
  });

  test("gives the hull of all values that the absolute test keeps", () => {
    check(4, 20, (x, y) => {
      const [lower, upper] = wmwTest(x, y, { twoSided: "absolute" }).confInt;
      const keeps = (phi) => enumeratedPValues(x, y, phi).absolute > 0.05;
      for (let phi = 0.005; phi < 1; phi += 0.01) if (phi < lower || phi > upper) expect(keeps(phi)).toBe(false);
      expect([keeps(lower + 1e-8), keeps(upper - 1e-8)]).toEqual([true, true]);
    });
  });

  test("keeps the digits of a tiny tail", () => {
    const x = Array.from({ length: 40 }, (_, i) => i);
    const y = x.map((value) => value + 100);
    const eightyChooseForty = 107507208733336176461620n;
    expectClose(wmwTest(x, y).pValue, 2 / Number(eightyChooseForty));
  });

  test("refuses samples that would take too long, and names the way out", () => {
    const random = new Random(1);
    const [x, y] = [2000, 2000].map((size) => random.vector(size, () => random.normal()));
    expect(() => wmwTest(x, y, { method: "exact" })).toThrow(/limit.*"asymptotic"/);
    expect(() => wmwTest(x, y, { method: "monte-carlo", resamples: 1e6 })).toThrow(/limit.*"asymptotic"/);
  });
});

test.each(["asymptotic", "exact", "monte-carlo"])(
  "the %s interval leaves out 1/2 just when the test rejects",
  (method) => {
    check(12, 60, (x, y, level) => {
      const confLevel = 0.5003 + level / 2.1;
      for (const alternative of ["two-sided", "less", "greater"]) {
        const { pValue, confInt, estimate } = wmwTest(x, y, { method, confLevel, alternative, resamples: 200 });
        expect(confInt[0] > 0.5 || confInt[1] < 0.5).toBe(pValue <= 1 - confLevel);
        expectClose(estimate, pairShare(x, y));
      }
    });
  },
);

test.each([{ method: "asymptotic" }, { method: "asymptotic", model: "proportional-odds" }, { method: "exact" }])(
  "reversing the scale and exchanging the groups changes nothing: %o",
  (options) => {
    check(8, 40, (x, y, nullValue) => {
      const run = (first, second) => wmwTest(first, second, { ...options, nullValue });
      const [forward, backward] = [run(x, y), run(...[y, x].map((values) => values.map((value) => -value)))];
      expectClose([backward.pValue, ...backward.confInt], [forward.pValue, ...forward.confInt], { abs: 1e-9 });
    });
  },
);

test("Newcombe's interval for separated samples has a lower limit below 1", () => {
  const { confInt } = wmwTest([1, 2, 3], [4, 5, 6], { method: "asymptotic", continuityCorrection: false });
  const [phi] = confInt;
  const variance = ((phi * (1 - phi)) / 9) * (1 + 2 * (phi / (1 + phi) + (1 - phi) / (2 - phi)));
  expectClose((1 - phi) / Math.sqrt(variance), 1.959963984540054);
  expect(confInt[1]).toBe(1);
});

test.each(["asymptotic", "exact", "monte-carlo"])(
  "equal values give p = 1 and a warning by the %s method",
  (method) => {
    const result = wmwTest([4, 4, 4], [4, 4], { method, latent: true });
    expect(result).toMatchObject({ estimate: 0.5, pValue: 1, confInt: [0, 1], details: { z: 0 } });
    expect(result.warnings[0]).toMatch(/All values are equal/);
  },
);

test("warns when the interval fills a gap, or speaks of the latent scale", () => {
  const gap = wmwTest([1, 2, 3, 4, 5], [6, 7, 8, 9, 10, 11], { twoSided: "absolute", nullValue: 0.66 });
  expect(gap.warnings).toEqual([expect.stringMatching(/fills a gap/)]);
  const tied = [0, 1].map((shift) => Array.from({ length: 12 }, (_, i) => (i % 3) + shift));
  expect(wmwTest(...tied, { method: "exact" }).warnings).toEqual([expect.stringMatching(/continuous responses/)]);
});

test("the latent odds ratio of two categories is the odds ratio of their table", () => {
  const group = (low, high) => [...Array(low).fill(0), ...Array(high).fill(1)];
  const [x, y] = [group(40, 10), group(15, 20)];
  expectClose(latentMannWhitney(x, y, pairShare(x, y)).oddsRatio, (40 * 20) / (10 * 15));
  expectClose(latentMannWhitney(y, x, pairShare(y, x)).oddsRatio, (10 * 15) / (40 * 20));
  expect(latentMannWhitney(x, y, 0.99)).toMatchObject({
    estimate: 1,
    oddsRatio: Infinity,
    warnings: [expect.any(String)],
  });
});
