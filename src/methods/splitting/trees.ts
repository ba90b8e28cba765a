import { numeric } from "../../inference/options.js";

export const treesOption = numeric(500, { integer: true, min: 1 }, "The number of trees in each random forest.");

/** Roughly the steps in growing one tree. */
export function treeCost(rows: number, columns: number): number {
  return 2 * rows * Math.log2(rows) * (columns + 10);
}
