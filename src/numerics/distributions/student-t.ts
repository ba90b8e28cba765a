import jStat from "jstat";
import { demandDf } from "../parameters.js";
import { logBeta } from "../special.js";
import { oddsTail, roughOdds } from "./beta.js";
import { distribution } from "./distribution.js";
import { invertPositive } from "./invert.js";
import { normal } from "./normal.js";

/** Beyond this many degrees of freedom, t is normal to rounding. */
const LIMIT_DF = 1e22;
/** Beyond this, t² may overflow and the tail is a pure power. */
const HUGE = 1e100;

/** Student's t distribution. Its degrees of freedom need not be whole, and may be infinite. */
export const studentT = /* @__PURE__ */ distribution<[df: number]>({
  check: (df) => demandDf("df", df),
  density,
  tail(t, upper, df) {
    if (df > LIMIT_DF) return upper ? normal.sf(t) : normal.cdf(t);
    const beyond = sizeTail(Math.abs(t), true, df) / 2;
    return t > 0 === upper ? beyond : 1 - beyond;
  },
  inverse(p, upper, df) {
    if (df > LIMIT_DF) return upper ? normal.upperQuantile(p) : normal.quantile(p);
    if (p === 0.5) return 0;
    const beyond = 2 * Math.min(p, 1 - p);
    const size = invertPositive(
      beyond,
      true,
      (t, side) => sizeTail(t, side, df),
      (t) => (t > HUGE ? df * sizeTail(t, true, df) : 2 * t * density(t, df)),
      Math.sqrt(df * roughOdds(beyond, true, 0.5, df / 2)),
    );
    return p < 0.5 === upper ? size : -size;
  },
});

function density(t: number, df: number): number {
  if (df > LIMIT_DF) return normal.pdf(t);
  // jstat's density is exact to rounding until its gamma function nears overflow.
  if (df >= 1 && df <= 200) return jStat.studentt.pdf(t, df);
  return Math.exp(-((df + 1) / 2) * Math.log1p((t * t) / df) - logBeta(0.5, df / 2)) / Math.sqrt(df);
}

/** A tail of |T|. */
function sizeTail(t: number, upper: boolean, df: number): number {
  if (t <= HUGE) return oddsTail((t * t) / df, upper, 0.5, df / 2);
  const beyond = Math.exp(df * (0.5 * Math.log(df) - Math.log(t)) - logBeta(0.5, df / 2)) / (df / 2);
  return upper ? beyond : 1 - beyond;
}
