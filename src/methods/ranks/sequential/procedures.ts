import { normalSamples } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { boundaryOptions, groupSequentialBoundaries } from "./boundaries.js";
import { brunnerMunzelOptions, brunnerMunzelTest } from "./brunner-munzel.js";
import { groupSequentialRankTest, monitorOptions } from "./monitor.js";
import { groupSequentialRankPower, powerOptions } from "./power.js";
import { groupSequentialRankSampleSize, sampleSizeOptions } from "./sample-size.js";

export const groupSequentialProcedures: Procedure[] = proceduresOf("02-group-sequential-ranks", "ranks", [
  {
    name: "brunnerMunzelTest",
    run: brunnerMunzelTest,
    summary: "Tests whether one group tends to larger values when the spreads may differ, with an interval.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: brunnerMunzelOptions,
    invariances: ["row-order", "swap", "shift", "scale", "monotone"],
    example: (random) => normalSamples(random, 20, 25),
  },
  {
    name: "groupSequentialRankTest",
    run: groupSequentialRankTest,
    summary: "A one-sided rank test with interim looks, and repeated intervals for P(X < Y).",
    role: "proposed",
    layout: "groups",
    arguments: { x: "vector", y: "vector" },
    options: monitorOptions,
    invariances: ["shift", "scale", "monotone"],
    example: (random) => [
      ...normalSamples(random, 60, 60),
      {
        looks: [
          [30, 30],
          [60, 60],
        ],
      },
    ],
  },
  {
    name: "groupSequentialBoundaries",
    run: groupSequentialBoundaries,
    summary: "Error spending boundaries for looks at any information fractions.",
    role: "tool",
    layout: "none",
    arguments: { fractions: "numbers" },
    options: boundaryOptions,
    example: () => [[0.25, 0.5, 0.75, 1]],
  },
  {
    name: "groupSequentialRankPower",
    run: groupSequentialRankPower,
    summary: "The power of a rank test with interim looks, from category probabilities or pilot data.",
    role: "proposed",
    layout: "none",
    arguments: { x: "numbers", y: "numbers" },
    options: powerOptions,
    example: () => [[0.5, 0.3, 0.2], [0.3, 0.4, 0.3], { totals: [120, 240] }],
  },
  {
    name: "groupSequentialRankSampleSize",
    run: groupSequentialRankSampleSize,
    summary: "The smallest trial with equally spaced looks in which a rank test reaches a given power.",
    role: "proposed",
    layout: "none",
    arguments: { x: "numbers", y: "numbers" },
    options: sampleSizeOptions,
    example: () => [
      [0.5, 0.3, 0.2],
      [0.3, 0.4, 0.3],
    ],
  },
]);
