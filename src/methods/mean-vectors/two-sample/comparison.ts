import { asMatrix, asVector, type MatrixLike, type MatrixRules, type VectorLike } from "../../../inference/input.js";
import { structure } from "../../../inference/options.js";
import type { TestResult } from "../../../inference/result.js";
import { twoMatrices } from "../../../inference/samples.js";
import { toArray, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { centreColumns, centred, subtractVectors, type Centred } from "../../../numerics/linear/index.js";
import { pooledDf } from "../pooling.js";

/** What every result here says about the means. */
export interface MeanFields {
  estimand: string;
  /** The mean of x, less that of y if there is one. */
  estimate: number[];
  nullValue: number | number[];
  alternative: "two-sided";
}

export type MeanVectorResult<Details = object, Fields = object> = TestResult<Details, MeanFields & Fields>;

/** One or two samples, moved so that the null hypothesis is a mean difference of 0. */
export interface Comparison {
  groups: Dense[];
  /** Of the groups as moved. */
  residuals: Centred;
  fields: MeanFields;
}

/** The difference of the means scaled to have the rows' covariance, and the degrees of freedom that estimate it. */
export interface Shift {
  shift: Float64Array;
  df: number;
}

export const nullValueOption = structure<VectorLike>(
  "one number per column",
  "The mean of x, less that of y, under the null hypothesis. By default zeros.",
);

/** `borrow` is for a method that needs the residuals' Gram matrix, and little else of the rows. */
export function compareTwo(x: MatrixLike, y: MatrixLike, rules: MatrixRules = {}): Comparison {
  const both = twoMatrices(x, y, rules);
  const groups = [both.x, both.y];
  const residuals = centred(groups);
  const estimate = toArray(subtractVectors(residuals.means[0], residuals.means[1]));
  const fields = { estimand: "the mean difference x − y", estimate, nullValue: 0, alternative: "two-sided" } as const;
  return { groups, residuals, fields };
}

export function compareOneOrTwo(
  x: MatrixLike,
  y: MatrixLike | null,
  { nullValue, borrow }: { nullValue?: VectorLike; borrow?: boolean } = {},
): Comparison {
  // Moving x copies it, and would waste a Gram matrix found while borrowing.
  const rules = { borrow: borrow && nullValue === undefined };
  const { groups, residuals, fields } = y === null ? compareOne(x, rules) : compareTwo(x, y, rules);
  if (nullValue === undefined) return { groups, residuals, fields };
  const centre = asVector(nullValue, "nullValue");
  if (centre.length !== groups[0].columns) {
    throw new TwosampleError(
      `nullValue must have ${groups[0].columns} values, one a column, but has ${centre.length}.`,
    );
  }
  const moved = [centreColumns(groups[0], centre), ...groups.slice(1)];
  return { groups: moved, residuals: centred(moved), fields: { ...fields, nullValue: Array.from(centre) } };
}

export function pooledShift(residuals: Centred, leastDf: number): Shift {
  const { groups, means } = residuals;
  const df = pooledDf(residuals, leastDf);
  const difference = groups.length === 1 ? means[0] : subtractVectors(means[0], means[1]);
  const factor = 1 / Math.sqrt(groups.reduce((total, { rows }) => total + 1 / rows, 0));
  return { shift: difference.map((value) => factor * value), df };
}

function compareOne(x: MatrixLike, rules: MatrixRules): Comparison {
  const groups = [asMatrix(x, "x", rules)];
  const residuals = centred(groups);
  const estimate = toArray(residuals.means[0]);
  return {
    groups,
    residuals,
    fields: { estimand: "the mean", estimate, nullValue: 0, alternative: "two-sided" },
  };
}
