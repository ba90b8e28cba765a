import { describe, expect, test } from "vitest";
import * as library from "../../../../src/index.js";
import { groupPermutations } from "../../../../src/inference/resampling/index.js";
import { normalMatrices } from "../../../../src/methods/examples.js";
import { regressionSamples } from "../../../../src/methods/regression/examples.js";
import { logFisherTail } from "../../../../src/methods/regression/homogeneity/tails.js";
import { testCases } from "../../../support/cases.js";
import { expectClose } from "../../../support/close.js";
import { literalCollection, literalScores, literalStatistics } from "./twins.js";

const { networkHomogeneityTest, Random, regressionHomogeneityTest, subsetHomogeneityStatistics } = library;
const bonferroni = { calibration: "bonferroni" };

/** Two groups whose slopes differ more as the seed grows. */
function draw(seed, p = 9) {
  const random = new Random(seed);
  const [first, { x, y }] = regressionSamples(random, p, 8 + random.integer(5), 8 + random.integer(8));
  return [first, { x, y: y.map((value, i) => value + (seed % 4) * (x[i][1] - x[i][2])) }];
}

describe("reference values", () => testCases(new URL("reference.cases.json", import.meta.url), library));

test("one subset's statistics are those of the paper's equations", () => {
  for (let seed = 0; seed < 40; seed++) {
    const subset = new Random(seed).sample(9, 1 + (seed % 5));
    const ours = subsetHomogeneityStatistics(...draw(seed), { subset });
    for (const [name, value] of Object.entries(literalStatistics(...draw(seed), subset))) {
      expectClose(ours[name], value, { rel: 1e-7 }, `seed ${seed}: ${name}`);
    }
  }
});

test("the pruned search finds the least scores of the whole collection", () => {
  for (let seed = 0; seed < 24; seed++) {
    const [first, second] = draw(seed, seed % 2 ? 20 : 5);
    const collection = literalCollection(first, second, Math.floor(Math.min(first.y.length, second.y.length) / 2));
    const { variance, coefficients, collectionSize } = regressionHomogeneityTest(first, second, bonferroni).details;
    const fisher = regressionHomogeneityTest(first, second, { ...bonferroni, statistic: "fisher" }).statistic;
    expect(collectionSize).toBe(collection.length);
    expectClose([variance.logScore, coefficients.logScore, fisher], literalScores(first, second, collection), {
      abs: 1e-7,
    });
  }
});

test("each permutation rebuilds the collection, and ties count", () => {
  for (const seed of [0, 1, 4]) {
    const [first, second] = draw(seed, 6);
    const [x, y, n] = [[...first.x, ...second.x], [...first.y, ...second.y], first.y.length];
    const scores = (a, b) => literalScores(a, b, literalCollection(a, b, 3));
    const [scheme, random] = [groupPermutations([n, second.y.length]), new Random(5)];
    const permuted = Array.from({ length: 25 }, () => {
      const order = [...scheme.draw(random)];
      return scores(
        ...[order.slice(0, n), order.slice(n)].map((rows) => ({ x: rows.map((i) => x[i]), y: rows.map((i) => y[i]) })),
      );
    });
    const expected = scores(first, second).map(
      (score, part) => (1 + permuted.filter((row) => row[part] <= score + 1e-9).length) / 26,
    );
    const options = { maxSize: 3, resamples: 25, seed: 5 };
    const { variance, coefficients } = regressionHomogeneityTest(first, second, options).details;
    const fisher = regressionHomogeneityTest(first, second, { ...options, statistic: "fisher" }).pValue;
    expect([variance.pValue, coefficients.pValue, fisher]).toEqual(expected);
  }
});

test.each(["lasso", "singletons", "all-subsets"])(
  "a node's test with %s is its regression on the others",
  (collection) => {
    const groups = normalMatrices(new Random(3), 7, 10, 12);
    const options = { collection, resamples: 39 };
    const { pValue, details } = networkHomogeneityTest(...groups, options);
    details.nodes.forEach((node, i) => {
      const samples = groups.map((rows) => ({
        x: rows.map((row) => row.filter((_, j) => j !== i)),
        y: rows.map((row) => row[i]),
      }));
      const alone = regressionHomogeneityTest(...samples, options);
      expectClose([node.pValue, node.statistic], [alone.pValue, alone.statistic]);
      expect(node.rejectedSubset).toEqual(alone.details.rejectedSubset.map((j) => j + Number(j >= i)));
    });
    expect(pValue).toBe(Math.min(1, 7 * Math.min(...details.nodes.map((node) => node.pValue))));
  },
);

test("scores stay finite where the tail underflows", () => {
  // From R: pf(x, df1, df2, lower.tail = FALSE, log.p = TRUE).
  expectClose([logFisherTail(50, 900, 1000), logFisherTail(1e5, 3, 400)], [-1271.395802392, -1321.509980457]);
});

test("skips a subset that is singular in one group, and stops if none is left", () => {
  const [first, second] = draw(1);
  const zeroed = { x: first.x.map((row) => [0, ...row.slice(1)]), y: first.y };
  const result = regressionHomogeneityTest(zeroed, second, { collection: [[0], [1]], resamples: 19 });
  expect(result.details.rejectedSubset).toEqual([1]);
  expect(result.warnings.join()).toMatch(/Skipped 1 subset/);
  expect(() => regressionHomogeneityTest(zeroed, second, { collection: [[0, 1]] })).toThrow(/Every subset/);
  expect(() => subsetHomogeneityStatistics(zeroed, second, { subset: [0] })).toThrow(/singular/);
});

test("warns of too few permutations, and of subsets that hold nearly every predictor", () => {
  const groups = normalMatrices(new Random(4), 4, 10, 10);
  expect(networkHomogeneityTest(...groups, { maxSize: 1, resamples: 158 }).warnings.join()).toMatch(/Use 159 or more/);
  expect(networkHomogeneityTest(...groups, { maxSize: 1, resamples: 159 }).warnings).toEqual([]);
  expect(networkHomogeneityTest(...groups, bonferroni).warnings.join()).toMatch(/3 of the 3 predictors/);
});

test.each([
  [{ maxSize: 30 }, /fits a group of \d+ rows perfectly/],
  [{ collection: "all-subsets", maxSize: 4 }, /Subsets to try.*"lasso"/],
  [{ collection: "all-subsets", resamples: 1e7 }, /Operations.*"bonferroni"/],
  [{ collection: [[1], []] }, /collection\[1\] has 0 predictors/],
  [{ collection: [[200]] }, /below 200/],
])("refuses %j", (options, message) => {
  expect(() => regressionHomogeneityTest(...draw(1, 200), options)).toThrow(message);
});
