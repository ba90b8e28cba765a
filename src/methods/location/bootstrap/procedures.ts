import { normalSamples } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { classicalProcedures } from "../classical/procedures.js";
import { bootstrapContrastOptions, bootstrapContrastTest } from "./contrast.js";
import { wmwEdgeworthOptions, wmwEdgeworthTest } from "./edgeworth.js";
import { bootstrapFactorialOptions, bootstrapFactorialTest } from "./factorial.js";
import { flignerPolicelloOptions, flignerPolicelloTest } from "./fligner-policello.js";
import { bootstrapMannWhitneyOptions, bootstrapMannWhitneyTest } from "./mann-whitney.js";
import { medianTest } from "./median.js";
import { bootstrapOptions } from "./null-bootstrap.js";
import { bootstrapAnovaOptions, bootstrapAnovaTest } from "./one-way.js";
import { adjustedPower, adjustedPowerOptions, pValueUniformityOptions, pValueUniformityTest } from "./study-tools.js";
import { bootstrapMeanOptions, bootstrapMeanTest } from "./two-means.js";

export const bootstrapProcedures: Procedure[] = proceduresOf("05-bootstrap-p-values", "location", [
  {
    name: "bootstrapMeanTest",
    run: bootstrapMeanTest,
    summary: "A bootstrap test of two means, with spreads and shapes that may differ.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: bootstrapMeanOptions,
    invariances: ["shift", "scale"],
    example: (random) => [...normalSamples(random, 12, 15), { resamples: 499 }],
  },
  {
    name: "bootstrapContrastTest",
    run: bootstrapContrastTest,
    summary: "A bootstrap test of a linear combination of means.",
    role: "proposed",
    layout: "groups",
    arguments: { groups: "vectors" },
    options: bootstrapContrastOptions,
    invariances: ["shift", "scale"],
    example: (random) => [normalSamples(random, 8, 12, 15), { contrast: [1, -2, 1], resamples: 499 }],
  },
  {
    name: "bootstrapAnovaTest",
    run: bootstrapAnovaTest,
    summary: "A bootstrap test of several means, with spreads and shapes that may differ.",
    role: "proposed",
    layout: "groups",
    arguments: { groups: "vectors" },
    options: bootstrapAnovaOptions,
    invariances: ["shift", "scale"],
    example: (random) => [normalSamples(random, 8, 12, 15), { resamples: 499 }],
  },
  {
    name: "bootstrapFactorialTest",
    run: bootstrapFactorialTest,
    summary: "A bootstrap test of a main effect or an interaction in an unbalanced factorial design.",
    role: "proposed",
    layout: "groups",
    arguments: { cells: "vectors" },
    options: bootstrapFactorialOptions,
    invariances: ["shift", "scale"],
    example: (random) => [normalSamples(random, 10, 12, 11, 14), { levels: [2, 2], effect: [0, 1], resamples: 499 }],
  },
  {
    name: "bootstrapMannWhitneyTest",
    run: bootstrapMannWhitneyTest,
    summary: "A bootstrap test of whether one group tends to be larger, with spreads and shapes that may differ.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: bootstrapMannWhitneyOptions,
    invariances: ["row-order", "shift", "scale"],
    example: (random) => [...normalSamples(random, 12, 15), { resamples: 499 }],
  },
  {
    name: "medianTest",
    run: medianTest,
    summary: "A bootstrap test of several medians, with the classical chi-squared p-value beside it.",
    role: "proposed",
    layout: "groups",
    arguments: { groups: "vectors" },
    options: bootstrapOptions,
    invariances: ["shift", "scale"],
    example: (random) => [normalSamples(random, 8, 12, 15), { resamples: 499 }],
  },
  {
    name: "flignerPolicelloTest",
    run: flignerPolicelloTest,
    summary: "The Mann-Whitney count over a standard error that allows unequal spreads.",
    role: "comparator",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: flignerPolicelloOptions,
    invariances: ["row-order", "swap", "shift", "scale", "monotone"],
    example: (random) => normalSamples(random, 25, 30),
  },
  {
    name: "wmwEdgeworthTest",
    run: wmwEdgeworthTest,
    summary: "The Wilcoxon-Mann-Whitney test by an Edgeworth approximation, for data without ties.",
    role: "comparator",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: wmwEdgeworthOptions,
    invariances: ["row-order", "swap", "shift", "scale", "monotone"],
    example: (random) => normalSamples(random, 12, 15),
  },
  {
    name: "pValueUniformityTest",
    run: pValueUniformityTest,
    summary: "Tests whether binned p-values from a simulation are uniform.",
    role: "tool",
    layout: "none",
    arguments: { counts: "numbers" },
    options: pValueUniformityOptions,
    example: (random) => {
      const small = random.binomial(1000, 0.05);
      return [[small, 1000 - small], { binWidth: 0.05 }];
    },
  },
  {
    name: "adjustedPower",
    run: adjustedPower,
    summary: "The power that a simulated test would have if its level were exact.",
    role: "tool",
    layout: "none",
    arguments: { nullCounts: "numbers", alternativeCounts: "numbers" },
    options: adjustedPowerOptions,
    example: () => [[19, 9, 13, 12, 10], [648, 114, 51, 34, 25], { replications: 1000 }],
  },
  ...classicalProcedures,
]);
