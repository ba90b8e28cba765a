import { normalMatrices } from "../../examples.js";
import { proceduresOf, type Procedure } from "../../procedure.js";
import { boxMOptions, boxMTest } from "./box-m.js";
import { classicalCorrelationOptions, classicalCorrelationTest } from "./classical-correlation.js";
import { correlationHypothesisOptions, correlationHypothesisTest } from "./correlation-test.js";
import { covarianceHypothesisOptions, covarianceHypothesisTest } from "./covariance-test.js";
import { meanQuadraticFormOptions, meanQuadraticFormTest } from "./mean-test.js";
import { splitPlotOptions } from "./split-plot/options.js";
import { splitPlotPower, splitPlotPowerOptions } from "./split-plot/planning.js";
import { splitPlotSpectrum, splitPlotSpectrumOptions } from "./split-plot/planning.js";
import { standardizedChiSquareTail } from "./split-plot/tail.js";
import { splitPlotTest } from "./split-plot/test.js";
import { covarianceStructureOptions, covarianceStructureTest } from "./structure-test.js";

const ofGroups: Pick<Procedure, "layout" | "arguments" | "invariances" | "example"> = {
  layout: "groups",
  arguments: { groups: "matrices" },
  invariances: ["row-order", "swap", "shift", "scale"],
  example: (random) => [normalMatrices(random, 3, 80, 100)],
};

/** Exchanging the groups reorders the bootstrap's random numbers. */
const bootstrapped: typeof ofGroups = { ...ofGroups, invariances: ["row-order", "shift", "scale"] };

const planning = { question: "mean-vectors", role: "proposed", layout: "none" } as const;

function exampleCovariances(): number[][][] {
  return [0.6, 0.3].map((rho) => [0, 1, 2].map((j) => [0, 1, 2].map((k) => rho ** Math.abs(j - k))));
}

export const quadraticFormProcedures: Procedure[] = proceduresOf("08-quadratic-forms", "covariances", [
  {
    ...ofGroups,
    name: "splitPlotTest",
    run: splitPlotTest,
    summary: "Tests group, time and interaction effects when there may be more repeated measures than subjects.",
    question: "mean-vectors",
    role: "proposed",
    options: splitPlotOptions,
    example: (random) => [normalMatrices(random, 40, 20, 25), { hypothesis: "interaction" }],
  },
  {
    ...planning,
    name: "standardizedChiSquareTail",
    run: standardizedChiSquareTail,
    summary: "The p-value of a split-plot statistic, from the chi-squared law scaled to mean 0 and variance 1.",
    arguments: { w: "number", f: "number" },
    options: {},
    example: () => [0.75, 7.2],
  },
  {
    ...planning,
    name: "splitPlotSpectrum",
    run: splitPlotSpectrum,
    summary: "The eigenvalues that decide whether a split-plot statistic is nearly normal or nearly chi-squared.",
    arguments: { covariances: "numbers", sizes: "numbers" },
    options: splitPlotSpectrumOptions,
    example: () => [exampleCovariances(), [10, 15], { hypothesis: "time" }],
  },
  {
    ...planning,
    name: "splitPlotPower",
    run: splitPlotPower,
    summary: "The approximate power of the split-plot test, from the groups' means, covariances and sizes.",
    arguments: { means: "numbers", covariances: "numbers", sizes: "numbers" },
    options: splitPlotPowerOptions,
    example: () => [
      [0.4, 0].map((step) => [0, step, 2 * step]),
      exampleCovariances(),
      [20, 30],
      { hypothesis: "time" },
    ],
  },
  {
    ...bootstrapped,
    name: "covarianceHypothesisTest",
    run: covarianceHypothesisTest,
    summary: "Tests equal covariance matrices, or any linear hypothesis about them, without assuming normality.",
    role: "proposed",
    options: covarianceHypothesisOptions,
  },
  {
    ...bootstrapped,
    name: "correlationHypothesisTest",
    run: correlationHypothesisTest,
    summary: "Tests equal correlation matrices, or any linear hypothesis about them, without assuming normality.",
    role: "proposed",
    options: correlationHypothesisOptions,
  },
  {
    ...bootstrapped,
    name: "covarianceStructureTest",
    run: covarianceStructureTest,
    summary: "Tests whether a covariance matrix has a pattern, such as compound symmetry or an autoregressive one.",
    role: "proposed",
    arguments: { x: "matrix" },
    options: covarianceStructureOptions,
    example: (random) => [...normalMatrices(random, 3, 100), { structure: "compound-symmetry" }],
  },
  {
    ...bootstrapped,
    name: "meanQuadraticFormTest",
    run: meanQuadraticFormTest,
    summary: "ANOVA-type and Wald-type tests of a few repeated measures, assuming neither normality nor equal spread.",
    question: "mean-vectors",
    role: "comparator",
    options: meanQuadraticFormOptions,
    example: (random) => [normalMatrices(random, 3, 30, 40), { hypothesis: "interaction" }],
  },
  {
    ...ofGroups,
    name: "boxMTest",
    run: boxMTest,
    summary: "The classical test of equal covariance matrices for normal data, and two bootstraps of it.",
    role: "comparator",
    options: boxMOptions,
  },
  {
    ...ofGroups,
    name: "classicalCorrelationTest",
    run: classicalCorrelationTest,
    summary: "Steiger's, Jennrich's and Bartlett's tests of correlation matrices, for normal data.",
    role: "comparator",
    options: classicalCorrelationOptions,
  },
]);
