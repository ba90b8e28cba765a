// What one split sees: section 2.1 and Definition 2.1 of Ding, Hu and Wang (2024).
import type { Dense } from "../../../../numerics/dense.js";
import { doubleCentre, submatrix, symmetricEigenvalues } from "../../../../numerics/linear/index.js";
import { median, variance } from "../../../../numerics/summary.js";
import type { EigenSplitSettings } from "./options.js";
import type { Split, SplitPlan } from "./splits.js";

/** The width of the kernel's smooth edge, in equation 2.3. */
const EDGE = 0.05;

/** The eigenvalues of x's part and of y's, largest first, with the median and deviation of the reference part's. */
export interface Spectra {
  parts: Float64Array[];
  centre: number;
  spread: number;
  /** Definition 2.1: the centre lies well inside both parts' ranges. */
  isEfficient: boolean;
  /** Equation 2.7, on the nonzero eigenvalues: the two ranges do not meet. */
  isSeparated: boolean;
}

/** `grams` are the two samples' Gram matrices, so nothing here grows with the number of columns. */
export function spectraOf(
  grams: readonly Dense[],
  split: Split,
  { reference, splitSize: n, columns }: SplitPlan,
  { method, epsilon }: Pick<EigenSplitSettings, "method" | "epsilon">,
): Spectra {
  const divisor = Math.sqrt(n * columns);
  const [first, second, third] = split.map((rows, part) => {
    const values = symmetricEigenvalues(doubleCentre(submatrix(grams[part < 2 ? part : reference], rows)));
    for (let j = 0; j < n; j++) values[j] /= divisor;
    // Centring makes one eigenvalue 0. The package counts it, and the paper does not.
    values[n - 1] = 0;
    return method === "package" ? values : values.subarray(0, n - 1);
  });
  const [centre, spread] = [median(third), Math.sqrt(variance(third))];
  const surrounds = (values: Float64Array): boolean =>
    Math.min(values[0] - centre, centre - values[values.length - 1]) >= epsilon;
  return {
    parts: [first, second],
    centre,
    spread,
    isEfficient: spread > 0 && surrounds(first) && surrounds(second),
    isSeparated: Math.max(first[n - 2] - second[0], second[n - 2] - first[0]) > epsilon,
  };
}

/** T = Tₓ − Tᵧ of equation 2.4. */
export function splitStatistic({ parts, centre, spread }: Spectra, bandwidthFactor: number): number {
  return windowSum(parts[0], centre, bandwidthFactor * spread) - windowSum(parts[1], centre, bandwidthFactor * spread);
}

function windowSum(values: Float64Array, centre: number, bandwidth: number): number {
  let total = 0;
  for (let j = 0; j < values.length; j++) {
    const u = (values[j] - centre) / bandwidth;
    const beyond = Math.abs(u) - 1;
    if (beyond <= 0) total += u;
    else if (beyond < EDGE) total += u * Math.exp(1 / EDGE ** 2 - 1 / (EDGE ** 2 - beyond ** 2));
  }
  return total;
}
