import { Matrix } from "ml-matrix";
import { describe, expect, test } from "vitest";
import { hotellingTest, monotoneCriticalValue, monotoneManovaTest, monotoneMeanLrTest } from "../../../../src/index.js";
import { monotoneMeanTest, monotoneMle, monotoneSimultaneousIntervals } from "../../../../src/index.js";
import { monotoneTwoSampleTest } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { indices, inner, minus, total } from "../../mean-vectors/literal.js";
import { deviance, distance, drawMonotone, literalEm, literalMeanCovariance, pick, seenIn } from "../twins.js";

const NEAR = { rel: 1e-7, abs: 1e-8 };
const APPROXIMATIONS = ["interpolation", "adjusted-df", "moment-f", "chi-square"];

describe.each([
  [[1], [[6]]],
  [[4, 3, 1], [[14, 1, 5]]],
  [
    [5, 4, 2],
    [
      [12, 6, 0],
      [13, 0, 4],
    ],
  ],
  [
    [4, 3, 2, 1],
    [
      [1, 2, 0, 1],
      [14, 0, 3, 2],
      [12, 4, 1, 0],
    ],
  ],
])("dimensions %j, sizes %j", (dimensions, sizes) => {
  const groups = drawMonotone(7, dimensions, sizes);
  const fit = literalEm(groups);
  const gammas = (corrected) =>
    sizes.map((counts) => literalMeanCovariance(fit.covariance, dimensions, counts, corrected));
  const nullValue = indices(dimensions[0]).map((j) => 0.2 * j - 0.1);

  test("the closed form is the limit of the EM algorithm, with the covariances of Theorem 2.3", () => {
    const result = monotoneMle(groups);
    expect(result).toMatchObject({ dimensions, sizes });
    expectClose(result.means, fit.means, NEAR);
    expectClose(result.covariance, fit.covariance.to2DArray(), NEAR);
    expectClose(
      result.meanCovariances,
      gammas(false).map((gamma) => gamma.to2DArray()),
      NEAR,
    );
  });

  test("Q is twice the gain in log likelihood", () => {
    const isOne = groups.length === 1;
    const result = isOne ? monotoneMeanLrTest(groups[0], { nullValue }) : monotoneManovaTest(groups);
    const restricted = literalEm([groups.flat()], isOne ? nullValue : undefined);
    expectClose(result.details.plain, deviance([groups.flat()], restricted) - deviance(groups, fit), NEAR);
  });

  test("T² and the intervals are those of the definition", () => {
    const contrasts = [nullValue];
    const check = (result, intervals, criticalValue, estimate, gamma, centre) => {
      expectClose(result.statistic, distance(minus(estimate, centre), gamma), NEAR);
      const reach = Math.sqrt(criticalValue * inner(nullValue, gamma.mmul(Matrix.columnVector(nullValue)).to1DArray()));
      expectClose(intervals, [[-reach, reach].map((side) => inner(nullValue, estimate) + side)], NEAR);
    };
    if (groups.length === 1) {
      const result = monotoneMeanTest(groups[0], { nullValue, contrasts });
      check(result, result.details.intervals, result.criticalValue, fit.means[0], gammas(false)[0], nullValue);
    } else if (groups.length === 2) {
      const result = monotoneTwoSampleTest(...groups, { nullValue, contrasts, covariance: "corrected" });
      const gamma = Matrix.add(...gammas(true));
      check(result, result.details.intervals, result.criticalValue, minus(...fit.means), gamma, nullValue);
      expectClose(result.details.meanCovariance, gamma.to2DArray(), NEAR);
    } else {
      const { comparisons, criticalValue } = monotoneSimultaneousIntervals(groups, { contrasts });
      expect(comparisons.map((pair) => pair.groups.join(""))).toEqual(["01", "02", "12"]);
      for (const pair of comparisons) {
        const [estimate, gamma] = [
          minus(...pick(fit.means, pair.groups)),
          Matrix.add(...pick(gammas(false), pair.groups)),
        ];
        check(pair, pair.intervals, criticalValue, estimate, gamma, [0, 0, 0, 0]);
      }
    }
  });
});

