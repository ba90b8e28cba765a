import { demandPositive } from "../parameters.js";
import { distribution } from "./distribution.js";
import { gamma } from "./gamma.js";
import { incompleteGamma } from "./incomplete.js";

/** The chi-squared distribution. Its degrees of freedom need not be whole. */
export const chiSquared = /* @__PURE__ */ distribution<[df: number]>({
  check: (df) => demandPositive("df", df),
  density: (x, df) => gamma.pdf(x, df / 2, 2),
  tail: (x, upper, df) => incompleteGamma(x / 2, df / 2, upper),
  inverse: (p, upper, df) => (upper ? gamma.upperQuantile : gamma.quantile)(p, df / 2, 2),
});
