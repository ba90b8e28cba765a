export type { ChangePointResult } from "./calibration.js";
export {
  ridgeChangePointCriticalValue,
  type RidgeCriticalValue,
  type RidgeCriticalValueOptions,
} from "./critical-value.js";
export { cusumChangePointTest, type CusumChangePointOptions } from "./cusum.js";
export { ridgeChangePointPower, type RidgeChangePointPower, type RidgeChangePointPowerOptions } from "./power.js";
export { ridgeChangePointTest, type RidgeChangePointOptions, type RidgeChangePointResult } from "./ridge-test.js";
export { ridgeChangePointSegmentation, type RidgeSegmentation, type RidgeSegmentationOptions } from "./segmentation.js";
export { zhangLavitasTest, type ZhangLavitasOptions, type ZhangLavitasResult } from "./zhang-lavitas.js";
