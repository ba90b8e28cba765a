import { asMatrix, asVector, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { structure } from "../../../inference/options.js";
import type { TestResult } from "../../../inference/result.js";
import { twoMatrices } from "../../../inference/samples.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { centreColumns, columnMeans, subtractVectors } from "../../../numerics/linear/index.js";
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
  fields: MeanFields;
}

/** The difference of the means scaled to have the rows' covariance, and the residuals that estimate it. */
export interface Shift {
  shift: Float64Array;
  residuals: Dense;
  df: number;
}

export const nullValueOption = structure<VectorLike>(
  "one number per column",
  "The mean of x, less that of y, under the null hypothesis. By default zeros.",
);

export function compareTwo(x: MatrixLike, y: MatrixLike, minRows: number = 1): Comparison {
  const both = twoMatrices(x, y, { minRows });
  const estimate = Array.from(subtractVectors(columnMeans(both.x), columnMeans(both.y)));
  const fields = { estimand: "the mean difference x − y", estimate, nullValue: 0, alternative: "two-sided" } as const;
  return { groups: [both.x, both.y], fields };
}

export function compareOneOrTwo(x: MatrixLike, y: MatrixLike | null, nullValue?: VectorLike): Comparison {
  const { groups, fields } = y === null ? compareOne(x) : compareTwo(x, y);
  if (nullValue === undefined) return { groups, fields };
  const centre = asVector(nullValue, "nullValue");
  if (centre.length !== groups[0].columns) {
    throw new TwosampleError(
      `nullValue must have ${groups[0].columns} values, one a column, but has ${centre.length}.`,
    );
  }
  return {
    groups: [centreColumns(groups[0], centre), ...groups.slice(1)],
    fields: { ...fields, nullValue: Array.from(centre) },
  };
}

export function pooledShift(groups: readonly Dense[], leastDf: number): Shift {
  const { means, residuals, df } = poolGroups(groups, leastDf);
  const difference = groups.length === 1 ? means[0] : subtractVectors(means[0], means[1]);
  const factor = 1 / Math.sqrt(groups.reduce((total, { rows }) => total + 1 / rows, 0));
  return { shift: difference.map((value) => factor * value), residuals, df };
}

function compareOne(x: MatrixLike): Comparison {
  const sample = asMatrix(x, "x");
  const estimate = Array.from(columnMeans(sample));
  return { groups: [sample], fields: { estimand: "the mean", estimate, nullValue: 0, alternative: "two-sided" } };
}
