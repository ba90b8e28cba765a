import type { Random } from "../../numerics/random.js";
import { mean, variance } from "../../numerics/summary.js";
import { normalMatrices, normalSamples } from "../examples.js";
import { proceduresOf, type Procedure } from "../procedure.js";
import { crossFitInterval, crossFitOptions } from "./cross-fitting/interval.js";
import { dmlOptions, partiallyLinearDml } from "./cross-fitting/partially-linear.js";
import { directEffectOptions, directEffectTest } from "./direct-effect/direct-effect.js";
import { distinctOptions, distinctSample, rejectionOptions, rejectionSample } from "./direct-effect/samplers.js";
import { ipwDirectEffectTest, ipwOptions } from "./direct-effect/weighting.js";
import { matrixTestOptions, multiSplitMatrixTest } from "./engine/calibrate.js";
import { multiSplitOptions, multiSplitTest } from "./engine/multi-split.js";
import { rankTransform, rankTransformOptions } from "./engine/rank-transform.js";
import { subsampleIndices, subsampleOptions } from "./engine/subsamples.js";
import { splitMeanOptions, splitMeanTest } from "./mean.js";
import { conservativeAverageTest, mergeOptions, mergePValues } from "./merge.js";
import { gaussianSplitPower, splitPowerOptions } from "./power.js";
import { addedVariableOptions, quantileAddedVariableTest } from "./quantiles/added-variable.js";
import { dongLiFengOptions, dongLiFengTest } from "./quantiles/dong-li-feng.js";
import { quantileFitOptions, quantileFitTest } from "./quantiles/fit-test.js";
import { quantileOptions, quantileRegression } from "./quantiles/regression.js";
import { dipHuntingOptions, dipHuntingTest } from "./unimodality/dip-hunting.js";
import { dipOptions, dipTest } from "./unimodality/dip-test.js";
import { sigClustOptions, sigClustTest } from "./unimodality/sigclust.js";

const FEW = { splits: 4, repeats: 5 };
const TRIAL_COLUMNS = { first: "vector", interim: "matrix", second: "vector", outcome: "vector" } as const;

