import type { Random } from "../../../numerics/random.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { monotoneRows } from "../examples.js";
import { criticalValueOptions, monotoneCriticalValue } from "./critical-value.js";
import { manovaOptions, meanLrOptions, monotoneManovaTest, monotoneMeanLrTest } from "./likelihood-ratio.js";
import { monotoneMle } from "./mle.js";
import { monotoneSimultaneousIntervals, simultaneousOptions } from "./simultaneous-intervals.js";
import { meanOptions, monotoneMeanTest, monotoneTwoSampleTest, twoSampleOptions } from "./t-squared.js";

type Shared = Pick<Procedure, "role" | "layout" | "arguments" | "invariances" | "example">;

const samples = (random: Random, ...complete: number[]): unknown[] =>
  complete.map((rows) => monotoneRows(random, [4, 3, 2], [rows, 4, 5]));

const ofOne: Shared = {
  role: "proposed",
  layout: "groups",
  arguments: { x: "matrix" },
  invariances: ["row-order", "scale"],
  example: (random) => samples(random, 20),
};

const ofGroups: Shared = {
  role: "proposed",
  layout: "groups",
  arguments: { groups: "matrices" },
  example: (random) => [samples(random, 10, 12, 15)],
};

export const monotoneMeanProcedures: Procedure[] = proceduresOf("15-monotone-missing-means", "missing-data", [
  {
    ...ofOne,
    name: "monotoneMeanTest",
    run: monotoneMeanTest,
    summary: "A T² test of a mean vector, with simultaneous intervals, that keeps the rows that drop out.",
    options: meanOptions,
  },
  {
    ...ofOne,
    name: "monotoneTwoSampleTest",
    run: monotoneTwoSampleTest,
    summary: "A T² test of two mean vectors, with simultaneous intervals, that keeps the rows that drop out.",
    arguments: { x: "matrix", y: "matrix" },
    options: twoSampleOptions,
    invariances: ["row-order", "swap", "shift", "scale"],
    example: (random) => samples(random, 12, 15),
  },
  {
    ...ofGroups,
    name: "monotoneSimultaneousIntervals",
    run: monotoneSimultaneousIntervals,
    summary: "Simultaneous intervals for all pairs of groups, or against a control, when rows drop out.",
    options: simultaneousOptions,
  },
  {
    ...ofOne,
    name: "monotoneMeanLrTest",
    run: monotoneMeanLrTest,
    summary: "The likelihood ratio test of a mean vector when rows drop out, corrected for small samples.",
    options: meanLrOptions,
  },
  {
    ...ofGroups,
    name: "monotoneManovaTest",
    run: monotoneManovaTest,
    summary: "Whether several groups have one mean vector when rows drop out, by a corrected likelihood ratio.",
    options: manovaOptions,
    invariances: ["row-order", "swap", "shift", "scale"],
  },
  {
    ...ofGroups,
    name: "monotoneMle",
    run: monotoneMle,
    summary: "Maximum likelihood estimates of mean vectors and their common covariance matrix when rows drop out.",
    role: "tool",
    options: {},
  },
  {
    name: "monotoneCriticalValue",
    run: monotoneCriticalValue,
    summary: "The critical value of the T² test for a given pattern of dropout, approximate or simulated.",
    role: "proposed",
    layout: "none",
    arguments: { dimensions: "numbers", sizes: "numbers" },
    options: criticalValueOptions,
    example: () => [[4, 3, 2], [[36, 7, 12]]],
  },
]);
