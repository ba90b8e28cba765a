import { row, type Dense } from "../../numerics/dense.js";
import { TwosampleError } from "../../numerics/error.js";
import * as linear from "../../numerics/linear/index.js";
import { sum } from "../../numerics/summary.js";

/** One group about its own mean. S is its covariance matrix, with divisor n − 1. */
export interface GroupTraces {
  rows: number;
  mean: Float64Array;
  residuals: linear.Centred;
  /** The squared length of each residual. */
  squaredLengths: Float64Array;
  /** tr S. */
  trace: number;
  /** tr S². */
  traceOfSquare: number;
}

export interface Traces {
  groups: GroupTraces[];
  /** tr(Sᵢ·Sⱼ) for every two groups. Off the diagonal it is unbiased for tr(Σᵢ·Σⱼ). */
  products: number[][];
}

/** Traces of groups with at least two rows each, from Gram blocks or covariances, whichever are smaller. */
export function groupTraces(all: linear.Centred): Traces {
  const { groups: samples, means } = all;
  const residuals = samples.map((_, i) => linear.centredGroup(all, i));
  const squares = all.rows > all.columns ? fromScatters(residuals) : fromGram(all);
  const products = samples.map(() => samples.map(() => 0));
  for (let i = 0; i < samples.length; i++) {
    for (let j = 0; j <= i; j++) {
      products[i][j] = products[j][i] = squares.between(i, j) / ((samples[i].rows - 1) * (samples[j].rows - 1));
    }
  }
  const groups = residuals.map((group, i) => {
    const { rows } = group;
    const squaredLengths = squares.lengths(i);
    const trace = sum(squaredLengths) / (rows - 1);
    return { rows, mean: means[i], residuals: group, squaredLengths, trace, traceOfSquare: products[i][i] };
  });
  return { groups, products };
}

interface Squares {
  /** The sum of the squared inner products of group i's residuals with group j's. */
  between(i: number, j: number): number;
  /** The squared length of each residual in group i. */
  lengths(i: number): Float64Array;
}

function fromScatters(groups: linear.Centred[]): Squares {
  const residuals = groups.map(linear.stored);
  const scatters = residuals.map((group) => linear.crossProduct(group));
  return {
    between: (i, j) => linear.dot(scatters[i].data, scatters[j].data),
    lengths: (i) => new Float64Array(residuals[i].rows).map((_, k) => linear.sumOfSquares(row(residuals[i], k))),
  };
}

function fromGram(residuals: linear.Centred): Squares {
  const gram = linear.centredGram(residuals);
  const diagonal = linear.diagonal(gram);
  const sizes = residuals.groups.map(({ rows }) => rows);
  const starts = sizes.map((_, i) => sum(sizes.slice(0, i)));
  return {
    between: (i, j) => linear.sumOfSquares(linear.block(gram, starts[i], starts[j], sizes[i], sizes[j]).data),
    lengths: (i) => diagonal.subarray(starts[i], starts[i] + sizes[i]),
  };
}

/** Unbiased for tr Σ² under any distribution, from at least four rows. Only rounding can make it negative. */
export function unbiasedTraceOfSquare(group: GroupTraces): number {
  const { rows: n, trace, traceOfSquare } = group;
  return fourthOrder(group, (n - 1) * (n - 2) * traceOfSquare + trace * trace);
}

/** Unbiased for (tr Σ)² under any distribution, from at least four rows. */
export function unbiasedSquaredTrace(group: GroupTraces): number {
  const { rows: n, trace, traceOfSquare } = group;
  return fourthOrder(group, 2 * traceOfSquare + (n * n - 3 * n + 1) * trace * trace);
}

/** Unbiased for tr Σ² under normality, from tr S and tr S² on `df` degrees of freedom, at least 2. */
export function normalTraceOfSquare(trace: number, traceOfSquare: number, df: number): number {
  return (df * df * excessTraceOfSquare(trace, traceOfSquare, df)) / ((df + 2) * (df - 1));
}

/** tr S² − (tr S)²/df, which is 0 for `df` equal eigenvalues. */
export function excessTraceOfSquare(trace: number, traceOfSquare: number, df: number): number {
  return difference(traceOfSquare, (trace * trace) / df);
}

/** tr S and tr S² of S = RᵀR/df. */
export function residualTraces(
  residuals: linear.Centred | Dense,
  df: number,
): { trace: number; traceOfSquare: number } {
  const products = linear.smallerGram(residuals);
  return { trace: linear.trace(products) / df, traceOfSquare: linear.sumOfSquares(products.data) / (df * df) };
}

/** The square root of an estimated null variance, which must be positive and finite. */
export function nullDeviation(variance: number): number {
  if (variance > 0 && variance < Infinity) return Math.sqrt(variance);
  throw new TwosampleError(
    Number.isFinite(variance)
      ? "The statistic's variance is estimated as 0 or less: too few rows differ within the groups. More are needed."
      : "The statistic's variance overflows. Put the data in a larger unit.",
  );
}

/** A warning for a normal tail that stands in for a chi-squared one with few degrees of freedom. */
export function skewWarnings(effectiveDf: number, remedy: string): string[] {
  if (!(effectiveDf < 10)) return [];
  return [
    `A few directions dominate the statistic (about ${effectiveDf.toFixed(1)} effective degrees of freedom), so the ` +
      `p-value is likely to be too small, and the test can reject too often. ${remedy}`,
  ];
}

function fourthOrder({ rows: n, squaredLengths }: GroupTraces, leading: number): number {
  const fourthPowers = linear.sumOfSquares(squaredLengths) / (n - 1);
  return ((n - 1) * difference(leading, n * fourthPowers)) / (n * (n - 2) * (n - 3));
}

/** A difference that cannot be negative; what rounding leaves of 0 is 0. */
function difference(larger: number, smaller: number): number {
  return larger < Infinity && larger - smaller <= 1e-13 * larger ? 0 : larger - smaller;
}
