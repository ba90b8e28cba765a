import { asVector, requireAtLeast, type VectorLike } from "../../../inference/input.js";
import { adjustPValues } from "../../../numerics/adjust.js";

/**
 * Adjusts p-values, in the order given, so that keeping those at or below q holds the false discovery rate to q:
 * Benjamini and Hochberg (1995).
 *
 * @example benjaminiHochberg([0.04, 0.001, 0.03, 0.9])
 */
export function benjaminiHochberg(pValues: VectorLike): number[] {
  const values = asVector(pValues, "pValues");
  requireAtLeast(values.length, 1, "pValues", "value");
  return adjustPValues(values, "benjamini-hochberg");
}
