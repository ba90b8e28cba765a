import { expect, test } from "vitest";
import { QUESTIONS } from "../../src/analysis/advice.js";
import { callOnGroups } from "../../src/analysis/call.js";
import { chooseTests, hotellingTest, procedures, Random, reportSentence, wmwTest } from "../../src/index.js";
import { runNotebook } from "../../src/kernel/run-notebook.js";
import { analysisNotebook } from "../../src/notebook/analysis-notebook.js";
import { scratchFolder } from "../support/cli.js";
import { textOf } from "../support/notebooks.js";

const HOSTILE = '"`${process.exit(1)}`\n```\n<img src=x onerror=alert(1)> $a$ \\';

function data(sizes, dimension, { draw = (random) => random.normal(), gaps = () => false, clustered, response } = {}) {
  const random = new Random(1);
  const groups = sizes.map((size, g) => ({
    name: g === 0 ? HOSTILE : `group ${g}`,
    rows: random.vector(size, (_, i) => random.vector(dimension, (__, j) => (gaps(i, j) ? NaN : draw(random, g)))),
    clusters: clustered ? random.vector(size, (_, i) => `${g}-${Math.floor(i / 3)}`) : undefined,
    response: response ? random.vector(size, () => random.normal()) : undefined,
  }));
  return { groups, variables: Array.from({ length: dimension }, (_, j) => `${HOSTILE} ${j}`), warnings: [] };
}

const wider = { draw: (random, g) => random.normal(0, 1 + 2 * g) };
const dropout = { gaps: (i, j) => i % 3 === 0 && j === 2 };

const SITUATIONS = [
  ["like spreads", "larger", data([30, 30], 1), "wmwTest"],
  ["unlike spreads", "larger", data([30, 15], 1, wider), "brunnerMunzelTest"],
  ["clusters", "larger", data([24, 30], 1, { clustered: true }), "clusteredBrunnerMunzelTest"],
  ["normal values", "centre", data([30, 30], 1, { gaps: (i) => i === 0 }), "welchTest"],
  ["skewed values", "centre", data([60, 60], 1, { draw: (random) => random.exponential() }), "bootstrapMeanTest"],
  ["counts", "centre", data([40, 40], 1, { draw: (random) => random.poisson(20) }), "welchTest"],
  ["three groups", "centre", data([30, 30, 30], 1), "welchAnovaTest"],
  ["few variables", "centre", data([20, 20], 3), "hotellingTest"],
  ["many variables", "centre", data([30, 30], 60), "ridgeHotellingTest"],
  ["many variables with unlike spreads", "centre", data([12, 12], 40, wider), "ahmadTest"],
  ["heavy tails", "centre", data([40, 40], 20, { draw: (random) => random.t(3) }), "generalizedSignTest"],
  ["many variables in three groups", "centre", data([10, 10, 10], 30), "shrinkageManovaTest"],
  ["dropout", "centre", data([20, 20], 3, dropout), "monotoneTwoSampleTest"],
  ["dropout in three groups", "centre", data([20, 20, 20], 3, dropout), "monotoneManovaTest"],
  ["one variable", "spread", data([20, 20], 1), "flignerKilleenTest"],
  ["few variables", "spread", data([30, 30], 3), "covarianceHypothesisTest"],
  ["many variables", "spread", data([30, 30], 40), "liChenCovarianceTest"],
  ["two variables", "distribution", data([8, 8], 2), "mmdTest"],
  ["five occasions", "profile", data([10, 10], 5), "splitPlotTest"],
  ["very few subjects", "profile", data([3, 3], 5), "unirepTest"],
  ["many variables", "change", data([40], 12), "ridgeChangePointTest"],
  ["one variable", "change", data([40], 1), "cusumChangePointTest"],
  ["a response", "regression", data([15, 15], 3, { response: true }), "regressionHomogeneityTest"],
  ["a response and many rows", "regression", data([100, 100], 2, { response: true }), "differentialRegressionTest"],
  ["no response", "regression", data([12, 12], 3), "networkHomogeneityTest"],
  ["dropout", "missing", data([30], 3, dropout), "mcarMonotoneTest"],
  ["scattered gaps", "missing", data([40], 3, { gaps: (i, j) => i % 7 === j }), "littleMcarTest"],
];

