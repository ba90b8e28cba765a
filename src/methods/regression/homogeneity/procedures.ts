import { normalMatrices } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { regressionSamples } from "../examples.js";
import { networkHomogeneityOptions, networkHomogeneityTest, regressionHomogeneityTest } from "./homogeneity.js";
import { larsOptions, larsPath } from "./lars-path.js";
import { homogeneityOptions } from "./plan.js";
import { subsetHomogeneityStatistics, subsetOptions } from "./subset-statistics.js";

export const homogeneityProcedures: Procedure[] = proceduresOf("21-regression-homogeneity", "regression", [
  {
    name: "regressionHomogeneityTest",
    run: regressionHomogeneityTest,
    summary: "Whether two small groups share one regression on many predictors, by comparing many small regressions.",
    role: "proposed",
    layout: "groups",
    arguments: { first: "regression", second: "regression" },
    options: homogeneityOptions,
    invariances: ["scale"],
    example: (random) => [...regressionSamples(random, 12, 14, 18), { resamples: 99 }],
  },
  {
    name: "networkHomogeneityTest",
    run: networkHomogeneityTest,
    summary: "Whether two small groups share one network, by comparing each variable's regression on the others.",
    role: "proposed",
    layout: "groups",
    arguments: { first: "matrix", second: "matrix" },
    options: networkHomogeneityOptions,
    invariances: ["scale"],
    example: (random) => [...normalMatrices(random, 5, 14, 18), { maxSize: 2, resamples: 199 }],
  },
  {
    name: "subsetHomogeneityStatistics",
    run: subsetHomogeneityStatistics,
    summary: "Compares two groups' residual variances and slopes on one subset of predictors.",
    role: "proposed",
    layout: "groups",
    arguments: { first: "regression", second: "regression" },
    options: subsetOptions,
    example: (random) => [...regressionSamples(random, 4, 14, 18), { subset: [0, 1] }],
  },
  {
    name: "larsPath",
    run: larsPath,
    summary: "The lasso's slopes at every penalty, and the order in which predictors enter and leave.",
    role: "tool",
    layout: "same-rows",
    arguments: { x: "matrix", y: "vector" },
    options: larsOptions,
    example: (random) => regressionSamples(random, 8, 20).flatMap(({ x, y }) => [x, y]),
  },
]);
