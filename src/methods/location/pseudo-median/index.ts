export { pseudoMedianDifference, type PseudoMedianDifference } from "./estimate.js";
export { flignerKilleenTest, type FlignerKilleenResult } from "./fligner-killeen.js";
export {
  pseudoMedianManyToOneTest,
  type PseudoMedianManyToOneOptions,
  type PseudoMedianManyToOneResult,
} from "./many-to-one.js";
export { pseudoMedianTest, type PseudoMedianOptions, type PseudoMedianResult } from "./two-sample.js";
