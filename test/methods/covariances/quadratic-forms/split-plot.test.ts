import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { chenQinTest, splitPlotPower, splitPlotSpectrum, splitPlotTest } from "../../../../src/index.js";
import { simulate, standardizedChiSquareTail } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups, indices, meanOf, total } from "../../mean-vectors/literal.js";
import { centring, covarianceOf, designMatrix, directSum, literalTraces, projector } from "./twins.js";

const tracesOf = ({ details }) => [details.trace1, details.trace2, details.trace3];
/** Repeated rows keep the number of orders small. */
const repeated = (groups, ...patterns) => groups.map((rows, g) => [...patterns[g]].map((i) => rows[i]));

test("one group's exact traces are means over all choices of its subjects", () => {
  const groups = drawGroups(1, 3, 7);
  expectClose(tracesOf(splitPlotTest(groups, { hypothesis: "time" })), literalTraces(groups, centring(3)));
});

test.each(["group", "time", "interaction", "identical", "flat"])("so are two groups', for %s", (hypothesis) => {
  const groups = repeated(drawGroups(2, 3, 3, 3), "001122", "0000012");
  const t = designMatrix(hypothesis, 2, 3);
  const result = splitPlotTest(groups, { hypothesis });
  const means = Matrix.columnVector(groups.flatMap(meanOf));
  expectClose(tracesOf(result), literalTraces(groups, t));
  expectClose(result.details.quadraticForm, 13 * means.transpose().mmul(t).mmul(means).get(0, 0));
});

test("so are three groups' of different dimensions", () => {
  const groups = repeated(
    [2, 1, 2].map((d, g) => drawGroups(g, d, 3)[0]),
    "000112",
    "000111",
    "000012",
  );
  const matrix = drawGroups(5, 5, 3)[0];
  const literal = literalTraces(groups, projector(new Matrix(matrix)));
  expectClose(tracesOf(splitPlotTest(groups, { hypothesis: { matrix } })), literal);
});

test("with equal covariances, each trace pools the groups' own and is multiplied by the design's", () => {
  const groups = repeated(drawGroups(3, 3, 6, 4), "012345", "0001123");
  const own = groups.map((rows) => literalTraces([rows], centring(3)));
  const design = Matrix.diag([13 / 6, 13 / 7]).mmul(centring(2));
  const powers = [design, design.mmul(design), design.mmul(design).mmul(design)];
  const choices = [
    [15, 21],
    [15, 35],
    [1, 7],
  ];
  const literal = choices.map(([a, b], k) => (powers[k].trace() * (a * own[0][k] + b * own[1][k])) / (a + b));
  expectClose(tracesOf(splitPlotTest(groups, { hypothesis: "interaction", equalCovariances: true })), literal);
});

test.each(["subsample", "subsample-all", "permuted", "permuted-subsample"])(
  "%s averages to the exact traces",
  (estimator) => {
    const groups = drawGroups(4, 6, 8, 10, 7);
    const runs = indices(60).map((seed) =>
      tracesOf(splitPlotTest(groups, { hypothesis: "identical", estimator, resamples: 500, permutations: 5, seed })),
    );
    const errors = covarianceOf(runs)
      .diag()
      .map((variance) => Math.sqrt(variance / runs.length));
    tracesOf(splitPlotTest(groups, { hypothesis: "identical" })).forEach((exact, k) => {
      expect(errors[k]).toBeLessThan(0.1 * exact);
      expectClose(meanOf(runs)[k], exact, { abs: 4 * errors[k] });
    });
  },
);

test("for two identical profiles, the numerator of W is N/2 times Chen and Qin's", () => {
  const [x, y] = drawGroups(5, 30, 8, 11);
  const { quadraticForm, trace1 } = splitPlotTest([x, y], { hypothesis: "identical" }).details;
  expectClose(quadraticForm - trace1, (19 / 2) * chenQinTest(x, y).details.distance);
});

