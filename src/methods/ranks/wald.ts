import { confidenceInterval, symmetricPValue, type Alternative, type Interval } from "../../inference/alternative.js";
import { normal } from "../../numerics/distributions/normal.js";
import { studentT } from "../../numerics/distributions/student-t.js";
import { expit, logit } from "../../numerics/summary.js";

/** Student's t or the normal law on the scale of the probability, or the normal law on a transformed scale. */
export type WaldMethod = "t" | "normal" | "logit" | "probit";

export const WALD_NAMES = { t: "t approximation", normal: "normal", logit: "logit scale", probit: "probit scale" };

/** Tests and limits for a probability. */
export interface EffectInference {
  /** One over the variance of the estimate, on the scale of the test. */
  information: number;
  df?: number;
  statistic(nullValue: number): number;
  pValue(nullValue: number, alternative: Alternative): number;
  /** The lower (side −1) or upper (side 1) limit that is wrong with probability `tail`. It may leave [0, 1]. */
  limit(side: -1 | 1, tail: number): number;
}

interface Scale {
  to(p: number): number;
  from(value: number): number;
  slope(p: number): number;
}

const PLAIN: Scale = { to: (p) => p, from: (value) => value, slope: () => 1 };
const SCALES: Record<WaldMethod, Scale> = {
  t: PLAIN,
  normal: PLAIN,
  logit: { to: logit, from: expit, slope: (p) => 1 / (p * (1 - p)) },
  probit: {
    to: (p) => normal.quantile(p),
    from: (value) => normal.cdf(value),
    slope: (p) => 1 / normal.pdf(normal.quantile(p)),
  },
};

/** Inference from an estimate and its positive standard error, by the delta method. Only "t" uses `df`. */
export function waldInference(
  { estimate, standardError, df }: { estimate: number; standardError: number; df?: number },
  method: WaldMethod,
): EffectInference {
  const { to, from, slope } = SCALES[method];
  const error = standardError * slope(estimate);
  const usedDf = method === "t" ? df : undefined;
  const statistic = (nullValue: number): number => (to(estimate) - to(nullValue)) / error;
  return {
    information: 1 / error ** 2,
    df: usedDf,
    statistic,
    pValue: (nullValue, alternative) =>
      symmetricPValue(statistic(nullValue), alternative, (t) => studentT.sf(t, usedDf ?? Infinity)),
    limit: (side, tail) => from(to(estimate) + side * error * studentT.upperQuantile(tail, usedDf ?? Infinity)),
  };
}

/** The interval that goes with an alternative; a one-sided one ends at 0 or 1. */
export function effectInterval(
  inference: EffectInference,
  settings: { alternative: Alternative; confLevel: number },
): Interval {
  return confidenceInterval(settings, inference.limit, [0, 1]);
}
