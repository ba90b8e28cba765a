import { describe, expect, test } from "vitest";
import { brunnerMunzelTest, clusteredBrunnerMunzelTest, clusterWeightingEfficiency } from "../../../../src/index.js";
import { dattaSattenTest, groupClusters, larocqueTest, Random, rosnerGlynnLeeTest } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { total } from "../sequential/twins.js";
import { averagedRankSum, literalEffect, literalLarocque, relabelledRankSums } from "./twins.js";

/** Two groups of correlated clusters, of sizes 1, 2, 3, 1, … Odd seeds give many ties. */
function groups(seed, counts = [8, 10]) {
  const random = new Random(seed);
  return counts.map((count) =>
    random
      .vector(count, () => random.normal())
      .map((level, k) => random.vector(1 + (k % 3), () => Math.round((seed % 2 ? 1 : 1e6) * random.normal(level)))),
  );
}
const seeds = [1, 2, 3, 4, 5, 6];
const summary = ({ estimate, statistic, pValue, confInt }) => [estimate, statistic, pValue, ...confInt];
const versions = [
  ["unweighted", "unbiased"],
  ["weighted", "unbiased"],
  ["weighted", "cluster-means"],
];

describe.each(versions)("the %s test with the %s variance", (weighting, variance) => {
  const run = (x, y) => clusteredBrunnerMunzelTest(x, y, { weighting, variance });

  test("equals the paper's sums", () => {
    for (const [x, y] of seeds.map((seed) => groups(seed))) {
      const [{ estimate, details }, literal] = [run(x, y), literalEffect(x, y, weighting, variance)];
      expectClose([estimate, ...details.varianceShares], [literal.estimate, ...literal.shares]);
    }
  });

  test("is the Brunner-Munzel test when clusters hold one value, or copies of it", () => {
    const [x, y] = groups(1).map((group) => group.flat());
    const expected = summary(brunnerMunzelTest(x, y));
    expectClose(summary(run(x, y)), expected);
    expectClose(
      summary(
        run(
          x.map((v) => [v, v]),
          y.map((v) => [v, v, v]),
        ),
      ),
      expected,
    );
  });

  test("counts each cluster once when the groups are separated or all values tie", () => {
    expectClose(summary(run([[1, 2], [3], [1]], [[5], [6, 7, 8]])), summary(brunnerMunzelTest([1, 2, 3], [5, 6])));
    expect(summary(run([[1, 1], [1]], [[1], [1, 1, 1]]))).toEqual([0.5, 0, 1, 0, 1]);
  });

  test("refuses clusters that are all alike", () => {
    expect(() =>
      run(
        [
          [1, 3],
          [1, 3],
          [1, 3],
        ],
        [
          [2, 4],
          [2, 4],
          [2, 4],
        ],
      ),
    ).toThrow(/same mean placement/);
  });
});

test("repeating the values of one cluster leaves the unweighted test unchanged", () => {
  const [x, y] = groups(2);
  const repeated = x.map((cluster, k) => (k === 2 ? [...cluster, ...cluster] : cluster));
  expectClose(summary(clusteredBrunnerMunzelTest(repeated, y)), summary(clusteredBrunnerMunzelTest(x, y)));
});

test("missing cells and empty rows are dropped and counted, and text is located", () => {
  const [x, y] = groups(2);
  const result = clusteredBrunnerMunzelTest([[null, NaN], ...x.map((cluster) => [...cluster, undefined])], y);
  expect(summary(result)).toEqual(summary(clusteredBrunnerMunzelTest(x, y)));
  expect(result.warnings).toEqual(["Dropped 10 missing values from x.", "Dropped 1 empty cluster from x."]);
  expect(() => clusteredBrunnerMunzelTest(x, [[1], [2, "3"]])).toThrow(/y\[1\]\[1\]/);
});

test("few clusters, a dominant one and limits outside [0, 1] are each reported", () => {
  const { warnings } = clusteredBrunnerMunzelTest([[1, 2], [3], [6]], [[4], [5], [7]], { weighting: "weighted" });
  expect(warnings.join()).toMatch(/fewer than 7.*half or more.*leaves \[0, 1\]/);
});

