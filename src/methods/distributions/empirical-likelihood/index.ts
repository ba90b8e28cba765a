export { biswasGhoshTest, type BiswasGhoshOptions } from "./biswas-ghosh.js";
export {
  dbelCriticalValue,
  dbelTest,
  type DbelCriticalValueOptions,
  type DbelResult,
  type DbelTestOptions,
} from "./dbel.js";
export { jureckovaKalinaTest, type JureckovaKalinaOptions } from "./jureckova-kalina.js";
export {
  dbelSequentialCriticalValue,
  dbelSequentialTest,
  type DbelSequentialOptions,
  type DbelSequentialResult,
} from "./sequential.js";
export { smoothProjectionTest, type SmoothProjectionOptions } from "./smooth-projection.js";
export { dbelStatistic, type DbelStatistic, type DbelStatisticOptions } from "./statistic.js";
