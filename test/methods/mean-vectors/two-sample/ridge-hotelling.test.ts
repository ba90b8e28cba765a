import { describe, expect, test } from "vitest";
import {
  chiSquared,
  covariance,
  hotellingTest,
  ridgeHotellingPower,
  ridgeHotellingTest,
} from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups, indices, inner, pooledCovariance, total } from "../literal.js";
import { literalAdaptable, literalPermutationP, shiftOf } from "./twins.js";

const grid = { lambdaRange: [0.05, 50], gridSize: 15 };
const priors = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [2, 0.5, 0.1],
];
const [x, y] = drawGroups(1, 14, 5, 4);

describe.each([
  ["wide", drawGroups(2, 20, 6, 7)],
  ["tall", drawGroups(3, 5, 9, 12)],
  ["one-sample", drawGroups(4, 12, 10)],
  ["singular tall", drawGroups(5, 4, 8, 8).map((rows) => rows.map((row) => [...row, row[0], 7]))],
])("on %s data", (_, groups) => {
  const priorCovariance = covariance(drawGroups(6, groups[0][0].length, 30)[0]);
  test.each([{ priors }, { priorCovariance }])("the test equals the printed equations (%#)", (belief) => {
    const { details, pValue } = ridgeHotellingTest(groups[0], groups[1] ?? null, { ...grid, ...belief });
    for (const [name, value] of Object.entries(literalAdaptable(groups, { ...grid, ...belief }))) {
      expectClose(details[name], value, { rel: 1e-7 }, name);
    }
    expect(pValue).toBeGreaterThanOrEqual(Math.min(...details.pValues));
    expect(pValue).toBeLessThanOrEqual(total(details.pValues));
  });
});

test("a vanishing ridge gives Hotelling's statistic, and a huge one the plain distance", () => {
  const tall = drawGroups(3, 5, 9, 12);
  expectClose(ridgeHotellingTest(...tall, { lambda: 1e-12 }).details.rht[0], hotellingTest(...tall).statistic);
  const { s, df } = pooledCovariance([x, y]);
  const d = shiftOf([x, y]).to1DArray();
  const limit = (inner(d, d) - s.trace()) / Math.sqrt(2 * (s.norm() ** 2 - s.trace() ** 2 / df));
  expectClose(ridgeHotellingTest(x, y, { lambda: 1e13, calibration: "none" }).statistic, limit);
});

test("one ridge has the square-root and the fractional chi-squared calibrations", () => {
  const root = ridgeHotellingTest(x, y, { lambda: 2, calibration: "square-root" });
  const [rht, theta1, theta2] = ["rht", "theta1", "theta2"].map((name) => root.details[name][0]);
  expectClose(root.statistic, (Math.sqrt(rht) - Math.sqrt(14 * theta1)) / Math.sqrt(theta2 / (2 * theta1)));
  const { pValue } = ridgeHotellingTest(x, y, { lambda: 2, calibration: "chi-square" });
  expectClose(pValue, chiSquared.sf((rht * theta1) / theta2, (14 * theta1 ** 2) / theta2));
});

test("nullValue moves x, in the permutations too", () => {
  const nullValue = indices(14);
  const moved = x.map((row) => row.map((value, j) => value + j));
  for (const permutations of [0, 50]) {
    const result = ridgeHotellingTest(moved, y, { nullValue, permutations, ...grid });
    expectClose(result.pValue, ridgeHotellingTest(x, y, { permutations, ...grid }).pValue);
  }
});

describe.each([3, 14])("with %i columns", (p) => {
  const groups = drawGroups(7, p, 4, 4);
  const priorCovariance = covariance(drawGroups(6, p, 30)[0]);
  test.each([{}, { priorCovariance }, { lambda: "minimax" }])(
    "fast permutations equal starting afresh (%#)",
    (belief) => {
      const options = { gridSize: 40, ...belief };
      const expected = literalPermutationP(...groups, (a, b) => ridgeHotellingTest(a, b, options).statistic);
      expectClose(ridgeHotellingTest(...groups, { ...options, permutations: 70 }).pValue, expected);
    },
  );
});

test("groups very far apart have the least permutation p-value", () => {
  const far = y.map((row) => row.map((value) => value + 1e4));
  expectClose(ridgeHotellingTest(x, far, { permutations: 126, gridSize: 20 }).pValue, 1 / 126);
});

test("a dominant direction brings a warning, unless the p-value is by permutation", () => {
  const spiked = [x, y].map((rows) => rows.map(([first, ...rest]) => [50 * first, ...rest]));
  expect(ridgeHotellingTest(...spiked).warnings[0]).toMatch(/too small.*permutations/);
  expect(ridgeHotellingTest(...spiked, { permutations: 9 }).warnings).toEqual([]);
});

test.each([
  [
    [
      [
        [1, 1],
        [1, 1],
      ],
      [
        [2, 0],
        [2, 0],
      ],
    ],
    /residuals are all zero/,
  ],
  [
    [
      [
        [1, 0],
        [-1, 0],
      ],
      [
        [0, 1],
        [0, -1],
      ],
    ],
    /2 equal eigenvalues/,
  ],
  [[x.slice(0, 2), y.slice(0, 1)], /at least 4 rows/],
  [[x, y, { lambda: 1, priors }], /priors and lambda/],
  [[x, y, { lambda: 1e200 }], /too far/],
  [[x, y, { priors: [[1, 0, 0, 1]] }], /at most three weights/],
  [[x, y, { priors: [[1, -1000, 0]], lambdaRange: [1, 2] }], /not positive/],
  [[x, y, { lambdaRange: [2, 1] }], /increasing/],
  [[x, y, { priorCovariance: [[1]] }], /14 × 14/],
  [[x, y, { nullValue: [0] }], /14 values/],
  [[x, null, { permutations: 9 }], /two samples/],
])("refuses what has no answer (%#)", (args, message) => {
  expect(() => ridgeHotellingTest(...args)).toThrow(message);
});

test("the ridge power runs from Hotelling's to Bai and Saranadasa's", () => {
  const drift = (options) => ridgeHotellingPower([0.5, 1, 4], { gamma: 0.5, prior: [1, 2, 0.5], ...options }).drift;
  expectClose(drift({ lambda: 1e-11 }), drift({ method: "hotelling" }));
  expectClose(drift({ lambda: 1e11 }), drift({ method: "bai-saranadasa" }));
  expectClose(drift({ method: "random-projection" }), drift({ method: "hotelling" }));
  expect(() => drift({ method: "hotelling", gamma: 1 })).toThrow(/gamma below 1/);
  expect(() => drift({ method: "random-projection", gamma: 0.4 })).toThrow(/0.5 or more/);
});
