import { normalMatrices } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { regressionSamples } from "../examples.js";
import { differentialNetworkTest, differentialRegressionTest } from "./differential.js";
import { differentialOptions, penaltyOptions } from "./options.js";
import { graphicalLasso, graphicalLassoOptions, lassoFit } from "./penalised-fits.js";
import { nonNestedOptions, nonNestedWeights, weightedChiSquareTail } from "./weights.js";

export const splitLikelihoodProcedures: Procedure[] = proceduresOf("20-split-likelihood-ratio", "regression", [
  {
    name: "differentialRegressionTest",
    run: differentialRegressionTest,
    summary: "Whether two groups share one sparse regression: half of the rows choose the models, and half test them.",
    role: "proposed",
    layout: "groups",
    arguments: { first: "regression", second: "regression" },
    options: differentialOptions,
    invariances: ["scale"],
    example: (random) => [...regressionSamples(random, 8, 40, 50), { splits: 1 }],
  },
  {
    name: "differentialNetworkTest",
    run: differentialNetworkTest,
    summary: "Whether two groups share one sparse network: half of the rows choose the edges, and half test them.",
    role: "proposed",
    layout: "groups",
    arguments: { first: "matrix", second: "matrix" },
    options: differentialOptions,
    invariances: ["scale"],
    example: (random) => [...normalMatrices(random, 4, 40, 50), { splits: 1 }],
  },
  {
    name: "nonNestedWeights",
    run: nonNestedWeights,
    summary: "The weights of the chi-squares in the null law of a likelihood ratio between models that are not nested.",
    role: "proposed",
    layout: "none",
    arguments: { information: "numbers" },
    options: nonNestedOptions,
    example: () => [
      [0, 1, 2].map((i) => [0, 1, 2].map((j) => 0.5 ** Math.abs(i - j))),
      { first: [0, 1], second: [0], joint: [0, 2] },
    ],
  },
  {
    name: "weightedChiSquareTail",
    run: weightedChiSquareTail,
    summary: "The upper tail of a sum of chi-squares with weights of either sign.",
    role: "tool",
    layout: "none",
    arguments: { q: "number", weights: "numbers" },
    options: {},
    example: () => [3, [1, 0.8, -0.8]],
  },
  {
    name: "lassoFit",
    run: lassoFit,
    summary: "A sparse linear regression by the lasso, with the penalty given or cross-validated.",
    role: "tool",
    layout: "same-rows",
    arguments: { x: "matrix", y: "vector" },
    options: penaltyOptions,
    example: (random) => regressionSamples(random, 8, 30).flatMap(({ x, y }) => [x, y]),
  },
  {
    name: "graphicalLasso",
    run: graphicalLasso,
    summary: "A sparse network of partial correlations, with the penalty given or cross-validated.",
    role: "tool",
    layout: "same-rows",
    arguments: { x: "matrix" },
    options: graphicalLassoOptions,
    example: (random) => normalMatrices(random, 5, 30),
  },
]);
