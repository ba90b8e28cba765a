export * from "../classical/index.js";
export { bootstrapContrastTest, type BootstrapContrastOptions } from "./contrast.js";
export { wmwEdgeworthTest, type WmwEdgeworthOptions, type WmwEdgeworthResult } from "./edgeworth.js";
export { bootstrapFactorialTest, type BootstrapFactorialOptions } from "./factorial.js";
export {
  flignerPolicelloTest,
  type FlignerPolicelloOptions,
  type FlignerPolicelloResult,
} from "./fligner-policello.js";
export {
  bootstrapMannWhitneyTest,
  type BootstrapMannWhitneyOptions,
  type BootstrapMannWhitneyResult,
} from "./mann-whitney.js";
export { medianTest, type MedianTestOptions, type MedianTestResult } from "./median.js";
export { bootstrapAnovaTest, type BootstrapAnovaOptions, type BootstrapAnovaResult } from "./one-way.js";
export {
  adjustedPower,
  pValueUniformityTest,
  type AdjustedPower,
  type AdjustedPowerOptions,
  type PValueUniformityOptions,
  type PValueUniformityResult,
} from "./study-tools.js";
export { bootstrapMeanTest, type BootstrapMeanOptions, type BootstrapMeanResult } from "./two-means.js";
