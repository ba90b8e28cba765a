import type { Dense } from "../../../numerics/dense.js";
import { chiSquared, normal } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { doubleCentre, sumOfSquares, traceOfCube } from "../../../numerics/linear/index.js";
import type { Sizes } from "./pooled.js";

/** Under the null hypothesis T has mean 0, variance 2·m2 and third moment 8·m3. */
export interface Cumulants {
  m2: number;
  m3: number;
}

/** Equation 24 of Zhang and Smaga (2022). Sums of powers of eigenvalues are traces. */
export function limitingCumulants(kernel: Dense): Cumulants {
  const centred = doubleCentre(kernel);
  return { m2: sumOfSquares(centred.data) / kernel.rows ** 2, m3: traceOfCube(centred) / kernel.rows ** 3 };
}

/** Equation 27. With a zero diagonal, the trace of the cube is the sum over triples of different rows. */
export function finiteCumulants(kernel: Dense, [n1, n2]: Sizes, cubicTerm: boolean): Cumulants {
  const n = n1 + n2;
  const hollow = doubleCentre(kernel);
  for (let i = 0; i < n; i++) hollow.data[i * n + i] = 0;
  const pairs = n * (n - 1);
  const [first, second] = [(n2 / n) ** 3 / (n1 - 1) ** 2, (n1 / n) ** 3 / (n2 - 1) ** 2];
  const m2 = ((1 + (n2 / n) ** 2 / (n1 - 1) + (n1 / n) ** 2 / (n2 - 1)) * sumOfSquares(hollow.data)) / pairs;
  const m3 = ((1 - first - second) * traceOfCube(hollow)) / (pairs * (n - 2));
  if (!cubicTerm) return { m2, m3 };
  const cubes = hollow.data.reduce((total, entry) => total + entry * entry * entry, 0);
  return { m2, m3: m3 + ((first * n1 - (2 * n1 * n2) / n ** 3 + second * n2) * cubes) / (2 * pairs) };
}

/** Refers T to β0 + β1·χ²(df), equation 21. With m3 ≤ 0 that would read the wrong tail, so a normal law is used. */
export function matchCumulants(
  statistic: number,
  { m2, m3 }: Cumulants,
  alpha: number,
): {
  pValue: number;
  criticalValue: number;
  df?: number;
  details: Cumulants & { beta0?: number; beta1?: number };
  warnings: string[];
} {
  requireModerate(m2);
  if (m3 <= 0) {
    const sd = Math.sqrt(2 * m2);
    const warning =
      "The estimated third cumulant is not positive, as happens with many nearly independent variables, so a normal " +
      'law gave the p-value. Method "permutation" is exact.';
    const criticalValue = sd * normal.upperQuantile(alpha);
    return { pValue: normal.sf(statistic / sd), criticalValue, details: { m2, m3 }, warnings: [warning] };
  }
  const beta1 = m3 / m2;
  const beta0 = -m2 / beta1;
  const df = -beta0 / beta1;
  return {
    df,
    pValue: chiSquared.sf((statistic - beta0) / beta1, df),
    criticalValue: beta0 + beta1 * chiSquared.upperQuantile(alpha, df),
    details: { m2, m3, beta0, beta1 },
    warnings: [],
  };
}

/** Beyond these bounds on a second moment, the third overflows or vanishes. */
function requireModerate(m2: number): void {
  if (m2 > 1e-180 && m2 < 1e180) return;
  throw new TwosampleError(
    "The kernel's entries vary too little or too much to compute with. Rescale it or its width.",
  );
}
