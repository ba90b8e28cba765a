import { expect, test } from "vitest";
import * as library from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups } from "../literal.js";
import { literalPair, ownVariance } from "./twins.js";

const { ahmadManovaTest, ahmadTest, meanVectorCombinationTest, meanVectorComparisonsTest } = library;
const groups = drawGroups(1, 30, 4, 6, 5, 4);
const constant = [0, 0, 0, 0].map(() => groups[0][0]);

test.each([[groups], [drawGroups(2, 2, 5, 4, 6)]])(
  "statistics and covariances equal their definitions (%#)",
  (samples) => {
    const { comparisons, covariance } = meanVectorComparisonsTest(samples).details;
    const twins = comparisons.map(({ groups: [i, j] }) => literalPair(samples[i], samples[j]));
    comparisons.forEach((comparison, u) => {
      for (const field of ["estimate", "statistic", "df"]) expectClose(comparison[field], twins[u][field]);
      const expected = comparisons.map((other, v) => {
        const shared = comparison.groups.filter((i) => other.groups.includes(i));
        if (shared.length !== 1) return shared.length / twins[u].df;
        return (2 * ownVariance(samples[shared[0]])) / Math.sqrt(twins[u].squaredNoise * twins[v].squaredNoise);
      });
      expectClose(covariance[u], expected);
    });
  },
);

test("with two groups, every procedure is the pairwise test", () => {
  const two = groups.slice(0, 2);
  const pair = ahmadTest(...two);
  expectClose(ahmadManovaTest(two).pValue, pair.pValue);
  expectClose(meanVectorComparisonsTest(two, { adjust: "joint" }).pValue, pair.pValue);
  expectClose(meanVectorCombinationTest(two, { weights: [3] }).statistic, pair.details.z);
});

test("the joint adjustment keeps a tiny p-value tiny, and handles 0 and 1", () => {
  const moved = (by) => [groups[0].map((row) => row.map((value) => value + by)), ...groups.slice(1)];
  const [first] = meanVectorComparisonsTest(moved(8), { adjust: "joint" }).details.comparisons;
  expect(first.pValue).toBeLessThan(1e-12);
  expect(first.adjustedPValue / first.pValue).toBeGreaterThan(5);
  expect(first.adjustedPValue / first.pValue).toBeLessThanOrEqual(6);
  expect(meanVectorComparisonsTest(moved(1e4), { adjust: "joint" }).pValue).toBe(0);
  expect(meanVectorComparisonsTest([groups[0], groups[0], groups[0]], { adjust: "joint" }).pValue).toBe(1);
});

test("one constant group is fine, and a pair of them is named", () => {
  expectClose(
    ahmadTest(constant, groups[1]).df,
    literalPair(
      constant.map((row) => [...row]),
      groups[1],
    ).df,
  );
  expect(() => meanVectorComparisonsTest([groups[1], constant, constant])).toThrow(/groups 1 and 2/);
});

test("comparisons that move as one have no precision matrix", () => {
  const { details, warnings } = meanVectorComparisonsTest([groups[1], constant, constant], { comparisons: "control" });
  expect(details.precision).toBeNull();
  expect(warnings.join()).toMatch(/singular/);
  const options = { comparisons: "control", weights: [1, -1] };
  expect(() => meanVectorCombinationTest([groups[1], constant, constant], options)).toThrow(/cannot vary/);
});

test("few degrees of freedom, no adjustment and a rejected combination each warn", () => {
  expect(ahmadTest(...drawGroups(3, 1, 8, 8)).warnings.join()).toMatch(/likely to be too small/);
  expect(meanVectorComparisonsTest(groups, { adjust: "none" }).warnings.join()).toMatch(/overstates/);
  const far = groups[0].map((row) => row.map((value) => value + 9));
  expect(meanVectorCombinationTest([far, groups[1]], { weights: [1] }).warnings.join()).toMatch(/too narrow/);
});

test("bad settings and work past the limits are refused", () => {
  expect(() => ahmadTest(groups[0].slice(1), groups[1])).toThrow(/x has 3 rows.*at least 4/);
  expect(() => meanVectorComparisonsTest(groups, { comparisons: "control", control: 4 })).toThrow(/control.*at most 3/);
  expect(() => meanVectorCombinationTest(groups, { weights: [1, 1] })).toThrow(/6 values/);
  expect(() => meanVectorComparisonsTest(Array(64).fill(groups[0]))).toThrow(/limit is 2000/);
  expect(() => meanVectorComparisonsTest(Array(11).fill(groups[0]), { adjust: "joint" })).toThrow(/sidak/);
});
