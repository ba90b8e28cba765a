import { resamples, seed } from "../../../inference/common-options.js";
import { plural } from "../../../inference/format.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import type { SettingsOf } from "../../../inference/options.js";
import { groupPermutations, resample } from "../../../inference/resampling/index.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { doubleCentre, largestOffDiagonal, sumOverPairs } from "../../../numerics/linear/index.js";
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
  centred: Dense;
  sizes: Sizes;
  /** The statistic over the sum of one group's block. */
  factor: number;
  /** The size of its terms, by which ties are judged. */
  scale: number;
}

/** T of equation 5 of Zhang and Smaga (2022), which leaves out each row's likeness to itself. */
export function unbiasedDiscrepancy(kernel: Dense, sizes: Sizes): Discrepancy {
  const [n1, n2] = sizes;
  const weight = 1 / (n1 * (n1 - 1)) + 1 / (n2 * (n2 - 1)) + 2 / (n1 * n2);
  return fromCentred(kernel, centreOffDiagonal(kernel), sizes, weight);
}

/** The same with the diagonal kept: the squared distance between the two sample mean embeddings. */
export function biasedDiscrepancy(kernel: Dense, sizes: Sizes): Discrepancy {
  return fromCentred(kernel, doubleCentre(kernel), sizes, (1 / sizes[0] + 1 / sizes[1]) ** 2);
}

/** Call it before building the kernel. */
export function requireFewRelabellings(sizes: Sizes, resamples: number): void {
  const instead = 'Ask for fewer resamples, or use mmdTest with method "three-cumulant", which needs none.';
  requireWithinLimit((resamples * Math.min(...sizes) ** 2) / 2, 2e10, "Kernel entries to add up", instead);
}

/** The permutation p-value, exact when there are no more splits than `resamples`. */
export function relabel(
  name: string,
  { statistic, centred, sizes, factor, scale }: Discrepancy,
  { resamples, seed }: SettingsOf<typeof relabelOptions>,
): { method: string; pValue: number; pValueStandardError: number } {
  const smaller = Math.min(...sizes);
  const drawn = resample({
    observed: statistic,
    scheme: groupPermutations([smaller, Math.max(...sizes)]),
    statistic: (order) => factor * blockSum(centred, order, smaller),
    resamples,
    seed,
    scale,
    label: name,
  });
  const method = `${name}, by ${drawn.exact ? "all " : ""}${plural(drawn.resamples, "permutation")}`;
  return { method, pValue: drawn.pValue, pValueStandardError: drawn.standardError };
}

function fromCentred(kernel: Dense, centred: Dense, sizes: Sizes, weight: number): Discrepancy {
  const [n1, n2] = sizes;
  const smaller = Math.min(n1, n2);
  const members = new Int32Array(smaller).map((_, i) => (n1 <= n2 ? i : n1 + i));
  const estimate = weight * blockSum(centred, members, smaller);
  const effectiveSize = (n1 * n2) / (n1 + n2);
  // Centring may leave nothing but the rounding of the kernel's own entries.
  const scale = Math.max(largestOffDiagonal(centred), 1e-5 * smaller * largestOffDiagonal(kernel));
  return { statistic: effectiveSize * estimate, estimate, centred, sizes, factor: effectiveSize * weight, scale };
}

/** The sum over the rows and columns named by the first `count` of `members`. */
export function blockSum(kernel: Dense, members: Int32Array, count: number): number {
  let diagonal = 0;
  for (let i = 0; i < count; i++) diagonal += kernel.data[members[i] * (kernel.rows + 1)];
  return diagonal + 2 * sumOverPairs(kernel, members, 0, count);
}

/** Subtracts a[i] + a[j] from each entry off the diagonal, which T ignores, so that rows add up to 0 without it. */
function centreOffDiagonal({ rows: n, data }: Dense): Dense {
  const origin = data[1];
  const sums = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let sum = 0;
    for (let j = 0; j < n; j++) if (j !== i) sum += data[i * n + j] - origin;
    sums[i] = sum;
  }
  const shared = sums.reduce((a, b) => a + b) / (2 * (n - 1));
  const effects = sums.map((sum) => (sum - shared) / (n - 2));
  const out = new Float64Array(n * n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++) if (j !== i) out[i * n + j] = data[i * n + j] - origin - (effects[i] + effects[j]);
  }
  return dense(n, n, out);
}
