import { dense, type Dense } from "../../../numerics/dense.js";
import { beta, gamma } from "../../../numerics/distributions/index.js";
import { largestOffDiagonal, scale, sumOfSquares, traceOfCube } from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";

/** The Pearson curve test of Gretton et al. (2007), which pairs row i of x with row i of y. */
export function pearsonApproximation(kernel: Dense): {
  statistic: number;
  pValue: number;
  details: { skewness: number };
  warnings: string[];
} {
  const paired = pairedKernel(kernel);
  const m = paired.rows;
  const unit = largestOffDiagonal(paired);
  if (unit <= Math.max(1e-300, 1e-14 * largestOffDiagonal(kernel))) {
    const warning = "The paired kernel is 0 throughout, so the p-value is 1.";
    return { statistic: 0, pValue: 1, details: { skewness: 0 }, warnings: [warning] };
  }
  const scaled = scale(paired, 1 / unit);
  const spread = Math.sqrt(2 * sumOfSquares(scaled.data));
  const skewness = (8 * traceOfCube(scaled)) / spread ** 3;
  const pValue = pearsonTail(sum(scaled.data) / spread, skewness);
  const beyond =
    'The statistic lies beyond the end of the fitted curve. Use method "permutation" for a p-value above 0.';
  return {
    statistic: sum(paired.data) / (m - 1),
    pValue,
    details: { skewness },
    warnings: pValue === 0 ? [beyond] : [],
  };
}

/** The upper tail of the standardised Pearson curve with skewness s and kurtosis 2(s² + 1). */
export function pearsonTail(value: number, skewness: number): number {
  const [t, s] = skewness < 0 ? [-value, -skewness] : [value, skewness];
  const [near, far] = skewness < 0 ? (["cdf", "sf"] as const) : (["sf", "cdf"] as const);
  const [a, b, c] = [s * s - 2, s * (2 * s * s + 5), 5 * s * s + 8];
  if (Math.abs(a) < 1e-7) return gamma[near](2 + Math.SQRT2 * t, 2, 1);
  // The density is |t − start|^(first − 1)·|t − other|^(second − 1), at the two roots of a·r² + b·r + c.
  const half = -(b + Math.sqrt(b * b - 4 * a * c)) / 2;
  const [start, other] = [c / half, half / a];
  const shapeAt = (root: number, rest: number): number => 1 - ((8 * s * s + 2) * root + b) / (a * (root - rest));
  const [first, second] = [shapeAt(start, other), shapeAt(other, start)];
  if (t <= start) return Number(skewness >= 0);
  if (a < 0) return beta[near](Math.min(1, (t - start) / (other - start)), first, second);
  return beta[far]((start - other) / (t - other), 1 - first - second, first);
}

function pairedKernel({ rows: n, data }: Dense): Dense {
  const m = n / 2;
  const paired = dense(m, m);
  for (let i = 0; i < m; i++) {
    for (let j = 0; j < i; j++) {
      const entry = data[i * n + j] - data[i * n + m + j] + (data[(m + i) * n + m + j] - data[j * n + m + i]);
      paired.data[i * m + j] = paired.data[j * m + i] = entry;
    }
  }
  return paired;
}
