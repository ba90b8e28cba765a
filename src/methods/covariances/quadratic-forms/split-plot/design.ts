import type { MatrixLike } from "../../../../inference/input.js";
import { choice, either, required, structure } from "../../../../inference/options.js";
import { dense, type Dense } from "../../../../numerics/dense.js";
import { identity, multiply, stackRows } from "../../../../numerics/linear/index.js";
import { sum } from "../../../../numerics/summary.js";
import { allEqual, blockContrast, everyEntry, groupContrasts, rowSums, type Contrast } from "../contrast.js";
import { readHypothesisMatrix, requireRank } from "../contrast.js";
import { requireKeys } from "../groups.js";

export type DesignName = "group" | "time" | "interaction" | "identical" | "flat";
export type SplitPlotHypothesis = DesignName | { wholePlot: MatrixLike; subPlot: MatrixLike } | { matrix: MatrixLike };

export const designName = choice<DesignName>(
  ["group", "time", "interaction", "identical", "flat"],
  "No group effect, no time effect, no interaction, the same profile in every group, or a flat one in each.",
);

export const splitPlotHypothesis = required(
  either(
    designName,
    structure<Exclude<SplitPlotHypothesis, string>>(
      "{ wholePlot, subPlot } or { matrix }",
      "Or contrasts between groups and within subjects, or one matrix on all the means, group after group.",
    ),
  ),
);

/** The projector T of a hypothesis, as two factors: block (i, r) of T is (BᵀB)ᵢᵣ·WᵢᵀWᵣ. */
export interface Design {
  /** B, with a column for each group. */
  between: Dense;
  /** W. */
  within: Contrast;
}

/** Whether the hypothesis is one matrix on all the means, which lets the groups differ in dimension. */
export function isOneMatrix(hypothesis: unknown): hypothesis is { matrix: MatrixLike } {
  return typeof hypothesis === "object" && hypothesis !== null && "matrix" in hypothesis;
}

/** `widths` holds each group's number of columns. */
export function readDesign(hypothesis: SplitPlotHypothesis, widths: readonly number[]): Design {
  if (typeof hypothesis === "string") {
    const design = namedDesign(hypothesis, widths.length, widths[0]);
    requireRank(design.within);
    return design;
  }
  if (isOneMatrix(hypothesis)) {
    requireKeys(hypothesis, ["matrix"]);
    const { basis } = readHypothesisMatrix(hypothesis.matrix, "hypothesis.matrix", sum(widths), "mean of each group");
    return { between: constantRow(widths.length, 1), within: blockContrast(basis, widths, basis.rows) };
  }
  requireKeys(hypothesis, ["wholePlot", "subPlot"]);
  const between = readHypothesisMatrix(hypothesis.wholePlot, "hypothesis.wholePlot", widths.length, "group").basis;
  const { basis } = readHypothesisMatrix(hypothesis.subPlot, "hypothesis.subPlot", widths[0], "column of the data");
  const { apply, rank } = blockContrast(basis, [widths[0]], basis.rows);
  return { between, within: { apply: (rows) => apply(rows, 0), rank } };
}

/** The coordinates of Tμ, from each group's mean. Their sum of squares is μᵀTμ. */
export function projectMeans({ between, within }: Design, means: readonly Float64Array[]): Float64Array {
  return multiply(between, stackRows(means.map((mean, g) => within.apply(dense(1, mean.length, mean), g)))).data;
}

function namedDesign(name: DesignName, count: number, width: number): Design {
  switch (name) {
    case "group":
      return { between: groupContrasts(count), within: rowSums(1 / Math.sqrt(width)) };
    case "time":
      return { between: constantRow(count, 1 / Math.sqrt(count)), within: allEqual(width) };
    case "interaction":
      return { between: groupContrasts(count), within: allEqual(width) };
    case "identical":
      return { between: groupContrasts(count), within: everyEntry(width) };
    case "flat":
      return { between: identity(count), within: allEqual(width) };
  }
}

function constantRow(length: number, value: number): Dense {
  return dense(1, length, new Float64Array(length).fill(value));
}
