import type { Random } from "../../../numerics/random.js";
import { normalSamples } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { clusteredBrunnerMunzelTest, clusteredOptions } from "./brunner-munzel.js";
import { dattaSattenOptions, dattaSattenTest } from "./datta-satten.js";
import { clusterWeightingEfficiency, efficiencyOptions } from "./efficiency.js";
import { larocqueOptions, larocqueTest } from "./larocque.js";
import { groupClusters } from "./long-table.js";
import { rosnerGlynnLeeOptions, rosnerGlynnLeeTest } from "./rosner-glynn-lee.js";

const clusteredTest: Pick<Procedure, "layout" | "arguments" | "invariances" | "example"> = {
  layout: "groups",
  arguments: { x: "clusters", y: "clusters" },
  invariances: ["row-order", "swap", "shift", "scale", "monotone"],
  example: (random) => [correlatedClusters(random, 18), correlatedClusters(random, 21)],
};

export const clusteredProcedures: Procedure[] = proceduresOf("03-clustered-ranks", "ranks", [
  {
    name: "clusteredBrunnerMunzelTest",
    run: clusteredBrunnerMunzelTest,
    summary: "Tests whether one group of clusters tends to larger values, with an interval for P(X < Y).",
    role: "proposed",
    options: clusteredOptions,
    ...clusteredTest,
  },
  {
    name: "clusterWeightingEfficiency",
    run: clusterWeightingEfficiency,
    summary: "Says whether counting clusters or observations equally gives the more precise rank effect.",
    role: "proposed",
    layout: "none",
    arguments: { sizesX: "numbers", sizesY: "numbers" },
    options: efficiencyOptions,
    example: () => [
      [2, 8, 3],
      [5, 1, 9],
    ],
  },
  {
    name: "larocqueTest",
    run: larocqueTest,
    summary: "Tests whether one group of clusters tends to larger values, by the mean sign of all differences.",
    role: "comparator",
    options: larocqueOptions,
    ...clusteredTest,
  },
  {
    name: "rosnerGlynnLeeTest",
    run: rosnerGlynnLeeTest,
    summary: "A rank-sum test of equal distributions that compares clusters of equal size.",
    role: "comparator",
    options: rosnerGlynnLeeOptions,
    ...clusteredTest,
  },
  {
    name: "dattaSattenTest",
    run: dattaSattenTest,
    summary: "A rank-sum test of equal distributions in which every cluster counts the same.",
    role: "comparator",
    options: dattaSattenOptions,
    ...clusteredTest,
  },
  {
    name: "groupClusters",
    run: groupClusters,
    summary: "Turns a table with one row per observation into two groups with one row per cluster.",
    role: "tool",
    layout: "same-rows",
    arguments: { values: "vector", clusters: "labels", groups: "labels" },
    options: {},
    example: (random) => [...normalSamples(random, 8), [..."aabcccdd"], [..."xxxyyyyy"]],
  },
]);

/** Normal clusters of two to four values, with correlation 1/2. */
function correlatedClusters(random: Random, count: number): number[][] {
  return normalSamples(random, count)[0].map((level, k) => random.vector(2 + (k % 3), () => random.normal(level)));
}
