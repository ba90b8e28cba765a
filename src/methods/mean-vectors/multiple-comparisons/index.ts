export { ahmadManovaTest, ahmadTest, type AhmadOptions, type AhmadResult } from "./ahmad.js";
export { meanVectorCombinationTest } from "./combination.js";
export type { MeanVectorCombinationOptions, MeanVectorCombinationResult } from "./combination.js";
export { meanVectorComparisonsTest, type MeanVectorComparison } from "./comparisons.js";
export type { MeanVectorComparisonsOptions, MeanVectorComparisonsResult } from "./comparisons.js";
