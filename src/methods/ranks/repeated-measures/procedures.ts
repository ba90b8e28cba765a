import type { Random } from "../../../numerics/random.js";
import { normalMatrices, normalSamples } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { geeFit } from "./gee/least-squares.js";
import { geeProfileOptions, geeProfileTest } from "./gee/profile.js";
import { rankGeeFit, rankGeeOptions } from "./gee/rank.js";
import { correlationOptions } from "./gee/working-correlation.js";
import { pageOptions, twoSamplePageTest } from "./occasions/page.js";
import { preferenceOptions, preferenceTest } from "./occasions/preference.js";
import { twoSamplePreferenceOptions, twoSamplePreferenceTest } from "./occasions/two-sample-preference.js";
import { fitOptions } from "./regression/fit.js";
import { rankRegressionTest, rankRegressionTestOptions } from "./regression/linear-hypothesis.js";
import { rankRegression, rankRegressionOptions } from "./regression/rank-regression.js";
import { rankRegressionSensitivity } from "./regression/sensitivity.js";

export const repeatedRanksProcedures: Procedure[] = proceduresOf("07-repeated-measures-ranks", "ranks", [
  {
    name: "preferenceTest",
    run: preferenceTest,
    summary: "Whether one of two options is preferred in successive choices, early choices counting more.",
    role: "proposed",
    layout: "groups",
    arguments: { choices: "matrix" },
    options: preferenceOptions,
    invariances: ["row-order"],
    example: (random) => [random.vector(15, () => random.vector(5, () => random.integer(2)))],
  },
  {
    name: "twoSamplePreferenceTest",
    run: twoSamplePreferenceTest,
    summary: "Whether one group tends to larger values over several occasions, early ones counting more.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "matrix", y: "matrix" },
    options: twoSamplePreferenceOptions,
    invariances: ["row-order", "swap", "shift", "scale", "monotone"],
    example: (random) => normalMatrices(random, 4, 10, 12),
  },
  {
    name: "twoSamplePageTest",
    run: twoSamplePageTest,
    summary: "Whether the gap between two groups grows or shrinks over several occasions, by ranks.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "matrix", y: "matrix" },
    options: pageOptions,
    invariances: ["row-order", "swap", "shift", "scale"],
    example: (random) => normalMatrices(random, 4, 10, 12),
  },
  {
    name: "rankRegression",
    run: rankRegression,
    summary: "A linear regression that resists outlying responses, fitted by ranks.",
    role: "proposed",
    layout: "same-rows",
    arguments: { x: "matrix", y: "vector" },
    options: rankRegressionOptions,
    example: regression,
  },
  {
    name: "rankRegressionTest",
    run: rankRegressionTest,
    summary: "The Wald test of a linear hypothesis about the slopes of a rank regression.",
    role: "proposed",
    layout: "same-rows",
    arguments: { x: "matrix", y: "vector" },
    options: rankRegressionTestOptions,
    invariances: ["row-order", "shift", "scale"],
    example: regression,
  },
  {
    name: "rankRegressionSensitivity",
    run: rankRegressionSensitivity,
    summary: "How far one added point moves the slopes of a rank regression.",
    role: "tool",
    layout: "same-rows",
    arguments: { x: "matrix", y: "vector", points: "numbers" },
    options: fitOptions,
    example: (random) => [...regression(random), [[1, 0, 10]]],
  },
  {
    name: "geeFit",
    run: geeFit,
    summary: "A least-squares regression for clustered data, with sandwich standard errors.",
    role: "comparator",
    layout: "same-rows",
    arguments: { x: "matrix", y: "vector", clusters: "labels" },
    options: correlationOptions,
    example: clustered,
  },
  {
    name: "rankGeeFit",
    run: rankGeeFit,
    summary: "A rank regression for clustered data, with sandwich standard errors.",
    role: "proposed",
    layout: "same-rows",
    arguments: { x: "matrix", y: "vector", clusters: "labels" },
    options: rankGeeOptions,
    example: clustered,
  },
  {
    name: "geeProfileTest",
    run: geeProfileTest,
    summary: "Whether two groups' profiles over several occasions are parallel, by least squares or ranks.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "matrix", y: "matrix" },
    options: geeProfileOptions,
    invariances: ["row-order", "swap", "shift", "scale"],
    example: (random) => normalMatrices(random, 4, 10, 12),
  },
]);

function regression(random: Random): unknown[] {
  return [...normalMatrices(random, 2, 40), ...normalSamples(random, 40)];
}

function clustered(random: Random): unknown[] {
  return [...regression(random), Array.from({ length: 40 }, (_, i) => i >> 2)];
}
