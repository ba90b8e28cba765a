import { meanVariance, type Spectrum } from "../spectrum.js";

/**
 * Coefficients of cubics that rise over the spectrum, indexed by slope, point of inflection and leading coefficient.
 * The grid is that of the first author's R package ReguGLH, laid on eigenvalues divided by their mean so that the
 * units of the data do not matter.
 */
export function cubicGrid(spectrum: Spectrum, resolution: number): number[][] {
  const unit = meanVariance(spectrum);
  const top = Math.ceil(spectrum.values[0] / unit - 1e-9) + 0.01;
  const steps = Array.from({ length: resolution }, (_, i) => i / (resolution - 1));
  const leading = steps.flatMap((t) => [1, -1].map((sign) => (sign * 10 ** (5 * t - 3)) / (top * top)));
  const grid: number[][] = [];
  for (const c3 of leading) {
    for (const inflection of steps.map((t) => (1.2 * t - 0.1) * top)) {
      for (const t of steps) {
        const c2 = -3 * c3 * inflection;
        const c1 = 2 * t - c2 - c3;
        const extremes = inflection > 0 && inflection < top ? [0, top, inflection] : [0, top];
        const rises = extremes.every((x) => c1 + x * (2 * c2 + 3 * c3 * x) >= 0);
        const discriminant = 18 * c1 * c2 * c3 - 4 * c2 ** 3 + (c1 * c2) ** 2 - 4 * c3 * c1 ** 3 - 27 * c3 * c3;
        if (rises && Math.abs(discriminant) >= 1e-6 / (top * top)) grid.push([unit, c1, c2 / unit, c3 / (unit * unit)]);
      }
    }
  }
  return grid;
}
