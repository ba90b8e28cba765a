import { requireWithinLimit } from "../../inference/limits.js";

export const MAX_CELLS = 40_000_000;

/** JavaScript's longest string is a little over this. */
export const MAX_BYTES = 500_000_000;

const INSTEAD = "Keep only the rows and columns that you need.";

export function requireFewCells(cells: number): void {
  requireWithinLimit(cells, MAX_CELLS, "Cells in the table", INSTEAD);
}

export function requireFewBytes(bytes: number): void {
  requireWithinLimit(bytes, MAX_BYTES, "Bytes in the file, once unpacked", INSTEAD);
}
