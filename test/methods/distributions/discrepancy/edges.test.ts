import { expect, test } from "vitest";
import { energyTest, gram, mmdGramTest, mmdPower, mmdTest, modifiedCramerTest } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups, indices } from "../../mean-vectors/literal.js";

const [x, y] = drawGroups(1, 3, 8, 11);
const ones = indices(6).map(() => indices(6).map(() => 1));

test.each([
  [() => mmdTest([1, 1], [1, 1, 1]), /rows of x and y are the same/],
  [() => mmdTest([1], [1, 2]), /needs at least 2/],
  [() => mmdTest(x, y, { method: "pearson" }), /8 and 11/],
  [() => energyTest(indices(3000), indices(3000)), /kernel matrix.*subsample/],
  [() => mmdTest(indices(2000), indices(2000), { method: "spectrum" }), /three-cumulant/],
  [() => energyTest(indices(2000), indices(2000), { resamples: 1e5 }), /fewer resamples/],
  [() => mmdGramTest(x, 4), /must be square/],
  [() => mmdGramTest(x.slice(0, 3), 2), /must be symmetric/],
  [() => mmdGramTest(gram(x), 7), /n1 must be.*at most 6/],
  [() => mmdGramTest(ones, 3), /same for every pair/],
  [() => modifiedCramerTest(x, y, { method: "block", blocks: [[0, 1], [1]] }), /exactly once/],
  [() => modifiedCramerTest(x, y, { blocks: [[0, 1], [2]] }), /needs method "block"/],
  [() => mmdPower(5, 5, { squaredMmd: 1, witnessVariances: [0, 0] }), /not both 0/],
])("refuses with a cause: %#", (call, message) => {
  expect(call).toThrow(message);
});

test.each([
  ["three-cumulant", 0.5],
  ["permutation", 1],
  ["pearson", 1],
])("a kernel that vanishes gives %s a p-value of %f, and a warning", (method, pValue) => {
  const result = mmdTest(x, y.slice(0, 8), { method, kernelWidth: 1e-9 });
  expect(result).toMatchObject({ statistic: 0, pValue });
  expect(result.warnings[0]).toMatch(/standardize.*median/);
  expect(result.df).toBeUndefined();
});

test("a very wide kernel becomes the linear one", () => {
  expectClose(mmdTest(x, y, { kernelWidth: 1e20 }).pValue, mmdGramTest(gram([...x, ...y]), 8).pValue);
});

test("a median distance of 0 gives way to the positive distances", () => {
  const { details, warnings } = mmdTest([0, 0, 0, 0, 0], [0, 0, 0, 0, 3]);
  expect(details.kernelWidth).toBe(9);
  expect(warnings[0]).toMatch(/positive distances/);
});

test("standardising drops a constant column, and blocks keep the numbers that were given", () => {
  const padded = [x, y].map((rows) => rows.map((row) => [0.1, ...row]));
  const options = { standardize: true, kernelWidth: "dimension" };
  expect(mmdTest(...padded, options)).toMatchObject({
    pValue: mmdTest(x, y, options).pValue,
    warnings: ["Dropped 1 constant column."],
  });
  const statistic = (groups, blocks) =>
    modifiedCramerTest(...groups, { method: "block", standardize: true, blocks }).statistic;
  expectClose(statistic(padded, [[0], [1, 3], [2]]), statistic([x, y], [[0, 2], [1]]));
});

test("tiny groups and the printed power formula warn", () => {
  expect(mmdTest(x.slice(0, 4), y).warnings.join()).toMatch(/fewer than 5/);
  expect(mmdPower(5, 5, { squaredMmd: 1, witnessVariances: [1, 1] }).warnings.join()).toMatch(/only|limit/);
});
