export {
  groupSequentialBoundaries,
  type GroupSequentialBoundaries,
  type GroupSequentialBoundaryOptions,
} from "./boundaries.js";
export { brunnerMunzelTest, type BrunnerMunzelOptions, type BrunnerMunzelResult } from "./brunner-munzel.js";
export {
  groupSequentialRankTest,
  type GroupSequentialRankOptions,
  type GroupSequentialRankResult,
  type GroupSequentialStage,
} from "./monitor.js";
export { groupSequentialRankPower, type GroupSequentialPower, type GroupSequentialPowerOptions } from "./power.js";
export {
  groupSequentialRankSampleSize,
  type GroupSequentialSampleSize,
  type GroupSequentialSampleSizeOptions,
} from "./sample-size.js";
