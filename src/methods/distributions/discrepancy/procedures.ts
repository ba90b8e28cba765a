import { normalMatrices, normalSamples } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { mmdGramOptions } from "./approximations.js";
import { cramerOptions, modifiedCramerTest } from "./cramer.js";
import { energyOptions, energyTest } from "./energy.js";
import { mmdGramTest, mmdOptions, mmdTest } from "./mmd.js";
import { mmdPower, mmdPowerOptions } from "./power.js";

const twoGroups: Pick<Procedure, "layout" | "arguments" | "example"> = {
  layout: "groups",
  arguments: { x: "matrix", y: "matrix" },
  example: (random) => normalMatrices(random, 4, 15, 20),
};

export const discrepancyProcedures: Procedure[] = proceduresOf("18-maximum-mean-discrepancy", "distributions", [
  {
    ...twoGroups,
    name: "mmdTest",
    run: mmdTest,
    summary: "A kernel test of any difference between two multivariate distributions, with no need to resample.",
    role: "proposed",
    options: mmdOptions,
    invariances: ["row-order", "swap", "shift", "scale"],
  },
  {
    name: "mmdGramTest",
    run: mmdGramTest,
    summary: "The kernel test from your own matrix of similarities, for curves, texts or any other objects.",
    role: "proposed",
    layout: "none",
    arguments: { gram: "numbers", n1: "number" },
    options: mmdGramOptions,
    example(random) {
      const [values] = normalSamples(random, 35);
      return [values.map((a) => values.map((b) => Math.exp(-Math.abs(a - b)))), 15];
    },
  },
  {
    name: "mmdPower",
    run: mmdPower,
    summary: "The large-sample power of the kernel test.",
    role: "proposed",
    layout: "none",
    arguments: { n1: "number", n2: "number" },
    options: mmdPowerOptions,
    example: () => [20, 30, { squaredMmd: 0.05, witnessVariances: [0.01, 0.02], criticalValue: 0.3 }],
  },
  {
    ...twoGroups,
    name: "energyTest",
    run: energyTest,
    summary: "A permutation test of two distributions by the distances between and within the samples.",
    role: "comparator",
    options: energyOptions,
    invariances: ["shift", "scale"],
  },
  {
    ...twoGroups,
    name: "modifiedCramerTest",
    run: modifiedCramerTest,
    summary: "A permutation kernel test of two distributions: jointly, one variable at a time, or in blocks.",
    role: "comparator",
    options: cramerOptions,
    invariances: ["shift"],
  },
]);
