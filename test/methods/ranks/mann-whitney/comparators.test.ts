import { expect, test } from "vitest";
import { hodgesLehmannShift, loadDataset, proportionalOddsTest, Random } from "../../../../src/index.js";
import { mannWhitneyToOddsRatio, mannWhitneyVariance, oddsRatioToMannWhitney } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";

test("the Hodges-Lehmann interval is that of R's wilcox.test", () => {
  const x = [1.1, 2.2, 3.3, 4.4, 7.7, 0.3, 5.15];
  const { estimate, confInt } = hodgesLehmannShift(x, [0.15, 1.9, 2.5, -1, 0.85], { confLevel: 0.9 });
  expectClose([estimate, ...confInt], [2.45, 0.15, 5.2]);
});

test("samples too small to bound the shift give an unbounded interval and a warning", () => {
  expect(hodgesLehmannShift([1, 2], [3, 5])).toMatchObject({
    confInt: [-Infinity, Infinity],
    warnings: [expect.stringMatching(/too small/)],
  });
});

test("a range that has exactly the level asked for is the interval, as in R's wilcox.test", () => {
  // One of the 20 orders of 3 + 3 values lies beyond each end, and one of the 40 orders of 1 + 39.
  expect(hodgesLehmannShift([1, 2, 7], [3, 5, 11], { confLevel: 0.9 })).toMatchObject({
    confInt: [-10, 4],
    warnings: [],
  });
  const many = Array.from({ length: 39 }, (_, i) => i + 1);
  expect(hodgesLehmannShift([0.5], many).confInt).toEqual([-38.5, -0.5]);
  expect(hodgesLehmannShift([0.5], many.slice(1)).confInt).toEqual([-Infinity, Infinity]);
});

test("the proportional odds fit is that of MASS::polr", async () => {
  const tonsils = await loadDataset("tonsils");
  const fit = proportionalOddsTest(...["non-carrier", "carrier"].map((group) => tonsils.numbers("score", { group })));
  expectClose([fit.estimate, fit.details.logLikelihood, fit.statistic], [1.826952425, -1477.74743824, 7.018740449], {
    rel: 1e-6,
  });
});

test("the proportional odds fit recovers the odds ratio from thousands of distinct values", () => {
  const random = new Random(1);
  const { estimate } = proportionalOddsTest(
    ...[0, 3].map((shift) => random.vector(3000, () => random.logistic(shift))),
  );
  // The standard error of the log odds ratio is about 0.06.
  expectClose(Math.log(estimate), 3, { abs: 0.24 });
});

test("samples that only touch have no finite odds ratio", () => {
  expect(() => proportionalOddsTest([1, 2, 3], [3, 4])).toThrow(/no finite estimate.*wmwTest/);
  expect(() => proportionalOddsTest([3, 4], [1, 2, 3])).toThrow(/no finite estimate/);
});

test("the odds ratio and the parameter invert each other, out to the ends", () => {
  for (const ratio of [1e-200, 1e-9, 0.3, 0.9901, 1 - 1e-9, 1, 1.0099, 1.011, 50, 1e5]) {
    expectClose(mannWhitneyToOddsRatio(oddsRatioToMannWhitney(ratio)), ratio);
  }
  expect([0, Infinity].map(oddsRatioToMannWhitney)).toEqual([0, 1]);
  expect([0, 1].map(mannWhitneyToOddsRatio)).toEqual([0, Infinity]);
});

test.each(["lehmann", "proportional-odds"])(
  "the %s variance is the permutation variance at 1/2, 0 at the ends",
  (model) => {
    const at = (phi) => mannWhitneyVariance(phi, 10, 20, { model });
    expectClose([0.5, 0.5 + 1e-13, 0, 1].map(at), [31 / 2400, 31 / 2400, 0, 0]);
  },
);
