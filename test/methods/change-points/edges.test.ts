import { expect, test } from "vitest";
import {
  cusumChangePointTest,
  ridgeChangePointPower,
  ridgeChangePointTest,
  zhangLavitasTest,
} from "../../../src/index.js";
import { ridgeChangePointSegmentation } from "../../../src/index.js";
import { expectClose } from "../../support/close.js";
import { drawGroups, indices } from "../mean-vectors/literal.js";

const [x] = drawGroups(1, 5, 30);
const [wide] = drawGroups(2, 300, 20);
const power = (options) => ridgeChangePointPower([1], { gamma: 1, lambda: 1, signal: 1, ...options });

test.each([
  [() => ridgeChangePointTest(x.slice(0, 3)), /needs at least 4/],
  [() => cusumChangePointTest(x.map(() => x[0])), /rows of x are the same/],
  [() => ridgeChangePointTest(indices(5).map((i) => indices(5).map((j) => Number(i === j)))), /equal eigenvalues/],
  [() => ridgeChangePointTest(x, { trim: 0 }), /must be above 0/],
  [() => ridgeChangePointTest(x, { lambda: 1, lambdaRatio: 1 }), /Give only one/],
  [() => ridgeChangePointTest(x, { priors: [[1, -1]] }), /two weights/],
  [() => ridgeChangePointTest(x, { priorCovariance: [[1]] }), /5 × 5/],
  [() => ridgeChangePointTest(indices(2000), { scan: "full" }), /Pairs of segments.*"grid"/],
  [() => ridgeChangePointTest(indices(2000), { trim: 1e-12 }), /Pairs of segments/],
  [() => ridgeChangePointTest(indices(200), { scan: "full", resamples: 1e6 }), /fewer resamples/],
  [() => cusumChangePointTest(x, { calibration: "block-bootstrap", blockLength: 30 }), /only 30 rows/],
  [() => power({ changes: [0.6, 0.4], levels: [0, 1, 0] }), /increasing times/],
  [() => power({ changes: [0.4, 0.6] }), /levels must have 3/],
])("refuses with a cause: %#", (call, message) => {
  expect(call).toThrow(message);
});

test("warns where a calibration is known to mislead, and only there", () => {
  const warnings = (run, data, options) => run(data, { resamples: 9, ...options }).warnings.join();
  expect(warnings(ridgeChangePointTest, x)).toMatch(/effective degrees.*permutation/);
  expect(warnings(ridgeChangePointTest, x, { calibration: "permutation", divisor: "n" })).toBe("");
  expect(warnings(ridgeChangePointTest, wide)).toBe("");
  expect(warnings(ridgeChangePointTest, wide, { divisor: "n" })).toMatch(/shifts the statistic/);
  expect(warnings(zhangLavitasTest, x, { calibration: "monte-carlo" })).toMatch(/shape of the covariance/);
});

test("an offset of 1e7 leaves the statistics of wide data alone", () => {
  const moved = wide.map((row) => row.map((value) => value + 1e7));
  for (const run of [ridgeChangePointTest, cusumChangePointTest, zhangLavitasTest]) {
    expectClose(run(moved, { resamples: 1 }).statistic, run(wide, { resamples: 1 }).statistic, { rel: 1e-6 });
  }
});

test("the first of two equal maxima is reported", () => {
  expect(cusumChangePointTest([0.3, 0.3, 0.1, 0.1, 0.3, 0.3], { scan: "single" }).estimate).toBe(2);
});

test("segmentation finds the steps of a staircase, and skips its flat pieces", () => {
  const stairs = indices(60).map((i) => [Math.floor(i / 20), 0]);
  const { changePoints, steps } = ridgeChangePointSegmentation(stairs, {
    scan: "single",
    minLength: 10,
    resamples: 99,
  });
  expect(changePoints).toEqual([20, 40]);
  expect(steps.map(({ from, to }) => [from, to])).toEqual([
    [0, 60],
    [20, 60],
  ]);
  expect(ridgeChangePointSegmentation(stairs).warnings.join()).toMatch(/Nothing was tested/);
});
