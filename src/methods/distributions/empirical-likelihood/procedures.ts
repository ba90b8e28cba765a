import type { Random } from "../../../numerics/random.js";
import { normalMatrices } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { relabelOptions } from "../discrepancy/discrepancy.js";
import { biswasGhoshTest } from "./biswas-ghosh.js";
import { criticalValueOptions, dbelCriticalValue, dbelTest, dbelTestOptions } from "./dbel.js";
import { jureckovaKalinaOptions, jureckovaKalinaTest } from "./jureckova-kalina.js";
import { dbelSequentialCriticalValue, dbelSequentialTest, sequentialOptions } from "./sequential.js";
import { smoothProjectionOptions, smoothProjectionTest } from "./smooth-projection.js";
import { dbelOptions, dbelStatistic } from "./statistic.js";

const twoClouds = { layout: "groups", arguments: { x: "matrix", y: "matrix" } } as const;
const clouds = (random: Random): number[][][] => normalMatrices(random, 2, 10, 12);
const resampled = (random: Random): unknown[] => [...clouds(random), { resamples: 99 }];

export const empiricalLikelihoodProcedures: Procedure[] = proceduresOf("17-empirical-likelihood", "distributions", [
  {
    name: "dbelStatistic",
    run: dbelStatistic,
    summary: "The largest density-based empirical likelihood ratio over all projections of two samples.",
    role: "proposed",
    ...twoClouds,
    options: dbelOptions,
    example: clouds,
  },
  {
    name: "dbelTest",
    run: dbelTest,
    summary: "Whether two samples of a few variables share one distribution, judged on their most telling projection.",
    role: "proposed",
    ...twoClouds,
    options: dbelTestOptions,
    invariances: ["row-order", "shift", "scale"],
    example: resampled,
  },
  {
    name: "dbelCriticalValue",
    run: dbelCriticalValue,
    summary: "The simulated critical value of the density-based empirical likelihood test.",
    role: "proposed",
    layout: "none",
    arguments: { n: "number", m: "number" },
    options: criticalValueOptions,
    example: () => [10, 10, { resamples: 200 }],
  },
  {
    name: "dbelSequentialTest",
    run: dbelSequentialTest,
    summary: "The density-based empirical likelihood test with interim looks.",
    role: "proposed",
    ...twoClouds,
    options: sequentialOptions,
    invariances: ["swap", "shift", "scale"],
    example: (random) => [...normalMatrices(random, 2, 10, 10), { groupSize: 5, looks: 2, resamples: 99 }],
  },
  {
    name: "dbelSequentialCriticalValue",
    run: dbelSequentialCriticalValue,
    summary: "The simulated boundary of the sequential density-based empirical likelihood test.",
    role: "proposed",
    layout: "none",
    arguments: { groupSize: "number", looks: "number" },
    options: criticalValueOptions,
    example: () => [5, 2, { resamples: 200 }],
  },
  {
    name: "biswasGhoshTest",
    run: biswasGhoshTest,
    summary: "Compares the mean distances within and between two samples, by permutation.",
    role: "comparator",
    ...twoClouds,
    options: relabelOptions,
    invariances: ["shift", "scale"],
    example: resampled,
  },
  {
    name: "jureckovaKalinaTest",
    run: jureckovaKalinaTest,
    summary: "A rank test of the distances from one row of x to the rest of both samples.",
    role: "comparator",
    ...twoClouds,
    options: jureckovaKalinaOptions,
    invariances: ["shift", "scale"],
    example: clouds,
  },
  {
    name: "smoothProjectionTest",
    run: smoothProjectionTest,
    summary: "A smooth test of equal distributions, maximised over projections.",
    role: "comparator",
    ...twoClouds,
    options: smoothProjectionOptions,
    invariances: ["swap", "shift", "scale"],
    example: resampled,
  },
]);
