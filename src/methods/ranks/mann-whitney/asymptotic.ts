import { confidenceInterval, type Alternative, type Interval } from "../../../inference/alternative.js";
import { normal } from "../../../numerics/distributions/normal.js";
import { findRoot } from "../../../numerics/roots.js";
import type { Comparison } from "./comparison.js";
import { modelVariance, type VarianceModel } from "./variance.js";

interface Settings {
  alternative: Alternative;
  nullValue: number;
  confLevel: number;
  continuityCorrection: boolean;
  tieCorrection: boolean;
  model: VarianceModel;
}

/** Z at the null value: Fay and Malinovsky (2018), equation 10. The correction never carries it past 0. */
export function asymptoticZ(comparison: Comparison, settings: Settings): number {
  const gap = comparison.estimate - settings.nullValue;
  const correction = continuity(comparison, settings);
  const corrected = {
    greater: gap - correction,
    less: gap + correction,
    "two-sided": gap - Math.sign(gap) * Math.min(correction, Math.abs(gap)),
  }[settings.alternative];
  return corrected / standardError(settings.nullValue, comparison, settings);
}

/** The values of φ that the asymptotic test does not reject. */
export function asymptoticInterval(comparison: Comparison, settings: Settings): Interval {
  const lowerLimit = (estimate: number, tail: number): number => {
    const corrected = estimate - continuity(comparison, settings);
    if (corrected <= 0) return 0;
    const critical = normal.upperQuantile(tail);
    const z = (phi: number): number =>
      phi === corrected ? 0 : (corrected - phi) / standardError(phi, comparison, settings);
    return findRoot((phi) => z(phi) - critical, 0, 1);
  };
  const { m, n, score, estimate } = comparison;
  const complement = (2 * m * n - score) / (2 * m * n);
  // Both variances are symmetric about 1/2, so the upper limit mirrors a lower one.
  return confidenceInterval(
    settings,
    (side, tail) => (side < 0 ? lowerLimit(estimate, tail) : 1 - lowerLimit(complement, tail)),
    [0, 1],
  );
}

function continuity({ m, n }: Comparison, { continuityCorrection }: Settings): number {
  return continuityCorrection ? 1 / (2 * m * n) : 0;
}

function standardError(phi: number, { m, n, tieFactor }: Comparison, { tieCorrection, model }: Settings): number {
  return Math.sqrt((tieCorrection ? tieFactor : 1) * modelVariance(phi, m, n, model));
}
