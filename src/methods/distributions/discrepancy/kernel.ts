import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { mirrorLower } from "../../../numerics/linear/product.js";
import { selectMedian } from "../../../numerics/select.js";

/** The square of the median distance between rows, from their squared distances. */
export function medianWidth({ rows: n, data }: Dense): { width: number; warnings: string[] } {
  const distances = new Float64Array((n * (n - 1)) / 2);
  for (let i = 0, at = 0; i < n; i++) for (let j = 0; j < i; j++) distances[at++] = Math.sqrt(data[i * n + j]);
  const width = selectMedian(distances) ** 2;
  if (width > 0) return { width, warnings: [] };
  const positive = distances.filter((distance) => distance > 0);
  if (positive.length === 0) throw new TwosampleError("The distances between rows round to 0. Change the unit.");
  const warning = "Most pairs of rows are identical, so the kernel width comes from the positive distances alone.";
  return { width: selectMedian(positive) ** 2, warnings: [warning] };
}

/**
 * Turns squared distances into exp(−d²/(2·width)), in place. No statistic notices a constant added to a kernel, so
 * when every entry is near 1 that 1 is left out, which keeps the digits of a very wide kernel.
 */
export function gaussianKernel(squares: Dense, width: number): Dense {
  const { rows: n, data } = squares;
  const isWide = data.every((square) => square < width);
  for (let i = 0; i < n; i++) {
    for (let at = i * n; at <= i * n + i; at++) {
      const exponent = -data[at] / (2 * width);
      data[at] = isWide ? Math.expm1(exponent) : Math.exp(exponent);
    }
  }
  return mirrorLower(squares);
}

/** Warns when 95% of the pairs have no similarity to speak of. `remedy` is a sentence. */
export function narrowKernelWarnings({ rows: n, data }: Dense, remedy: string): string[] {
  let vanishing = 0;
  for (let i = 0; i < n; i++) {
    const floor = 1e-8 * data[i * n + i];
    for (let j = 0; j < i; j++) if (Math.abs(data[i * n + j]) < floor) vanishing++;
  }
  if (vanishing < (0.95 * n * (n - 1)) / 2) return [];
  return [`The kernel is 0 for nearly every pair of rows, so the test can see almost nothing. ${remedy}`];
}
