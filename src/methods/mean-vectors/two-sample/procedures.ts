import { normalMatrices } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { baiSaranadasaTest } from "./bai-saranadasa.js";
import { benjaminiHochberg } from "./benjamini-hochberg.js";
import { caiLiuXiaOptions, caiLiuXiaTest } from "./cai-liu-xia.js";
import { chenQinOptions, chenQinTest } from "./chen-qin.js";
import { hotellingOptions, hotellingTest } from "./hotelling.js";
import { ridgeHotellingPower, ridgePowerOptions } from "./power.js";
import { randomProjectionOptions, randomProjectionTest } from "./random-projection.js";
import { relabellingOptions } from "./relabelling.js";
import { ridgeHotellingOptions, ridgeHotellingTest } from "./ridge-hotelling.js";
import { srivastavaDuTest } from "./srivastava-du.js";

const comparator: Pick<Procedure, "role" | "layout" | "arguments" | "invariances" | "example"> = {
  role: "comparator",
  layout: "groups",
  arguments: { x: "matrix", y: "matrix" },
  invariances: ["row-order", "swap", "shift", "scale"],
  example: (random) => normalMatrices(random, 50, 20, 24),
};

export const meanVectorProcedures: Procedure[] = proceduresOf("11-ridge-hotelling", "mean-vectors", [
  {
    ...comparator,
    name: "ridgeHotellingTest",
    takesOneSample: true,
    run: ridgeHotellingTest,
    summary: "Hotelling's test with a ridge chosen from the data, for mean vectors of many correlated variables.",
    role: "proposed",
    options: ridgeHotellingOptions,
  },
  {
    name: "ridgeHotellingPower",
    run: ridgeHotellingPower,
    summary: "The limiting power of the ridge test and its rivals, from the eigenvalues of the covariance matrix.",
    role: "proposed",
    layout: "none",
    arguments: { eigenvalues: "numbers" },
    options: ridgePowerOptions,
    example: () => [[0.6, 4.6], { weights: [0.9, 0.1], gamma: 0.9, signal: 10, lambda: 1 }],
  },
  {
    ...comparator,
    name: "hotellingTest",
    takesOneSample: true,
    run: hotellingTest,
    summary: "Hotelling's T² test of mean vectors, for more rows than variables.",
    options: hotellingOptions,
    example: (random) => normalMatrices(random, 4, 12, 15),
  },
  {
    ...comparator,
    name: "baiSaranadasaTest",
    run: baiSaranadasaTest,
    summary: "A test of the squared distance between two mean vectors, with a common covariance matrix.",
    options: relabellingOptions,
  },
  {
    ...comparator,
    name: "chenQinTest",
    run: chenQinTest,
    summary: "A test of the squared distance between two mean vectors, whose covariance matrices may differ.",
    options: chenQinOptions,
    invariances: ["row-order", "swap", "scale"],
  },
  {
    ...comparator,
    name: "srivastavaDuTest",
    takesOneSample: true,
    run: srivastavaDuTest,
    summary: "A test of mean vectors by the sum of squared t statistics, whatever each variable's unit.",
    options: relabellingOptions,
  },
  {
    ...comparator,
    name: "caiLiuXiaTest",
    run: caiLiuXiaTest,
    summary: "A test of two mean vectors by the largest t statistic, for a difference in a few variables.",
    options: caiLiuXiaOptions,
  },
  {
    ...comparator,
    name: "randomProjectionTest",
    run: randomProjectionTest,
    summary: "Hotelling's test of two mean vectors along random directions.",
    options: randomProjectionOptions,
  },
  {
    name: "benjaminiHochberg",
    run: benjaminiHochberg,
    summary: "Adjusts p-values to control the false discovery rate.",
    role: "tool",
    layout: "none",
    arguments: { pValues: "numbers" },
    options: {},
    example: () => [[0.04, 0.001, 0.03, 0.9]],
  },
]);
