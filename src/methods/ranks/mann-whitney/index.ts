export { hodgesLehmannShift, type HodgesLehmannOptions, type HodgesLehmannShift } from "./hodges-lehmann.js";
export { latentMannWhitney, type LatentEffect } from "./latent.js";
export { mannWhitneyToOddsRatio, oddsRatioToMannWhitney } from "./odds-ratio.js";
export {
  proportionalOddsTest,
  type ProportionalOddsOptions,
  type ProportionalOddsResult,
} from "./proportional-odds.js";
export { mannWhitneyVariance, type MannWhitneyVarianceOptions } from "./variance.js";
export { wmwTest, type WmwOptions, type WmwResult } from "./wmw.js";
