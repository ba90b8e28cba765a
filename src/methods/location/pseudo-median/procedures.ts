import { normalSamples } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { pseudoMedianDifference } from "./estimate.js";
import { flignerKilleenTest } from "./fligner-killeen.js";
import { manyToOneOptions, pseudoMedianManyToOneTest } from "./many-to-one.js";
import { pseudoMedianOptions, pseudoMedianTest } from "./two-sample.js";

export const pseudoMedianProcedures: Procedure[] = proceduresOf("04-pseudo-median-bootstrap", "location", [
  {
    name: "pseudoMedianTest",
    run: pseudoMedianTest,
    summary: "A bootstrap signed-rank test of the pseudo-median of x − y, for skewed samples with unequal spreads.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: pseudoMedianOptions,
    invariances: ["shift", "scale"],
    example: (random) => [...normalSamples(random, 12, 15), { resamples: 499 }],
  },
  {
    name: "pseudoMedianManyToOneTest",
    run: pseudoMedianManyToOneTest,
    summary: "Tests whether any of several treatments differs from one control in pseudo-median.",
    role: "proposed",
    layout: "groups",
    arguments: { groups: "vectors" },
    options: manyToOneOptions,
    invariances: ["shift", "scale"],
    example: (random) => [normalSamples(random, 12, 10, 15), { resamples: 499 }],
  },
  {
    name: "pseudoMedianDifference",
    run: pseudoMedianDifference,
    summary: "The pseudo-median of x − y: the median of the averages of two differences.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: {},
    example: (random) => normalSamples(random, 12, 15),
  },
  {
    name: "flignerKilleenTest",
    run: flignerKilleenTest,
    summary: "A rank test of whether several groups have the same spread about their medians.",
    role: "comparator",
    layout: "groups",
    arguments: { groups: "vectors" },
    options: {},
    invariances: ["row-order", "swap", "shift", "scale"],
    example: (random) => [normalSamples(random, 12, 10, 15)],
  },
]);