describe("a three-step sample", () => {
  const [x, y] = drawMonotone(
    3,
    [5, 3, 2],
    [
      [16, 5, 6],
      [12, 4, 3],
    ],
  );
  const order = [3, 0, 4, 2, 1];
  const shuffled = x.map((row) => pick(row, order));

  test("results follow the columns into any order", () => {
    const [nullValue, weights] = [
      [0.1, 0.5, -0.2, 0.3, 0],
      [1, -2, 0, 3, 1],
    ];
    const before = monotoneMeanTest(x, { nullValue, contrasts: [weights] });
    const after = monotoneMeanTest(shuffled, { nullValue: pick(nullValue, order), contrasts: [pick(weights, order)] });
    expectClose([after.statistic, after.details.intervals], [before.statistic, before.details.intervals]);
    expectClose(after.estimate, pick(before.estimate, order));
    expectClose(
      after.details.meanCovariance,
      pick(before.details.meanCovariance, order).map((row) => pick(row, order)),
    );
    expectClose(
      monotoneMeanLrTest(shuffled, { nullValue: pick(nullValue, order) }).details.blockStatistics,
      monotoneMeanLrTest(x, { nullValue }).details.blockStatistics,
    );
    expect(monotoneMle([shuffled]).columnOrder).toEqual([1, 4, 3, 0, 2]);
  });

  test("equal components gives the statistic of Helmert's orthonormal contrasts", () => {
    const helmert = x.map((row) =>
      [1, 2, 3, 4].map((j) =>
        row[j] === null ? null : (total(row.slice(0, j)) - j * row[j]) / Math.sqrt(j * (j + 1)),
      ),
    );
    const result = monotoneMeanTest([...shuffled, [null, 4, null, null, null]], { hypothesis: "equal-components" });
    expectClose(result.pValue, monotoneMeanTest(helmert).pValue);
    expect(result.estimand).toMatch(/column 1/);
    expect(result.warnings).toEqual([expect.stringMatching(/1 row of x with a single value/)]);
  });

  test.each(APPROXIMATIONS)("the %s p-value is the level whose critical value is the statistic", (method) => {
    for (const offset of [0, 1, 5, 100]) {
      const { statistic, pValue } = monotoneMeanTest(x, { method, nullValue: Array(5).fill(offset) });
      if (pValue === 0) expect([method, offset]).toEqual(["chi-square", 100]);
      else
        expectClose(
          monotoneCriticalValue([5, 3, 2], [[16, 5, 6]], { method, alpha: pValue }).criticalValue,
          statistic,
          NEAR,
        );
    }
    const { estimate } = monotoneMeanTest(x);
    expectClose(monotoneMeanTest(x, { method, nullValue: estimate }).pValue, 1);
  });

  test.each(APPROXIMATIONS.slice(0, 3))("on complete rows, %s gives Hotelling's p-value", (method) => {
    const [a, b] = [x, y].map((rows) => rows.filter((row) => seenIn(row).length === 5));
    expectClose(monotoneTwoSampleTest(a, b, { method }).pValue, hotellingTest(a, b).pValue);
    expectClose(monotoneMeanTest(a, { method }).pValue, hotellingTest(a, null).pValue);
  });

  test("groups that are very far apart keep their accuracy", () => {
    const [a, b] = [x, y].map((rows) => rows.filter((row) => seenIn(row).length === 5));
    const far = b.map((row) => row.map((value) => value + 1e8));
    expectClose(
      monotoneManovaTest([a, far]).details.plain,
      28 * Math.log1p(hotellingTest(a, far).statistic / 26),
      NEAR,
    );
  });

  test.each([
    [() => monotoneTwoSampleTest(x, y, { covariance: "corrected" }), /x has lengths 3, 2/],
    [() => monotoneCriticalValue([3, 2], [[4, 3]], { covariance: "corrected" }), /at least 5 complete rows/],
    [
      () =>
        monotoneTwoSampleTest(
          x,
          y.filter((row) => row[4] === null),
        ),
      /y has no complete row/,
    ],
    [() => monotoneMeanTest(drawMonotone(1, [3, 2], [[3, 9]])[0]), /at least 4 complete rows/],
    [() => monotoneMeanTest(shuffled.map((row) => [row[0] && 1, ...row.slice(1)])), /column 0 is constant/],
    [() => monotoneMeanTest(x.map((row) => [...row, null])), /Column 5 is missing in every row/],
    [() => monotoneMeanTest(x, { nullValue: [1] }), /nullValue must have 5/],
    [() => monotoneMeanTest(x, { contrasts: [1, 0, 0, 0, 0] }), /matrix of one row/],
    [() => monotoneSimultaneousIntervals([x, y], { control: 2 }), /from 0 to 1/],
    [() => monotoneCriticalValue([2, 3], [[9, 9]]), /must decrease/],
    [() => monotoneCriticalValue([3, 2], [9, 9]), /one row for each group/],
    [() => monotoneCriticalValue([15, 3], [[19, 5]], { method: "moment-f" }), /at least 20 complete/],
    [() => monotoneCriticalValue([900], [[2000]], { method: "simulation" }), /limit.*moment-f/],
  ])("refuses with a cause (%#)", (call, message) => expect(call).toThrow(message));
});

