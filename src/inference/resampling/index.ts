export { bootstrapCounts, bootstrapIndices, givenResamples, parametricDraws, wildWeights } from "./bootstrap.js";
export { MAX_RESAMPLES, resample, type ResampleOptions, type ResampleResult } from "./driver.js";
export { resampledPValue, type ResampledPValue, type Tail, type TailOptions } from "./p-value.js";
export { groupLabels, groupPermutations, orderings, signFlips } from "./permutations.js";
export type { Scheme } from "./scheme.js";