test.each(["group", "time", "interaction", "identical", "flat"])("the spectrum for %s is that of TVT", (hypothesis) => {
  const [covariances, sizes] = [drawGroups(6, 4, 9, 9, 9).map(covarianceOf), [5, 8, 12]];
  const t = designMatrix(hypothesis, 3, 4);
  const v = directSum(covariances.map((matrix, g) => Matrix.mul(matrix, 25 / sizes[g])));
  const values = new EigenvalueDecomposition(t.mmul(v).mmul(t), { assumeSymmetric: true }).realEigenvalues.reverse();
  const power = (k) => total(values.map((value) => value ** k));
  const { eigenvalues, tauPearson, tauChenQin, beta1 } = splitPlotSpectrum(covariances, sizes, { hypothesis });
  expectClose(eigenvalues, values, { abs: 1e-9 });
  expectClose(
    [tauPearson, tauChenQin, beta1],
    [power(3) ** 2 / power(2) ** 3, power(4) / power(2) ** 2, values[0] / Math.sqrt(power(2))],
  );
});

test("the planned power is near the simulated one, and is the level when there is no effect", () => {
  const covariance = Matrix.eye(30).to2DArray();
  const means = [0, 0.25].map((size) => indices(30).map((j) => size * (-1) ** j));
  const planned = (vectors) =>
    splitPlotPower(vectors, [covariance, covariance], [15, 20], { hypothesis: "interaction" }).power;
  const { rate } = simulate({
    replicates: 600,
    draw: (random) => [15, 20].map((n, g) => random.vector(n, () => means[g].map((mean) => random.normal(mean)))),
    tests: { split: (groups) => splitPlotTest(groups, { hypothesis: "interaction" }) },
  }).tests.split;
  expectClose(planned(means), rate, { abs: 4 * Math.sqrt(0.25 / 600) });
  expectClose(planned([means[1], means[1]]), 0.05);
});

test("the standardised tail is continuous where its formula changes, and ends at the normal one", () => {
  const tail = (w, f) => standardizedChiSquareTail(w, f).pValue;
  expectClose(tail(3, 1.0001e10), tail(3, 1e10), { rel: 1e-7 });
  expectClose(tail(3, 1e300), tail(3, Infinity));
  expect(tail(-0.8, 1)).toBe(1);
});

test.each([1e-100, 1e100])("data in units of %f give the same test", (unit) => {
  const groups = drawGroups(7, 10, 8, 9);
  const scaled = groups.map((rows) => rows.map((row) => row.map((value) => value * unit)));
  const [plain, result] = [groups, scaled].map((data) => splitPlotTest(data, { hypothesis: "interaction" }));
  expectClose([result.statistic, result.df], [plain.statistic, plain.df]);
});

const [six, five] = drawGroups(8, 4, 6, 5);
const parallel = indices(6).map((i) => [0.1, 0.7, 0.3].map((value) => value + i / 7));

test.each([
  [[six, five], { hypothesis: "time" }, /groups\[1\] has 5 rows.*6/],
  [[five, five], { hypothesis: "time", equalCovariances: true }, /a group of at least 6/],
  [[six], { hypothesis: "interaction" }, /there is only 1/],
  [[parallel], { hypothesis: "time" }, /does not vary/],
  [[six], { hypothesis: { matrix: [[1, -1]] } }, /needs 4/],
  [[six], { hypothesis: { matrix: [[0, 0, 0, 0]] } }, /all zeros/],
  [[six], { hypothesis: { subPlot: [[1, -1, 0, 0]] } }, /wholePlot/],
  [[six], { hypothesis: "time", subsamples: [indices(6)] }, /takes no subsamples/],
  [[six], { hypothesis: "time", estimator: "subsample", subsamples: [[0, 0, 1, 2, 3, 4]] }, /6 different/],
  [drawGroups(9, 2, 5001), { hypothesis: "time" }, /limit is 5000.*meanQuadraticFormTest/],
])("refusal %# names its cause", (groups, options, message) => {
  expect(() => splitPlotTest(groups, options)).toThrow(message);
});

test("with equal covariances, one large group lets the others be tiny", () => {
  const { statistic, df } = splitPlotTest([six, five.slice(0, 1)], {
    hypothesis: "interaction",
    equalCovariances: true,
  });
  expect(Number.isFinite(statistic) && df >= 1).toBe(true);
});
