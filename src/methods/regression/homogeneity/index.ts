export type { HomogeneityDetails, HomogeneityPart } from "./calibration.js";
export { networkHomogeneityTest, regressionHomogeneityTest } from "./homogeneity.js";
export type { NetworkHomogeneityOptions, NodeTest, RegressionHomogeneityOptions } from "./homogeneity.js";
export { larsPath, type LarsOptions, type LarsPath } from "./lars-path.js";
export { subsetHomogeneityStatistics, type SubsetOptions, type SubsetStatistics } from "./subset-statistics.js";
