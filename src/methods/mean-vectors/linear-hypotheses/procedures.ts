import { normalMatrices } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { caiXiaOptions, caiXiaTest } from "./cai-xia.js";
import { shrinkagePower, shrinkagePowerOptions } from "./power.js";
import {
  shrinkageLinearOptions,
  shrinkageLinearTest,
  shrinkageManovaOptions,
  shrinkageManovaTest,
} from "./shrinkage.js";
import { zhouGuoZhangOptions, zhouGuoZhangTest } from "./zhou-guo-zhang.js";

const ofGroups: Pick<Procedure, "layout" | "arguments" | "invariances" | "example"> = {
  layout: "groups",
  arguments: { groups: "matrices" },
  invariances: ["row-order", "swap", "shift", "scale"],
  example: (random) => [normalMatrices(random, 40, 15, 20, 28)],
};

export const linearHypothesisProcedures: Procedure[] = proceduresOf("12-spectral-shrinkage", "mean-vectors", [
  {
    name: "shrinkageLinearTest",
    run: shrinkageLinearTest,
    summary: "Tests whether predictors affect a response of many correlated variables.",
    role: "proposed",
    layout: "same-rows",
    arguments: { y: "matrix" },
    options: shrinkageLinearOptions,
    invariances: ["shift", "scale"],
    example: (random) => [
      ...normalMatrices(random, 60, 50),
      { design: random.vector(50, () => [1, random.normal()]), contrast: [[0, 1]] },
    ],
  },
  {
    ...ofGroups,
    name: "shrinkageManovaTest",
    run: shrinkageManovaTest,
    summary: "An analysis of variance for many correlated variables, with a shrunken covariance matrix.",
    role: "proposed",
    options: shrinkageManovaOptions,
  },
  {
    name: "shrinkagePower",
    run: shrinkagePower,
    summary: "The limiting power of a shrinkage test, from the eigenvalues of the covariance matrix.",
    role: "proposed",
    layout: "none",
    arguments: { eigenvalues: "numbers" },
    options: shrinkagePowerOptions,
    example: () => [[0.6, 4.6], { weights: [0.9, 0.1], gamma: 0.9, signal: 2.5, lambda: 1 }],
  },
  {
    ...ofGroups,
    name: "zhouGuoZhangTest",
    run: zhouGuoZhangTest,
    summary: "A test of several mean vectors by squared distance, when the covariance matrices may differ.",
    role: "comparator",
    options: zhouGuoZhangOptions,
  },
  {
    ...ofGroups,
    name: "caiXiaTest",
    run: caiXiaTest,
    summary: "A test of several mean vectors by the most different variable, for a difference in a few of them.",
    role: "comparator",
    options: caiXiaOptions,
  },
]);
