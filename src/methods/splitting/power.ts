import { alpha } from "../../inference/common-options.js";
import { numeric, readOptions, requireNumber, type OptionsOf } from "../../inference/options.js";
import { normal } from "../../numerics/distributions/index.js";
import { integrate } from "../../numerics/quadrature.js";

export const splitPowerOptions = {
  splits: numeric(1, { integer: true, min: 1 }, "The number of statistics that are averaged."),
  alpha,
};

export type GaussianSplitPowerOptions = OptionsOf<typeof splitPowerOptions>;

export interface GaussianSplitPower {
  power: number;
  /** The chance that two runs on the same data reach different verdicts. */
  nonReplication: number;
  criticalValue: number;
  /** The power of `conservativeAverageTest`. */
  conservativePower: number;
}

/**
 * What averaging gains when the statistics of the splits are jointly normal, with mean `mu`, variance 1 and correlation
 * `rho`: Guo and Shah (2025), Example 1 and appendix A.
 *
 * @example gaussianSplitPower(1.5, 0.3, { splits: 200 }).power
 */
export function gaussianSplitPower(mu: number, rho: number, options?: GaussianSplitPowerOptions): GaussianSplitPower {
  const { splits, alpha } = readOptions(options, splitPowerOptions);
  requireNumber(mu, "mu");
  requireNumber(rho, "rho", { min: 0, below: 1 });
  const [shared, own] = [Math.sqrt(rho), Math.sqrt((1 - rho) / splits)];
  const [spread, z] = [Math.hypot(shared, own), normal.upperQuantile(alpha)];
  const criticalValue = spread * z;

  const disagreement = (x: number): number => {
    const y = (mu + shared * x - criticalValue) / own;
    return 2 * normal.cdf(y) * normal.sf(y) * normal.pdf(x);
  };
  // With many splits the integrand is a narrow spike, where y = 0.
  const breaks = [-8, -2, 0, 2, 8].map((y) => (y * own + criticalValue - mu) / shared).filter((x) => Math.abs(x) < 12);
  return {
    power: normal.cdf(mu / spread - z),
    nonReplication: integrate(disagreement, -12, 12, { breaks, absoluteTolerance: 1e-14 }),
    criticalValue,
    conservativePower: normal.cdf((mu - 2 * z) / spread),
  };
}
