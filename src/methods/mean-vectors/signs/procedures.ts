import { normalMatrices } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { generalizedSignOneSampleTest, generalizedSignTest } from "./generalized-sign.js";
import { oneSampleOptions, twoSampleOptions } from "./generalized-sign.js";
import {
  wangPengLiOptions,
  wangPengLiTest,
  wangPengLiTwoSampleOptions,
  wangPengLiTwoSampleTest,
} from "./wang-peng-li.js";

export const signProcedures: Procedure[] = proceduresOf("14-generalized-signs", "mean-vectors", [
  {
    name: "generalizedSignTest",
    run: generalizedSignTest,
    summary: "A permutation test of two samples of wide, heavy-tailed vectors, each divided by its length.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "matrix", y: "matrix" },
    options: twoSampleOptions,
    invariances: ["row-order", "swap", "scale"],
    example: (random) => [...normalMatrices(random, 50, 6, 7), { method: "exact" }],
  },
  {
    name: "generalizedSignOneSampleTest",
    run: generalizedSignOneSampleTest,
    summary: "A sign-flip test of the centre of wide, heavy-tailed vectors, each divided by its length.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "matrix" },
    options: oneSampleOptions,
    invariances: ["row-order", "scale"],
    example: (random) => [...normalMatrices(random, 50, 11), { method: "exact" }],
  },
  {
    name: "wangPengLiTest",
    run: wangPengLiTest,
    summary: "A large-sample test of the centre of wide vectors, from their spatial signs.",
    role: "comparator",
    layout: "groups",
    arguments: { x: "matrix" },
    options: wangPengLiOptions,
    invariances: ["row-order", "scale"],
    example: (random) => normalMatrices(random, 50, 20),
  },
  {
    name: "wangPengLiTwoSampleTest",
    run: wangPengLiTwoSampleTest,
    summary: "A large-sample test of two samples of wide vectors, from their spatial signs.",
    role: "comparator",
    layout: "groups",
    arguments: { x: "matrix", y: "matrix" },
    options: wangPengLiTwoSampleOptions,
    invariances: ["row-order", "swap", "scale"],
    example: (random) => normalMatrices(random, 50, 20, 24),
  },
]);
