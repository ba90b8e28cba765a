import { dense, type Dense } from "../../../numerics/dense.js";
import * as linear from "../../../numerics/linear/index.js";
import { downdate, matrixMass, requireSpread, residualSpectrum, vectorMass, weighMass } from "../spectrum.js";
import type { SpectralMass, Spectrum } from "../spectrum.js";
import { pooledShift } from "./comparison.js";

/** All that the ridge test needs to know about one labelling of the rows. */
export interface RidgeFit {
  spectrum: Spectrum;
  /** dᵀ(S + λI)⁻¹d. */
  rht(lambda: number): number;
  /** The mass of the prior covariance matrix, if there is one. */
  priorMass?: SpectralMass;
}

export function fitRidge(residuals: linear.Centred, prior?: Dense): RidgeFit {
  const { shift, df } = pooledShift(residuals, 2);
  const spectrum = residualSpectrum(residuals, df);
  requireSpread(spectrum);
  const mass = vectorMass(spectrum, dense(1, shift.length, shift));
  return {
    spectrum,
    rht: (lambda) => weighMass(spectrum, mass, (value) => 1 / (value + lambda)),
    priorMass: prior && matrixMass(spectrum, spectrum.axes(), prior, linear.trace(prior)),
  };
}

/**
 * The fit of each relabelling, at a cost free of p. The scatter about the grand mean does not depend on the labels.
 * Along its axes S = diag(t) − ddᵀ/df, and the Sherman-Morrison formula gives the statistic.
 */
export function relabelledFits(groups: readonly Dense[], prior?: Dense): (order: Int32Array) => RidgeFit {
  const [{ rows: n, columns }, { rows: m }] = groups;
  const df = n + m - 2;
  const total = residualSpectrum(linear.centred([linear.stackRows(groups)]), df + 1);
  const totals = total.values.map((value) => (value * (df + 1)) / df);
  const scores = total.scores();
  const narrowPrior = prior && { matrix: linear.sandwich(total.axes(), prior), trace: linear.trace(prior) };
  const contrast = new Float64Array(n + m);
  const factor = Math.sqrt((n * m) / (n + m));

  return (order) => {
    order.forEach((from, i) => (contrast[from] = i < n ? factor / n : -factor / m));
    const shift = linear.combineRows(scores, contrast);
    const covariance = downdate(totals, shift, df);
    const eigen = narrowPrior && linear.symmetricEigen(covariance);
    const all = eigen?.values ?? linear.symmetricEigenvalues(covariance);
    const values = all.subarray(0, df).filter((value) => value > linear.RANK_TOLERANCE * all[0]);
    const spectrum = { values, df, columns };
    requireSpread(spectrum);
    return {
      spectrum,
      rht(lambda) {
        const form = shift.reduce((sum, value, j) => sum + (value * value) / (totals[j] + lambda), 0);
        return form / Math.max(0, 1 - form / df);
      },
      priorMass: eigen && matrixMass(spectrum, eigen.vectors, narrowPrior.matrix, narrowPrior.trace),
    };
  };
}
