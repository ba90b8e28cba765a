import { asMatrix, asVector, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { structure } from "../../../inference/options.js";
import type { TestResult } from "../../../inference/result.js";
import { twoMatrices } from "../../../inference/samples.js";
import { toArray, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { centreColumns, columnMeans, subtractVectors, type Centred } from "../../../numerics/linear/index.js";
import { poolGroups } from "../pooling.js";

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
  means: Float64Array[];
  fields: MeanFields;
}

/** The difference of the means scaled to have the rows' covariance, and the residuals that estimate it. */
export interface Shift {
  shift: Float64Array;
  residuals: Centred;
  df: number;
}

export const nullValueOption = structure<VectorLike>(
  "one number per column",
  "The mean of x, less that of y, under the null hypothesis. By default zeros.",
);

export function compareTwo(x: MatrixLike, y: MatrixLike, minRows: number = 1): Comparison {
  const both = twoMatrices(x, y, { minRows });
  const means = [columnMeans(both.x), columnMeans(both.y)];
  const estimate = toArray(subtractVectors(means[0], means[1]));
  const fields = { estimand: "the mean difference x − y", estimate, nullValue: 0, alternative: "two-sided" } as const;
  return { groups: [both.x, both.y], means, fields };
}

export function compareOneOrTwo(x: MatrixLike, y: MatrixLike | null, nullValue?: VectorLike): Comparison {
  const { groups, means, fields } = y === null ? compareOne(x) : compareTwo(x, y);
  if (nullValue === undefined) return { groups, means, fields };
  const centre = asVector(nullValue, "nullValue");
  if (centre.length !== groups[0].columns) {
    throw new TwosampleError(
      `nullValue must have ${groups[0].columns} values, one a column, but has ${centre.length}.`,
    );
  }
  const moved = centreColumns(groups[0], centre);
  return {
    groups: [moved, ...groups.slice(1)],
    means: [columnMeans(moved), ...means.slice(1)],
    fields: { ...fields, nullValue: Array.from(centre) },
  };
}

/** `known` spares finding the means again. */
export function pooledShift(groups: readonly Dense[], leastDf: number, known?: readonly Float64Array[]): Shift {
  const { means, residuals, df } = poolGroups(groups, leastDf, known);
  const difference = groups.length === 1 ? means[0] : subtractVectors(means[0], means[1]);
  const factor = 1 / Math.sqrt(groups.reduce((total, { rows }) => total + 1 / rows, 0));
  return { shift: difference.map((value) => factor * value), residuals, df };
}

function compareOne(x: MatrixLike): Comparison {
  const sample = asMatrix(x, "x");
  const means = [columnMeans(sample)];
  const estimate = toArray(means[0]);
  return {
    groups: [sample],
    means,
    fields: { estimand: "the mean", estimate, nullValue: 0, alternative: "two-sided" },
  };
}