test("simulating sufficient statistics gives the law of simulating rows", () => {
  // Steps with fewer rows than columns have singular Wishart matrices.
  const [dimensions, sizes] = [
    [4, 3, 1],
    [
      [5, 2, 3],
      [4, 1, 0],
    ],
  ];
  const { criticalValue } = monotoneCriticalValue(dimensions, sizes, {
    method: "simulation",
    alpha: 0.3,
    resamples: 20000,
  });
  const runs = 4000;
  const beyond = indices(runs).filter((seed) => {
    const groups = sizes.map((counts, g) => drawMonotone(2 * seed + g, dimensions, [counts])[0]);
    return monotoneTwoSampleTest(...groups).statistic > criticalValue;
  });
  expectClose(beyond.length / runs, 0.3, { abs: 4 * Math.sqrt(0.21 / runs + 0.21 / 20000) });
});

test("a simulated p-value on complete rows is Hotelling's, within its error", () => {
  const [x, y] = drawMonotone(2, [3], [[6], [5]]);
  const { pValue, pValueStandardError } = monotoneTwoSampleTest(x, y, { method: "simulation" });
  expectClose(pValue, hotellingTest(x, y).pValue, { abs: 4 * pValueStandardError });
});

test("results warn where the thesis's tables show a liberal test", () => {
  const critical = (complete, method) => monotoneCriticalValue([15, 12, 9, 6, 3], [[complete, 5, 5, 5, 5]], { method });
  expect(critical(20).warnings[0]).toMatch(/only 20 complete rows.*"simulation"/);
  expect(critical(100).warnings).toEqual([]);
  // Table 2.5 has 15.1%.
  expect(critical(100, "chi-square").warnings[0]).toMatch(/about 15%/);
  // Table 4.2 has 7.2% for Q* with 10 complete rows; and 5.1% for Q*, 16.7% for Q, with 20.
  const ratio = (complete, method) =>
    monotoneMeanLrTest(drawMonotone(1, [8, 4, 2], [[complete, 10, 10]])[0], { method });
  expect(ratio(10).warnings[0]).toMatch(/roughly 7%/);
  expect(ratio(20).warnings).toEqual([]);
  expect(ratio(20, "plain").warnings[0]).toMatch(/roughly 17%.*"blockwise"/);
});
