import { resamples, seed } from "../../../inference/common-options.js";
import { plural } from "../../../inference/format.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import type { SettingsOf } from "../../../inference/options.js";
import { groupPermutations, resample } from "../../../inference/resampling/index.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { blockSums, largestOffDiagonal } from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import type { Sizes } from "./pooled.js";

export const relabelOptions = { resamples: resamples(999), seed };

/**
 * An estimate of the squared MMD, times n1·n2/n. Its kernel matrix is centred so that every row adds up to 0. The sum
 * over either group's block then fixes the other two, and the statistic is a multiple of it.
 */
export interface Discrepancy {
  statistic: number;
  /** The squared MMD itself. */
  estimate: number;
  kernel: Dense;
  centred(): Dense;
  sizes: Sizes;
  /** The statistic over the sum of one group's block. */
  factor: number;
}

/** T of equation 5 of Zhang and Smaga (2022), which leaves out each row's likeness to itself. */
export function unbiasedDiscrepancy(kernel: Dense, sizes: Sizes): Discrepancy {
  const [n1, n2] = sizes;
  const weight = 1 / (n1 * (n1 - 1)) + 1 / (n2 * (n2 - 1)) + 2 / (n1 * n2);
  return discrepancyOf(kernel, sizes, false, weight);
}

/** The same with the diagonal kept: the squared distance between the two sample mean embeddings. */
export function biasedDiscrepancy(kernel: Dense, sizes: Sizes): Discrepancy {
  return discrepancyOf(kernel, sizes, true, (1 / sizes[0] + 1 / sizes[1]) ** 2);
}

/** Call it before building the kernel. */
export function requireFewRelabellings(sizes: Sizes, resamples: number): void {
  const instead = 'Ask for fewer resamples, or use mmdTest with method "three-cumulant", which needs none.';
  requireWithinLimit((resamples * Math.min(...sizes) ** 2) / 2, 2e10, "Kernel entries to add up", instead);
}

/** The permutation p-value, exact when there are no more splits than `resamples`. */
export function relabel(
  name: string,
  { statistic, kernel, centred, sizes, factor }: Discrepancy,
  { resamples, seed }: SettingsOf<typeof relabelOptions>,
): { method: string; pValue: number; pValueStandardError: number } {
  const smaller = Math.min(...sizes);
  const table = centred();
  const blockSum = blockSums(table);
  // Ties are judged by the size of the terms. Centring may leave nothing but the rounding of the kernel's own entries.
  const scale = Math.max(largestOffDiagonal(table), 1e-5 * smaller * largestOffDiagonal(kernel));
  const drawn = resample({
    observed: statistic,
    scheme: groupPermutations([smaller, Math.max(...sizes)]),
    statistic: (order) => factor * blockSum(order, 0, smaller),
    resamples,
    seed,
    scale,
    label: name,
  });
  const method = `${name}, by ${drawn.exact ? "all " : ""}${plural(drawn.resamples, "permutation")}`;
  return { method, pValue: drawn.pValue, pValueStandardError: drawn.standardError };
}

function discrepancyOf(kernel: Dense, sizes: Sizes, withDiagonal: boolean, weight: number): Discrepancy {
  const [n1, n2] = sizes;
  const { rows: n, data } = kernel;
  const origin = data[1];
  const effects = rowEffects(kernel, origin, withDiagonal);
  const entry = (i: number, j: number): number => data[i * n + j] - origin - (effects[i] + effects[j]);
  const [from, to] = n1 <= n2 ? [0, n1] : [n1, n];
  let total = 0;
  for (let i = from; i < to; i++) {
    let below = 0;
    for (let j = from; j < i; j++) below += entry(i, j);
    total += 2 * below + (withDiagonal ? entry(i, i) : 0);
  }
  function centred(): Dense {
    const out = dense(n, n);
    for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) out.data[i * n + j] = entry(i, j);
    if (!withDiagonal) for (let i = 0; i < n; i++) out.data[i * n + i] = 0;
    return out;
  }
  const factor = (weight * n1 * n2) / n;
  return { statistic: factor * total, estimate: weight * total, kernel, centred, sizes, factor };
}

/** The a for which entry (i, j), less `origin` and a[i] + a[j], adds up to 0 along every row. T ignores such terms. */
function rowEffects({ rows: n, data }: Dense, origin: number, withDiagonal: boolean): Float64Array {
  const sums = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let total = withDiagonal ? data[i * n + i] - origin : 0;
    for (let j = 0, at = i * n; j < i; j++, at++) {
      total += data[at] - origin;
      sums[j] += data[at] - origin;
    }
    sums[i] = total;
  }
  const shared = sum(sums) / (2 * (withDiagonal ? n : n - 1));
  return sums.map((total) => (total - shared) / (withDiagonal ? n : n - 2));
}