test("the break-even correlation is that of equation 25", () => {
  for (const [n, large] of [
    [10, 2],
    [30, 10],
  ]) {
    const [ones, m] = [Array(n).fill(1), n - 1 + large];
    const sizes = [large, ...ones.slice(1)];
    const correlation =
      ((n - 1 + 1 / large) / n ** 2 - 1 / m) / ((large * (large - 1)) / m ** 2 - (large - 1) / (large * n ** 2));
    const { ratio, breakEven } = clusterWeightingEfficiency(ones, sizes, { correlation });
    expectClose([ratio, breakEven], [1, correlation]);
  }
  expect(clusterWeightingEfficiency([2, 2], [3, 3, 3])).toEqual({ ratio: 1, breakEven: null });
  expect(() => clusterWeightingEfficiency([2, 5], [3, 3], { correlation: -0.5 })).toThrow(/above -0.25/);
  expect(() => clusterWeightingEfficiency([2, 0], [3, 3])).toThrow(/whole number/);
});

describe("comparators", () => {
  test("Larocque's variances equal their sums of products", () => {
    for (const seed of seeds) {
      const [[x, y], correlation] = [groups(seed), (seed - 1) / 5];
      const [plain, centred] = [false, true].map((isCentred) => literalLarocque(x, y, correlation, isCentred));
      const combined = (2 * plain.variance + centred.variance) / 3;
      for (const [variance, value] of Object.entries({ null: plain.variance, centered: centred.variance, combined })) {
        expectClose(larocqueTest(x, y, { variance, correlation }).statistic, plain.meanSign / Math.sqrt(value));
      }
    }
    expect(() => larocqueTest([[1], [2, 3]], [[4], [5, 6]], { variance: "centered" })).toThrow(/not positive/);
  });

  test("the moments and exact tails of Rosner, Glynn and Lee are those of all relabellings", () => {
    for (const seed of seeds) {
      const [x, y] = groups(seed, seed > 3 ? [4, 8] : [7, 5]);
      const sums = relabelledRankSums(x, y);
      const share = (score) => total(sums.map(score)) / sums.length;
      const exact = (alternative) => rosnerGlynnLeeTest(x, y, { method: "exact", alternative }).pValue;
      const { rankSum, expected, variance } = rosnerGlynnLeeTest(x, y).details;
      expectClose(
        [expected, variance, exact("less"), exact("greater")],
        [(s) => s, (s) => (s - expected) ** 2, (s) => +(s <= rankSum), (s) => +(s >= rankSum)].map(share),
      );
    }
  });

  test("Rosner, Glynn and Lee need sizes in common, and limit exact work", () => {
    expect(() =>
      rosnerGlynnLeeTest(
        [[1], [2]],
        [
          [3, 4],
          [5, 6],
        ],
      ),
    ).toThrow(/No cluster size/);
    expect(rosnerGlynnLeeTest([[1], [2]], [[3], [5, 6]]).warnings.join()).toMatch(/Only 3 of the 4/);
    expect(() => rosnerGlynnLeeTest(...groups(2, [900, 900]), { method: "exact" })).toThrow(/asymptotic/);
  });

  test("Datta and Satten's rank sum is the average over one value from each cluster", () => {
    for (const [x, y] of seeds.map((seed) => groups(seed, [4, 6]))) {
      expectClose(dattaSattenTest(x, y).details.rankSum, averagedRankSum(x, y));
    }
  });

  test.each([rosnerGlynnLeeTest, dattaSattenTest])("%o does not reject equal values", (run) => {
    const result = run([[1], [1, 1, 1]], [[1], [1, 1]], { alternative: "greater" });
    expect([result.statistic, result.pValue]).toEqual([0, 1]);
    expect(result.warnings.join()).toMatch(/say nothing/);
  });
});

test("a long table is grouped by cluster, and a cluster in both groups is refused", () => {
  expect(groupClusters([1, 2, null, 4], [7, 8, 7, 9], ["b", "a", "b", "b"])).toEqual({
    x: [[1, null], [4]],
    y: [[2]],
    groups: ["b", "a"],
    clusters: [[7, 9], [8]],
  });
  expect(() => groupClusters([1, 2], [7, 7], ["a", "b"])).toThrow(/cluster 7 is in both groups/);
  expect(() => groupClusters([1, 2, 3], [1, 2, 3], ["a", "b", "c"])).toThrow(/3 distinct labels/);
  expect(() => groupClusters([1, 2, 3], [1, 2], ["a", "b"])).toThrow(/one entry per observation/);
});