export const splittingProcedures: Procedure[] = proceduresOf("22-rank-transformed-subsampling", "splitting", [
  {
    name: "multiSplitTest",
    run: multiSplitTest,
    summary: "One stable, well-calibrated test from many runs of any randomised test of your own.",
    role: "proposed",
    layout: "groups",
    arguments: { data: "vector", statistic: "function" },
    options: multiSplitOptions,
    invariances: ["scale"],
    example: (random) => [...normalSamples(random, 100), halfSampleT, FEW],
  },
  {
    name: "multiSplitMatrixTest",
    run: multiSplitMatrixTest,
    summary: "The multiple-split test from statistics that you computed on the data and on subsamples.",
    role: "proposed",
    layout: "none",
    arguments: { observed: "numbers", subsampled: "numbers" },
    options: matrixTestOptions,
    example: (random) => [...normalSamples(random, 4), ...normalMatrices(random, 4, 50)],
  },
  {
    name: "subsampleIndices",
    run: subsampleIndices,
    summary: "The rows of each subsample, for computing the statistics elsewhere.",
    role: "tool",
    layout: "none",
    arguments: { n: "number" },
    options: subsampleOptions,
    example: () => [30, { repeats: 2 }],
  },
  {
    name: "rankTransform",
    run: rankTransform,
    summary: "Gives subsampled statistics their null law while keeping their dependence.",
    role: "tool",
    layout: "none",
    arguments: { matrix: "numbers" },
    options: rankTransformOptions,
    example: (random) => normalMatrices(random, 3, 5),
  },
  {
    name: "splitMeanTest",
    run: splitMeanTest,
    summary: "Tests whether a mean vector is zero, by hunting for its direction in many splits.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "matrix" },
    options: splitMeanOptions,
    invariances: ["scale"],
    example: (random) => [...normalMatrices(random, 3, 100), FEW],
  },
  {
    name: "dipHuntingTest",
    run: dipHuntingTest,
    summary: "Tests whether multivariate data form one cluster, with no model for its shape.",
    role: "proposed",
    layout: "groups",
    arguments: { x: "matrix" },
    options: dipHuntingOptions,
    invariances: ["shift", "scale"],
    example: (random) => [...normalMatrices(random, 3, 60), { ...FEW, resamples: 30 }],
  },
  {
    name: "dipTest",
    run: dipTest,
    summary: "Tests whether one variable has a single mode.",
    role: "tool",
    layout: "groups",
    arguments: { x: "vector" },
    options: dipOptions,
    invariances: ["row-order", "shift", "scale"],
    example: (random) => [...normalSamples(random, 40), { resamples: 99 }],
  },
  {
    name: "sigClustTest",
    run: sigClustTest,
    summary: "Tests whether two clusters are tighter than one normal population would give.",
    role: "comparator",
    layout: "groups",
    arguments: { x: "matrix" },
    options: sigClustOptions,
    invariances: ["shift", "scale"],
    example: (random) => [...normalMatrices(random, 3, 30), { resamples: 49, restarts: 3 }],
  },
  {
    name: "quantileFitTest",
    run: quantileFitTest,
    summary: "Tests whether a quantile regression is linear, by letting a random forest hunt for the misfit.",
    role: "proposed",
    layout: "same-rows",
    arguments: { x: "matrix", y: "vector" },
    options: quantileFitOptions,
    example: (random) => [...regression(random, 100), { splits: 2, repeats: 2, trees: 5, resamples: 10 }],
  },
  {
    name: "quantileRegression",
    run: quantileRegression,
    summary: "Fits a linear model to a conditional quantile.",
    role: "tool",
    layout: "same-rows",
    arguments: { x: "matrix", y: "vector" },
    options: quantileOptions,
    example: (random) => regression(random, 30),
  },
  {
    name: "quantileAddedVariableTest",
    run: quantileAddedVariableTest,
    summary: "Tests whether one more variable has a positive coefficient in a quantile regression.",
    role: "tool",
    layout: "same-rows",
    arguments: { x: "matrix", y: "vector", g: "vector" },
    options: addedVariableOptions,
    invariances: ["shift", "scale"],
    example: (random) => [...regression(random, 40), ...normalSamples(random, 40), { resamples: 30 }],
  },
  {
    name: "dongLiFengTest",
    run: dongLiFengTest,
    summary: "Tests whether a quantile regression is linear, by comparing the rows above and below the fit.",
    role: "comparator",
    layout: "same-rows",
    arguments: { x: "matrix", y: "vector" },
    options: dongLiFengOptions,
    invariances: ["shift", "scale"],
    example: (random) => [...regression(random, 40), { resamples: 49 }],
  },
  {
    name: "directEffectTest",
    run: directEffectTest,
    summary: "Tests whether the first of two treatments in turn acts other than through the second.",
    role: "proposed",
    layout: "same-rows",
    arguments: TRIAL_COLUMNS,
    options: directEffectOptions,
    example: (random) => [...trial(random, 100), { ...FEW, resamples: 19 }],
  },
  {
    name: "ipwDirectEffectTest",
    run: ipwDirectEffectTest,
    summary: "Tests for a direct effect of the first of two treatments by weighting the rows.",
    role: "comparator",
    layout: "same-rows",
    arguments: TRIAL_COLUMNS,
    options: ipwOptions,
    invariances: ["row-order"],
    example: (random) => trial(random, 60),
  },
  {
    name: "rejectionSample",
    run: rejectionSample,
    summary: "Thins a sample into one from another distribution, given the ratios of their densities.",
    role: "tool",
    layout: "none",
    arguments: { ratios: "numbers" },
    options: rejectionOptions,
    example: (random) => [random.vector(20, () => random.exponential())],
  },
  {
    name: "distinctSample",
    run: distinctSample,
    summary: "Draws a few different rows that resemble a sample from another distribution.",
    role: "tool",
    layout: "none",
    arguments: { ratios: "numbers" },
    options: distinctOptions,
    example: (random) => [random.vector(20, () => random.exponential())],
  },
  {
    name: "partiallyLinearDml",
    run: partiallyLinearDml,
    summary: "The effect of a treatment, adjusted by machine learning, with an interval that allows for cross-fitting.",
    role: "proposed",
    layout: "same-rows",
    arguments: { x: "matrix", treatment: "vector", y: "vector" },
    options: dmlOptions,
    example: (random) => [...regression(random, 60), ...normalSamples(random, 60), { folds: 2, trees: 3, repeats: 10 }],
  },
  {
    name: "crossFitInterval",
    run: crossFitInterval,
    summary: "An interval for any cross-fitted estimate, from its folds on the data and on subsamples.",
    role: "proposed",
    layout: "none",
    arguments: { foldEstimates: "numbers", subsampled: "numbers" },
    options: crossFitOptions,
    example: (random) => [...normalSamples(random, 3), ...normalMatrices(random, 3, 50), { n: 200 }],
  },
  {
    name: "gaussianSplitPower",
    run: gaussianSplitPower,
    summary: "The power and the repeatability that averaging gains when the splits are jointly normal.",
    role: "tool",
    layout: "none",
    arguments: { mu: "number", rho: "number" },
    options: splitPowerOptions,
    example: () => [1.5, 0.3, { splits: 50 }],
  },
  {
    name: "mergePValues",
    run: mergePValues,
    summary: "Merges p-values by a rule that is safe under any dependence.",
    role: "comparator",
    layout: "none",
    arguments: { p: "numbers" },
    options: mergeOptions,
    example: (random) => [random.vector(8, () => random.uniform())],
  },
  {
    name: "conservativeAverageTest",
    run: conservativeAverageTest,
    summary: "Tests the mean of z-scores by a rule that is safe under any dependence.",
    role: "comparator",
    layout: "none",
    arguments: { z: "numbers" },
    options: {},
    example: (random) => normalSamples(random, 8),
  },
]);

function halfSampleT(values: number[], random: Random): number | null {
  const half = random.shuffle(values).slice(0, values.length / 2);
  return variance(half) > 0 ? mean(half) / Math.sqrt(variance(half) / half.length) : null;
}

function regression(random: Random, n: number): unknown[] {
  return [...normalMatrices(random, 2, n), ...normalSamples(random, n)];
}

function trial(random: Random, n: number): unknown[] {
  const [first, second] = [0, 1].map(() => random.vector(n, () => random.integer(2)));
  const [interim, outcome] = normalSamples(random, n, n);
  return [first, interim, second, outcome];
}
