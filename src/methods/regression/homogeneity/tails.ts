import { fisherF } from "../../../numerics/distributions/index.js";
import { logBeta } from "../../../numerics/special.js";

/** The log of the exact p-value (14), from the larger ratio of the residual variances after fitting `size` slopes. */
export function logVarianceTail(ratio: number, size: number, [n1, n2]: readonly number[]): number {
  const balance = (n1 * (n2 - size)) / (n2 * (n1 - size));
  const one = logFisherTail(ratio * balance, n1 - size, n2 - size);
  const other = logFisherTail(ratio / balance, n2 - size, n1 - size);
  return Math.min(0, Math.max(one, other) + Math.log1p(Math.exp(-Math.abs(one - other))));
}

/** The log of the upper tail of F, also where the tail itself underflows. */
export function logFisherTail(x: number, df1: number, df2: number): number {
  const tail = fisherF.sf(x, df1, df2);
  if (tail > 1e-280) return Math.log(tail);
  // The hypergeometric series of the incomplete beta function, which converges quickly so far out.
  const [a, b, z] = [df2 / 2, df1 / 2, df2 / (df2 + df1 * x)];
  let series = 1;
  for (let k = 0, term = 1; term > 1e-16 * series; k++) series += term *= (z * (a + b + k)) / (a + 1 + k);
  return a * Math.log(z) + b * Math.log1p(-z) - logBeta(a, b) + Math.log(series / a);
}

/** The log of the bound (15) on P(Σ aᵢ·χ²₁ ≥ u·χ²(df)/df). */
export function logChernoffBound(u: number, a: Float64Array, df: number): number {
  let [total, squares, largest] = [0, 0, 0];
  for (const weight of a) {
    total += weight;
    squares += weight * weight;
    largest = Math.max(largest, weight);
  }
  if (u <= total) return 0;
  // Equation 16 with its numerator rationalised, since as printed it is 0/0 when the weights are equal.
  const spread = Math.max(0, total - squares / largest);
  const b = (total * u) / (largest * df) + u - spread;
  const discriminant = b * b - (4 * u * (u - total) * spread) / (df * largest);
  const lambda = (u - total) / (largest * (b + Math.sqrt(Math.max(0, discriminant))));
  let log = -df * Math.log1p((2 * lambda * u) / df);
  for (const weight of a) log -= Math.log1p(-2 * lambda * weight);
  return Math.min(0, log / 2);
}

/**
 * The same bound for `size` weights that all equal `a`. It rises with `a`, and by Jensen's inequality it is at most the
 * bound for any weights whose mean is `a`, which lets a search skip most eigenproblems.
 */
export function logEvenBound(u: number, a: number, size: number, df: number): number {
  const ratio = u / (a * size);
  if (ratio <= 1) return 0;
  return (size * Math.log(ratio) - (size + df) * Math.log((df + size * ratio) / (df + size))) / 2;
}
