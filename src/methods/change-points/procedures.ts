import { normalMatrices } from "../examples.js";
import { proceduresOf, type Procedure } from "../procedure.js";
import { criticalValueOptions, ridgeChangePointCriticalValue } from "./critical-value.js";
import { cusumChangePointTest, cusumOptions } from "./cusum.js";
import { changePointPowerOptions, ridgeChangePointPower } from "./power.js";
import { ridgeChangePointOptions, ridgeChangePointTest } from "./ridge-test.js";
import { ridgeChangePointSegmentation, segmentationOptions } from "./segmentation.js";
import { zhangLavitasOptions, zhangLavitasTest } from "./zhang-lavitas.js";

const sequenceTest: Pick<Procedure, "layout" | "arguments" | "invariances" | "example"> = {
  layout: "same-rows",
  arguments: { x: "matrix" },
  invariances: ["shift", "scale"],
  example: (random) => [...normalMatrices(random, 8, 40), { resamples: 199 }],
};

export const changePointProcedures: Procedure[] = proceduresOf("13-ridge-change-points", "change-points", [
  {
    ...sequenceTest,
    name: "ridgeChangePointTest",
    run: ridgeChangePointTest,
    summary: "Tests whether the mean of many correlated variables changed along a sequence, and says where.",
    role: "proposed",
    options: ridgeChangePointOptions,
    example: (random) => [...normalMatrices(random, 8, 40), { calibration: "permutation", resamples: 199 }],
  },
  {
    name: "ridgeChangePointSegmentation",
    run: ridgeChangePointSegmentation,
    summary: "Finds several changes of mean by repeating the ridge test on ever shorter ranges.",
    role: "proposed",
    layout: "same-rows",
    arguments: { x: "matrix" },
    options: segmentationOptions,
    example: (random) => [...normalMatrices(random, 8, 60), { minLength: 20, resamples: 199 }],
  },
  {
    name: "ridgeChangePointCriticalValue",
    run: ridgeChangePointCriticalValue,
    summary: "The limiting critical value of the ridge change point test.",
    role: "proposed",
    layout: "none",
    arguments: {},
    options: criticalValueOptions,
    example: () => [{ resamples: 1000 }],
  },
  {
    name: "ridgeChangePointPower",
    run: ridgeChangePointPower,
    summary: "The limiting power of the ridge change point test, from the eigenvalues of the covariance matrix.",
    role: "proposed",
    layout: "none",
    arguments: { eigenvalues: "numbers" },
    options: changePointPowerOptions,
    example: () => [[0.6, 4.6], { weights: [0.9, 0.1], gamma: 0.5, lambda: 0.05, signal: 6, resamples: 1000 }],
  },
  {
    ...sequenceTest,
    name: "cusumChangePointTest",
    run: cusumChangePointTest,
    summary: "Tests for a change of mean by the plain distance, or the largest gap, between adjacent segments.",
    role: "comparator",
    options: cusumOptions,
  },
  {
    ...sequenceTest,
    name: "zhangLavitasTest",
    run: zhangLavitasTest,
    summary: "Tests for a change of mean by a self-normalised distance between adjacent segments.",
    role: "comparator",
    options: zhangLavitasOptions,
  },
]);
