import { demandDf, demandPositive } from "../parameters.js";
import { oddsKernel, oddsQuantile, oddsTail } from "./beta.js";
import { chiSquared } from "./chi-squared.js";
import { distribution } from "./distribution.js";

/** Beyond this many denominator degrees of freedom, F is its chi-squared limit to rounding. */
const LIMIT_DF = 1e30;

/** The F distribution. The denominator's degrees of freedom may be infinite. */
export const fisherF = /* @__PURE__ */ distribution<[df1: number, df2: number]>({
  check(df1, df2) {
    demandPositive("df1", df1);
    demandDf("df2", df2);
  },
  density(x, df1, df2) {
    if (df2 > LIMIT_DF || x <= 0) return df1 * chiSquared.pdf(x * df1, df1);
    return oddsKernel(x * (df1 / df2), df1 / 2, df2 / 2) / x;
  },
  tail(x, upper, df1, df2) {
    if (df2 > LIMIT_DF || x <= 0) return (upper ? chiSquared.sf : chiSquared.cdf)(x * df1, df1);
    return oddsTail(x * (df1 / df2), upper, df1 / 2, df2 / 2);
  },
  inverse(p, upper, df1, df2) {
    if (df2 > LIMIT_DF) return (upper ? chiSquared.upperQuantile : chiSquared.quantile)(p, df1) / df1;
    return (df2 / df1) * oddsQuantile(p, upper, df1 / 2, df2 / 2);
  },
});
