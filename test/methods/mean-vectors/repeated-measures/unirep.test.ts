import { expect, test } from "vitest";
import * as library from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups, indices } from "../literal.js";
import { literalAhmadWernerBrunner, literalModel } from "./twins.js";

const { ahmadWernerBrunnerTest, fisherF, srivastavaFujikoshiTest, unirepExactCdf, unirepTest } = library;
const [y] = drawGroups(1, 20, 9);
const groups = indices(9).map((i) => "abc"[i % 3]);
const design = indices(9).map((i) => [...indices(3).map((g) => Number(i % 3 === g)), Math.sin(i)]);
const contrast = [
  [1, -1, 0, 0],
  [0, 2, -2, 0],
];
const differences = indices(20).map((i) => indices(19).map((j) => Number(i === j) - Number(i === 19)));

test.each([3, 15])("a general hypothesis with %i contrasts equals its definition", (b) => {
  const [withinContrast, nullValue] = drawGroups(2, b, 20, 2);
  const model = { design, contrast, withinContrast, nullValue };
  const twin = literalModel(y, model);
  const { statistic, details } = unirepTest(y, model);
  expectClose([statistic, details.epsilons.dual], [twin.statistic, Math.min(1, twin.dual)]);
  expectClose(srivastavaFujikoshiTest(y, model).statistic, twin.z);
});

test("the Ahmad-Werner-Brunner test equals its definition", () => {
  const { statistic, df } = ahmadWernerBrunnerTest(y);
  expectClose([statistic, df], literalAhmadWernerBrunner(y));
});

test("a profile is any full set of differences, and groups are their indicators", () => {
  const spelledOut = {
    design: design.map((row) => row.slice(0, 3)),
    contrast: [
      [1, 0, -1],
      [0, 1, -1],
    ],
    withinContrast: differences,
  };
  expectClose(unirepTest(y, { groups, withinContrast: "profile" }).pValue, unirepTest(y, spelledOut).pValue);
});

test("a dependent design gives the same test of whatever is estimable, in any unit", () => {
  for (const unit of [1e-9, 1, 1e9]) {
    const dependent = design.map(([a, b, c, z]) => [1, unit * z, a, b, c, 0]);
    const run = (row) => unirepTest(y, { design: dependent, contrast: [row] }).pValue;
    expectClose(run([0, 0, 1, 0, -1, 0]), unirepTest(y, { design, contrast: [1, 0, -1, 0] }).pValue);
    expectClose(run([0, 1, 0, 0, 0, 0]), unirepTest(y, { design, contrast: [0, 0, 0, 1] }).pValue);
    expect(() => run([0, 0, 1, 0, 0, 0])).toThrow(/not estimable/);
    expect(() => run([0, 0, 1, -1, 0, 1])).toThrow(/not estimable/);
  }
});

test("a comparison of groups ignores a large mean", () => {
  const moved = y.map((row) => row.map((value) => value + 1e7));
  expectClose(unirepTest(moved, { design, contrast }).pValue, unirepTest(y, { design, contrast }).pValue, {
    rel: 1e-7,
  });
});

test("one outcome gives Student's test, on the sleep data", () => {
  expectClose(unirepTest([1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4]).pValue, 0.002833, { abs: 5e-7 });
});

test("the smallest samples get the bounds of ε, or a refusal", () => {
  const three = unirepTest(y.slice(0, 3));
  expect(three.details.epsilon).toBe(1 / 20);
  expect(three.warnings.join()).toMatch(/too large/);
  expect(() => unirepTest(y.slice(0, 2))).toThrow(/cannot estimate ε/);
  expect(unirepTest(y.slice(0, 2), { method: "lower-bound" })).toMatchObject({
    df: [1, 1],
    details: { epsilons: { dual: null } },
  });
});

test("equal eigenvalues of the dual matrix mean sphericity, and stop the tests that divide by their spread", () => {
  const orthogonal = indices(6).map((i) => indices(10).map((j) => Number(i === j)));
  expect(unirepTest(orthogonal).details.epsilons).toMatchObject({ dual: 1, dualAdjusted: 1 });
  expect(() => srivastavaFujikoshiTest(orthogonal)).toThrow(/variance is estimated as 0/);
  expect(() => ahmadWernerBrunnerTest(orthogonal)).toThrow(/orthogonal/);
});

test("parallel profiles are an exact fit, whatever rounding leaves", () => {
  const parallel = y.map(([level]) => y[0].map((value) => value + level));
  expect(() => unirepTest(parallel, { withinContrast: "profile" })).toThrow(/fits y exactly/);
});

test.each([
  [{ design }, /needs a contrast/],
  [{ design, contrast, groups }, /not both/],
  [{ groups: ["a", "b"] }, /9 labels/],
  [{ groups: Array(9).fill("a") }, /1 distinct label/],
  [{ design, contrast: [contrast[0], contrast[0]] }, /contrast: row 1/],
  [{ withinContrast: differences.map(([a]) => [a, 2 * a]) }, /withinContrast: column 1/],
  [{ withinContrast: "profile", nullValue: [0] }, /"profile" names none/],
  [{ nullValue: [0, 0] }, /1 × 20/],
  [{ epsilon: 0.01 }, /at least 1\/20/],
])("a bad model is refused (%#)", (options, message) => {
  expect(() => unirepTest(y, options)).toThrow(message);
});

test("with equal eigenvalues the exact distribution is F", () => {
  const exact = (f, eigenvalues) => unirepExactCdf(f, { eigenvalues, hypothesisDf: 2, errorDf: 5 }).cdf;
  for (const f of [0, 0.05, 1, 7]) {
    expectClose(exact(f, [3, 3, 3, 0]), fisherF.cdf(f, 6, 15), { rel: 1e-8 });
    expectClose(exact(f, [1e-9]), fisherF.cdf(f, 2, 5), { rel: 1e-8 });
  }
  expect(() => exact(1, [0, 0])).toThrow(/positive/);
  expect(() => exact(1, [1, -1])).toThrow(/eigenvalues\[1\]/);
});
