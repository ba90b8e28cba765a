import { choice } from "../../../inference/options.js";
import { dipFinder } from "../../../numerics/dip.js";
import { withProgress } from "../../../numerics/progress-meter.js";
import type { Random } from "../../../numerics/random.js";
import { findRoot } from "../../../numerics/roots.js";
import { logBeta } from "../../../numerics/special.js";
import { clamp } from "../../../numerics/summary.js";
import { countBelow, countUpTo } from "../engine/rank-transform.js";

export const calibrationOption = choice(
  ["guo-shah", "cheng-hall", "uniform"],
  "The law of the null samples: matched to the peak as in the authors' software or as Cheng and Hall match it, or " +
    "uniform. Only uniform is safe for flat-topped data, and it is very conservative for other data.",
);

export type Calibration = NonNullable<typeof calibrationOption.default>;

/** Beta(shape, shape), the normal, or t on 2·shape − 1 degrees of freedom. */
export interface NullLaw {
  family: "beta" | "normal" | "t";
  shape: number;
}

export const UNIFORM: NullLaw = { family: "beta", shape: 1 };

/** The curvatures that are taken for the normal law's 2π, where the shapes of both families run off to infinity. */
const NEARLY_NORMAL = [6.259, 6.29];

/**
 * The law whose peak has this curvature, from the families of Cheng and Hall (1998). Guo and Shah's software solves for
 * the shape of the t law and then draws from the beta law of that shape. That gives larger null dips, which offsets the
 * upward bias of the estimated curvature.
 */
export function matchedLaw(curvature: number, calibration: Calibration): NullLaw {
  const target = Math.log(Math.max(curvature, 1e-8));
  const solve = (least: number, logCurvature: (shape: number) => number): number =>
    least + Math.exp(findRoot((s) => logCurvature(least + Math.exp(s)) - target, -25, 12));
  if (curvature < NEARLY_NORMAL[0]) {
    return { family: "beta", shape: solve(1, (b) => (4 * b - 1) * Math.LN2 + Math.log(b - 1) + 2 * logBeta(b, b)) };
  }
  if (curvature <= NEARLY_NORMAL[1]) return { family: "normal", shape: Infinity };
  const shape = solve(0.5, (b) => Math.log(2 * b) + 2 * logBeta(b - 0.5, 0.5));
  return { family: calibration === "guo-shah" && shape >= 1 ? "beta" : "t", shape };
}

/** A matched law has a rounded peak, and flat-topped data dip more than it does. */
export function flatTopWarnings(calibration: Calibration, pValue: number): string[] {
  if (calibration === "uniform" || pValue > 0.05) return [];
  return ['One flat-topped cluster can also give a small p-value. To rule that out, set calibration to "uniform".'];
}

/** The dips of samples of n values from a law, in increasing order. */
export function nullDips(n: number, { family, shape }: NullLaw, resamples: number, random: Random): Float64Array {
  const draw = {
    beta: (): number => random.beta(shape, shape),
    normal: (): number => random.normal(),
    t: (): number => clamp(random.t(2 * shape - 1), -1e150, 1e150),
  }[family];
  const [sample, dipOf] = [new Float64Array(n), dipFinder(n)];
  return withProgress("Null samples", resamples, (update) =>
    new Float64Array(resamples).map((_, b) => {
      update(b);
      // Sums of exponential gaps are uniform values, already in order, on a scale that the dip ignores.
      if (family === "beta" && shape === 1) {
        for (let i = 0, total = 0; i < n; i++) sample[i] = total += random.exponential();
        return dipOf(sample);
      }
      for (let i = 0; i < n; i++) sample[i] = draw();
      return dipOf(sample.sort());
    }),
  ).sort();
}

/** How many null dips exceed this one, and how many tie with it. Small samples often have the least dip, 1/(2n). */
export function placeAmong(dips: Float64Array, dip: number): { greater: number; tied: number } {
  const upTo = countUpTo(dips, dip * (1 + 1e-9));
  return { greater: dips.length - upTo, tied: upTo - countBelow(dips, dip * (1 - 1e-9)) };
}

/** Roughly the steps that one null sample of n values takes. */
export function dipCost(n: number): number {
  return 200 * n;
}
