import { describe, expect, test } from "vitest";
import { Random, ridgeHotellingTest, shrinkageLinearTest, shrinkageManovaTest } from "../../../../src/index.js";
import { shrinkageMoments } from "../../../../src/methods/mean-vectors/linear-hypotheses/moments.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups, indices, inner, literalRidge } from "../literal.js";
import { contourMoments, literalModel, literalStatistic } from "./twins.js";

const random = new Random(5);
const design = random.vector(14, () => [1, random.normal(), random.uniform()]);
const contrast = [
  [0, 1, 1],
  [1, 0, -2],
];
const groups = drawGroups(1, 20, 5, 6, 4);

describe.each([4, 20])("with %i columns", (p) => {
  const [y] = drawGroups(2, p, 14);
  const model = literalModel(y, design, contrast);
  const run = (options) => shrinkageLinearTest(y, { design, contrast, ...options });

  test.each(["likelihood-ratio", "lawley-hotelling", "pillai"])(
    "the ridge %s test equals Algorithm 4.1",
    (criterion) => {
      const { gamma, theta1, theta2 } = literalRidge(model.s, model.df, 0.7);
      const roots = model.roots((x) => 1 / (x + 0.7));
      const { statistic, details } = run({ criterion, lambda: 0.7 });
      expectClose(details.roots[0], roots);
      expectClose(statistic, literalStatistic(criterion, roots, gamma * theta1, 2 * gamma * theta2, model.df));
    },
  );

  test("the sums for a general f equal the contour integrals", () => {
    const f = (x) => Math.exp(-0.05 * x);
    const { omega, delta } = contourMoments(model.values, model.df, [0.05, 0.05]);
    const { details } = run({ shrinkage: f });
    expectClose([details.omega[0], details.delta[0]], [omega, delta], { rel: 1e-8 });
    expectClose(details.roots[0], model.roots(f));

    const values = Float64Array.from(model.values.filter((value) => value > 1e-9)).reverse();
    const momentsOf = shrinkageMoments({ values, df: model.df, columns: p });
    const [first, second] = [0.05, 0.1].map((rate) => [...momentsOf({ f: (x) => Math.exp(-rate * x) }).influence]);
    expectClose(inner(first, second), contourMoments(model.values, model.df, [0.05, 0.1]).delta, { rel: 1e-8 });
  });

  test("ridges given as functions make the ridge family's choices", () => {
    const lambdas = indices(9).map((i) => 0.01 * 10 ** (i / 2));
    const ridge = run({ lambdaRange: [0.01, 100], gridSize: 9 });
    const own = run({ shrinkage: lambdas.map((lambda) => (x) => 1 / (x + lambda)) });
    expectClose(
      own.details.chosen.map((i) => lambdas[i]),
      ridge.details.lambdas,
    );
    expectClose(own.details.correlation, ridge.details.correlation, { rel: 1e-7 });
    expectClose(own.pValue, ridge.pValue, { rel: 1e-7 });
  });

  test("a cubic gives one answer as coefficients and as a function", () => {
    const expected = run({ shrinkage: (x) => (1 + x / 2) ** -3 }).statistic;
    expectClose(run({ coefficients: [1, 1.5, 0.75, 0.125] }).statistic, expected, { rel: 1e-7 });
  });

  test("only the row space of the contrast matters", () => {
    expectClose(
      run({
        contrast: [
          [1, 1, -1],
          [0, 3, 3],
        ],
      }).statistic,
      run({}).statistic,
    );
  });
});

test("repeated eigenvalues need the derivative of f, and get the ridge's moments", () => {
  const values = Float64Array.of(3, 3, 3, 1, 1);
  const shares = [0.75, 0.75, 0.75, 0.5, 0.5, 0, 0, 0];
  const [mean, variance] = [3.25 / 8, inner(shares, shares) / 8 - (3.25 / 8) ** 2];
  const { omega, delta } = shrinkageMoments({ values, df: 8, columns: 5 })({ f: (x) => 1 / (x + 1) });
  expectClose([omega, delta], [mean / (1 - mean), (2 * variance) / (1 - mean) ** 4]);
});

test("groups are a design of indicators, and one group is the one-sample ridge test", () => {
  const indicators = groups.flatMap((rows, g) => rows.map(() => indices(3).map((k) => Number(k === g))));
  const linear = shrinkageLinearTest(groups.flat(), { design: indicators, contrast: [1, 1, -2] });
  expectClose(shrinkageManovaTest(groups, { contrast: [[1, 1, -2]] }).pValue, linear.pValue);
  const expected = ridgeHotellingTest(groups[1], null, { calibration: "none" }).pValue;
  expectClose(shrinkageLinearTest(groups[1], { criterion: "lawley-hotelling" }).pValue, expected);
});

test.each(["cubic", "identity"])("the %s family does not depend on the units or the origin", (family) => {
  const expected = shrinkageManovaTest(groups, { family }).statistic;
  for (const change of [(v) => v * 1e-9, (v) => v * 1e9, (v) => v + 1e7]) {
    const changed = groups.map((rows) => rows.map((row) => row.map(change)));
    expectClose(shrinkageManovaTest(changed, { family }).statistic, expected, { rel: 1e-6 });
  }
});

test("few rows bring a warning for the criteria that need many", () => {
  expect(shrinkageManovaTest(groups, { criterion: "pillai" }).warnings.join()).toMatch(/"likelihood-ratio"/);
  expect(shrinkageManovaTest(groups).warnings).toEqual([]);
});

test.each([
  [{ design: design.map((row) => [...row, 2]) }, /design: column 3/],
  [{ design: design.slice(1) }, /14 rows/],
  [
    {
      contrast: [
        [0, 1, 0],
        [0, 2, 0],
      ],
    },
    /contrast: row 1/,
  ],
  [{ contrast: [[0, 1]] }, /3 columns/],
  [{ shrinkage: (x) => 1 / x }, /f\(0\) is Infinity/],
  [{ shrinkage: [1] }, /must be a function/],
  [{ coefficients: [1, -1] }, /coefficients must give a finite, positive f/],
  [{ coefficients: [1, 1, 1, 1, 1] }, /one to four/],
  [{ family: "cubic", lambda: 1 }, /family and lambda/],
])("refuses a bad model or f (%#)", (options, message) => {
  expect(() => shrinkageLinearTest(drawGroups(2, 20, 14)[0], { design, ...options })).toThrow(message);
});

test("refuses a response that the design fits exactly", () => {
  const y = design.map(([, a, b]) => [0.1 + a, a - b, 3 * b]);
  expect(() => shrinkageLinearTest(y, { design })).toThrow(/residuals are all zero/);
});
