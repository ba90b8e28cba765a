export { monotoneCriticalValue, type MonotoneCriticalValueOptions } from "./critical-value.js";
export { monotoneManovaTest, monotoneMeanLrTest } from "./likelihood-ratio.js";
export type { MonotoneLrResult, MonotoneManovaOptions, MonotoneMeanLrOptions } from "./likelihood-ratio.js";
export { monotoneMle, type MonotoneMle } from "./mle.js";
export { monotoneSimultaneousIntervals } from "./simultaneous-intervals.js";
export type { MonotoneIntervalOptions, MonotoneIntervals } from "./simultaneous-intervals.js";
export { monotoneMeanTest, monotoneTwoSampleTest } from "./t-squared.js";
export type { MonotoneMeanOptions, MonotoneTestResult, MonotoneTwoSampleOptions } from "./t-squared.js";
