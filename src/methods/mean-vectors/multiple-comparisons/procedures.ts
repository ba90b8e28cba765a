import { normalMatrices } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { ahmadManovaTest, ahmadTest } from "./ahmad.js";
import { combinationOptions, meanVectorCombinationTest } from "./combination.js";
import { comparisonsOptions, meanVectorComparisonsTest } from "./comparisons.js";
import { referenceOptions } from "./contrast.js";

const ofGroups: Pick<Procedure, "role" | "layout" | "arguments" | "invariances" | "example"> = {
  role: "proposed",
  layout: "groups",
  arguments: { groups: "matrices" },
  invariances: ["row-order", "swap", "shift", "scale"],
  example: (random) => [normalMatrices(random, 50, 10, 15, 20)],
};

export const multipleComparisonProcedures: Procedure[] = proceduresOf("09-multiple-mean-vectors", "mean-vectors", [
  {
    ...ofGroups,
    name: "meanVectorComparisonsTest",
    run: meanVectorComparisonsTest,
    summary: "Which groups have different mean vectors, over all pairs or against a control, with adjusted p-values.",
    options: comparisonsOptions,
  },
  {
    ...ofGroups,
    name: "ahmadTest",
    run: ahmadTest,
    summary: "A chi-squared test of the squared distance between two mean vectors, whose covariances may differ.",
    arguments: { x: "matrix", y: "matrix" },
    options: referenceOptions,
    example: (random) => normalMatrices(random, 50, 10, 15),
  },
  {
    ...ofGroups,
    name: "meanVectorCombinationTest",
    run: meanVectorCombinationTest,
    summary: "A test of equal mean vectors by a weighted sum of the pairwise statistics.",
    options: combinationOptions,
    example: (random) => [normalMatrices(random, 50, 10, 15, 20), { weights: [1, 1, 1] }],
  },
  {
    ...ofGroups,
    name: "ahmadManovaTest",
    run: ahmadManovaTest,
    summary: "Whether several groups of wide data have one mean vector, when their covariances may differ.",
    role: "tool",
    options: referenceOptions,
  },
]);
