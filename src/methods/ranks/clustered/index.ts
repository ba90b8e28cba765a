export {
  clusteredBrunnerMunzelTest,
  type ClusteredBrunnerMunzelOptions,
  type ClusteredBrunnerMunzelResult,
} from "./brunner-munzel.js";
export { dattaSattenTest, type DattaSattenOptions, type DattaSattenResult } from "./datta-satten.js";
export { clusterWeightingEfficiency, type ClusterEfficiency, type ClusterEfficiencyOptions } from "./efficiency.js";
export { larocqueTest, type LarocqueOptions, type LarocqueResult } from "./larocque.js";
export { groupClusters, type GroupedClusters } from "./long-table.js";
export { rosnerGlynnLeeTest, type RosnerGlynnLeeOptions, type RosnerGlynnLeeResult } from "./rosner-glynn-lee.js";
