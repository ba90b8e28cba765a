export type { Lasso } from "../../../numerics/lasso/lasso.js";
export type { RegressionSample } from "../samples.js";
export { differentialNetworkTest, differentialRegressionTest, type DifferentialOptions } from "./differential.js";
export type { DifferentialDetails, Split } from "./multi-split.js";
export type { Edge } from "./network-model.js";
export { graphicalLasso, lassoFit } from "./penalised-fits.js";
export type { GraphicalLasso, GraphicalLassoOptions, LassoOptions } from "./penalised-fits.js";
export { nonNestedWeights, weightedChiSquareTail } from "./weights.js";