const folder = scratchFolder();
const procedureOf = ({ name }) => procedures.find((procedure) => procedure.name === name);
const namesOf = ({ groups }) => groups.map(({ name }) => name);

test.each(SITUATIONS)("%s, asked about %s: every suggestion runs", (_, question, found, first) => {
  const { suggestions } = chooseTests(found.groups, { question });
  expect(suggestions[0].name).toBe(first);
  for (const suggestion of suggestions) {
    const { pValue } = callOnGroups(procedureOf(suggestion), found, suggestion.options);
    expect(pValue >= 0 && pValue <= 1, suggestion.name).toBe(true);
  }
});

// One situation for each way in which groups become arguments.
const shapeOf = ([, question, found, name]) =>
  `${Object.values(procedureOf({ name })?.arguments ?? {})}, ${found.groups.length > 1}, ${question === "profile"}`;
const SHAPES = [...new Map(SITUATIONS.map((situation) => [shapeOf(situation), situation])).values()];

test.each([...SHAPES, ["many rows", "larger", data([1500, 1500], 1, { gaps: (i) => i === 3 })]])(
  "%s, asked about %s: the notebook gives the same result in tslab",
  async (_, question, found) => {
    const [suggestion] = chooseTests(found.groups, { question }).suggestions;
    const result = callOnGroups(procedureOf(suggestion), found, suggestion.options);
    const written = analysisNotebook(found, question, suggestion, procedureOf(suggestion));
    const { notebook, failures } = await runNotebook(written, { folder });
    expect(failures).toEqual([]);
    const texts = notebook.cells.flatMap((cell) => cell.outputs ?? []).map(textOf);
    expect(texts).toContain(String(result));
    expect(texts.at(-1)).toBe(reportSentence(result, namesOf(found)));
  },
);

test.each([
  ["larger", data([9, 9, 9], 1), /two groups/],
  ["larger", data([9, 9], 2), /one variable/],
  ["centre", data([9], 1), /compares groups/],
  ["centre", data([20, 20], 3, { gaps: (i, j) => i % 7 === j }), /no monotone pattern/],
  ["distribution", data([20, 20], 3, dropout), /complete rows/],
  ["spread", data([9, 9], 1, { clustered: true }), /clustered/],
  ["missing", data([9], 2), /No value is missing/],
])("%s: when nothing fits, it says why (%#)", (question, { groups }, obstacle) => {
  expect(chooseTests(groups, { question })).toMatchObject({
    suggestions: [],
    obstacle: expect.stringMatching(obstacle),
  });
});

test("the profile holds the facts, and awkward groups give no NaN", () => {
  expect(
    chooseTests([
      [1, 1, 2, null],
      [2, 4, 6],
    ]).profile,
  ).toMatchObject({
    sizes: [3, 3],
    tiedShare: expect.closeTo(1 / 3),
    isCounts: true,
    spreadRatio: expect.closeTo(Math.sqrt(12)),
  });
  for (const groups of [
    [[1], [1]],
    [[null], [2]],
    [
      [3, 3],
      [3, 3],
    ],
  ]) {
    for (const question of Object.keys(QUESTIONS))
      expect(Object.values(chooseTests(groups, { question }).profile)).not.toContain(NaN);
  }
});

test("a result reads as a sentence, with or without an effect", () => {
  expect(reportSentence(wmwTest([2.1, 4.7, 6.8, 7.9, 8.6], [7.5, 8.9, 9.2, 9.3]), ["A", "B"])).toBe(
    "Comparing A (x) with B (y), the estimate of P(X < Y) + P(X = Y)/2 was 0.9 (95% CI 0.477 to 0.995); " +
      "Wilcoxon-Mann-Whitney test (exact): U = 18, p = 0.063.",
  );
  const [x, y] = data([9, 9], 2, { draw: (random, g) => random.normal(9 * g) }).groups.map(({ rows }) => rows);
  expect(reportSentence(hotellingTest(x, y))).toMatch(
    /^The null hypothesis was rejected at the 5% level \(.*df = 2 and 15, p < 0.001\)\.$/,
  );
});
