import fc from "fast-check";
import { describe, expect, test } from "vitest";
import {
  flignerKilleenTest,
  pseudoMedianDifference,
  pseudoMedianManyToOneTest,
  pseudoMedianTest,
} from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { pValueOf, resamplesOf, tenths, total } from "../resamples.js";
import { eta, pseudoMedian, rankShare, statistic } from "./twins.js";

const sample = fc.array(fc.integer({ min: 0, max: 12 }), { minLength: 2, maxLength: 6 });
const varied = sample.filter((values) => new Set(values).size > 1);
const zeroRules = fc.constantFrom("half", "negative");
const sizes = (count) => fc.array(fc.integer({ min: 1, max: 7 }), { minLength: count, maxLength: count });
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 100 });
const plus = (values, shift) => values.map((v) => v + shift);
const upTo = (count) => Array.from({ length: count }, (_, i) => i);

// The twins get whole numbers, in which ties are exact, and the library gets tenths, in which they are not.
describe("the fast formulas equal the literal ones", () => {
  test("for two samples, at any resample sizes", () => {
    const alternatives = fc.constantFrom("two-sided", "less", "greater");
    const shifts = fc.integer({ min: -3, max: 3 });
    check(
      varied,
      sample,
      zeroRules,
      sizes(2),
      alternatives,
      shifts,
      (x, y, zeros, resampleSizes, alternative, shift) => {
        const draws = { resamples: 12, seed: 2, resampleSizes };
        const result = pseudoMedianTest(tenths(x), tenths(y), { zeros, alternative, nullValue: shift / 10, ...draws });
        const aligned = plus(y, pseudoMedian(x, y));
        const centering = rankShare(x, aligned, zeros);
        const observed = statistic(x, plus(y, shift), zeros);
        const replicates = resamplesOf([x, aligned], draws).map((pair) => statistic(...pair, zeros, centering));
        const { details } = result;
        expectClose(
          [result.statistic, 10 * result.estimate, details.centering, details.eta, details.replicates, result.pValue],
          [
            observed,
            pseudoMedian(x, y),
            centering,
            eta(x, aligned),
            replicates,
            pValueOf(observed, replicates, alternative),
          ],
          { abs: 1e-12 },
        );
      },
    );
  });

  test("for many to one, with one draw of the control", () => {
    check(varied, sample, sample, zeroRules, sizes(3), (x, y, z, zeros, resampleSizes) => {
      const draws = { resamples: 12, seed: 2, resampleSizes };
      const aligned = [y, z].map((other) => plus(other, pseudoMedian(x, other)));
      const replicates = resamplesOf([x, ...aligned], draws).map(([control, ...others]) =>
        total(others.map((other, l) => Math.abs(statistic(control, other, zeros, rankShare(x, aligned[l], zeros))))),
      );
      const observed = total([y, z].map((other) => Math.abs(statistic(x, other, zeros))));
      const [first, second, third] = resampleSizes;
      const options = { ...draws, zeros, control: 1, resampleSizes: [second, first, third] };
      const result = pseudoMedianManyToOneTest([y, x, z].map(tenths), options);
      expectClose([result.statistic, result.pValue], [observed, pValueOf(observed, replicates)], { abs: 1e-12 });
    });
  });
});

test("separated samples reach the bound, with a rank sum past 2³¹", () => {
  const { statistic, details, pValue } = pseudoMedianTest(plus(upTo(300), 300), upTo(300), { resamples: 19 });
  expect([statistic, details.signedRankSum, pValue]).toEqual([Math.sqrt(600) / 2, (90000 * 90001) / 2, 0.05]);
  expect(pseudoMedianDifference([5, 6], [1, 2])).toMatchObject({ estimate: 4, theta: 1.25 });
});

test("the equal-tailed rule doubles the smaller tail and takes its critical value", () => {
  const run = (options) => pseudoMedianTest(upTo(10), plus(upTo(12), 1.5), { resamples: 499, ...options });
  const [both, lower] = [run({ twoSided: "equal-tailed" }), run({ alternative: "less", alpha: 0.025 })];
  expect([both.pValue, both.criticalValue]).toEqual([2 * lower.pValue, lower.criticalValue]);
});

test.each([
  [upTo(10), upTo(12), {}, /^$/],
  [upTo(9), upTo(12), {}, /x has fewer than 10/],
  [upTo(10), [0, 0, 0, ...upTo(7)], {}, /y has many repeated values/],
  [upTo(10), upTo(10), { resampleSizes: [4, 8] }, /ratio/],
  [plus(upTo(10), 8), upTo(10), { resampleSizes: [3, 3] }, /hardly reach/],
  [upTo(10).map((v) => 9 * v), upTo(20), {}, /x is much the smaller sample/],
])("warns where the theory is strained (%#)", (x, y, options, warning) => {
  expect(pseudoMedianTest(x, y, { resamples: 9, ...options }).warnings.join()).toMatch(warning);
});

describe("bad input is refused with its cause", () => {
  const [x, y] = [
    [1, 2, 4],
    [2, 7],
  ];

  test.each([
    [{ resampleSizes: [3] }, /1 value for 2 samples/],
    [{ resampleSizes: [3, 0] }, /resampleSizes\[1\] must be/],
    [{ resampleIndices: [] }, /0 resamples/],
    [{ resampleIndices: [[0, 1, 2]] }, /must be a pair/],
    [{ resampleIndices: [[[0], [2]]] }, /resampleIndices\[0\]\[1\]\[0\] must be/],
    [{ resampleIndices: [[[0], [1]]], resampleSizes: [2, 1] }, /draws 1 and 1 values/],
  ])("%j", (options, message) => {
    expect(() => pseudoMedianTest(x, y, options)).toThrow(message);
  });

  test("a control or treatments that are not groups", () => {
    expect(() => pseudoMedianManyToOneTest([x, y], { control: 2 })).toThrow(/control must be/);
    for (const treatments of [[], [0], [1, 1]]) {
      expect(() => pseudoMedianManyToOneTest([x, y], { treatments })).toThrow(/other than the control/);
    }
  });

  test("samples with no spread, and work past the limits", () => {
    expect(() => pseudoMedianTest([0.3, 0.1 + 0.2], [1, 1])).toThrow(/both constant/);
    expect(() =>
      flignerKilleenTest([
        [0.1, 0.3],
        [2.1, 2.3],
      ]),
    ).toThrow(/equally far/);
    expect(() => pseudoMedianDifference(upTo(2001), upTo(2000))).toThrow(/Pairs of values:/);
    expect(() => pseudoMedianTest(upTo(1000), upTo(1000), { resamples: 1e5 })).toThrow(/fewer resamples/);
  });
});
