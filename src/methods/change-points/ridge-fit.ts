import type { Dense } from "../../numerics/dense.js";
import { centred, scaleColumns } from "../../numerics/linear/index.js";
import { requireUsableRidge, ridgeMoments } from "../mean-vectors/ridge.js";
import { residualSpectrum, type ResidualSpectrum } from "../mean-vectors/spectrum.js";

/** All that the ridge statistic needs of the data. None of it depends on the order of the rows. */
export interface WhitenedRows {
  /** The centred rows times (S + λI)^(−1/2), in at most min(p, n − 1) coordinates. */
  rows: Dense;
  lambda: number;
  theta: number;
  variance: number;
  /** Those of the scaled chi-squared law with the mean and variance of V. */
  effectiveDf: number;
  /** D from V: equation 2.6 of Li and Xu. */
  standardise(squaredLength: number): number;
}

export function totalSpectrum(x: Dense): ResidualSpectrum {
  return residualSpectrum(centred([x]), x.rows - 1);
}

export function whiten(spectrum: ResidualSpectrum, lambda: number, divisor: "n-1" | "n"): WhitenedRows {
  const { values, df, columns: p } = spectrum;
  const moments = ridgeMoments(spectrum)(lambda);
  requireUsableRidge(moments);
  const centre = moments.meanShare * df;
  const spread = Math.sqrt(2 * moments.shareVariance * df);
  const shrink = divisor === "n" ? df / (df + 1) : 1;
  const factors = values.map((value) => 1 / Math.sqrt(shrink * value + lambda));
  return {
    rows: scaleColumns(spectrum.scores(), factors),
    lambda,
    theta: centre / p,
    variance: (spread * spread) / p,
    effectiveDf: 2 * (centre / spread) ** 2,
    standardise: (squaredLength) => (squaredLength - centre) / spread,
  };
}
