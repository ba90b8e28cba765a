export { negativeBinomialFit, type NegativeBinomialFit, type NegativeBinomialFitOptions } from "./counts/fit.js";
export {
  negativeBinomialMeansTest,
  type NegativeBinomialMeansOptions,
  type NegativeBinomialMeansResult,
} from "./counts/means.js";
export { weibullFit, type WeibullFit, type WeibullFitOptions } from "./lifetimes/fit.js";
export { weibullScalesTest, type WeibullScalesOptions, type WeibullScalesResult } from "./lifetimes/scales.js";
export { betaBinomialFit, type BetaBinomialFit, type BetaBinomialFitOptions } from "./litters/fit.js";
export {
  betaBinomialProportionsTest,
  type BetaBinomialProportionsOptions,
  type BetaBinomialProportionsResult,
} from "./litters/proportions.js";
