import { normalSamples } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { factorialAnovaOptions, factorialAnovaTest } from "./factorial.js";
import { anovaTest, brownForsytheTest, welchAnovaTest } from "./one-way.js";
import { pooledTTest, tTestOptions, welchTest } from "./t-tests.js";

type Shared = Pick<Procedure, "role" | "layout" | "arguments" | "options" | "invariances" | "example">;

const twoGroups: Shared = {
  role: "comparator",
  layout: "groups",
  arguments: { x: "vector", y: "vector" },
  options: tTestOptions,
  invariances: ["row-order", "swap", "shift", "scale"],
  example: (random) => normalSamples(random, 12, 15),
};

const severalGroups: Shared = {
  ...twoGroups,
  arguments: { groups: "vectors" },
  options: {},
  example: (random) => [normalSamples(random, 8, 12, 15)],
};

export const classicalProcedures: Procedure[] = proceduresOf("05-bootstrap-p-values", "location", [
  {
    name: "welchTest",
    run: welchTest,
    summary: "Welch's t test and interval for two means, with variances that may differ.",
    ...twoGroups,
  },
  {
    name: "pooledTTest",
    run: pooledTTest,
    summary: "Student's t test and interval for two means, with equal variances.",
    ...twoGroups,
  },
  {
    name: "anovaTest",
    run: anovaTest,
    summary: "The one-way analysis of variance: several means, with equal variances.",
    ...severalGroups,
  },
  {
    name: "brownForsytheTest",
    run: brownForsytheTest,
    summary: "Brown and Forsythe's F test of several means, with variances that may differ.",
    ...severalGroups,
  },
  {
    name: "welchAnovaTest",
    run: welchAnovaTest,
    summary: "Welch's F test of several means, with variances that may differ.",
    ...severalGroups,
  },
  {
    name: "factorialAnovaTest",
    run: factorialAnovaTest,
    summary: "An approximate F test of a main effect or an interaction in an unbalanced factorial design.",
    ...severalGroups,
    arguments: { cells: "vectors" },
    options: factorialAnovaOptions,
    example: (random) => [normalSamples(random, 6, 8, 7, 9, 6, 10), { levels: [2, 3], effect: [0, 1] }],
  },
]);
