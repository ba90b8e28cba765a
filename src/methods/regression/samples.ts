import { describeValue, formatNumber, plural } from "../../inference/format.js";
import { asList, asMatrix, asVector, requireAtLeast, type MatrixLike, type VectorLike } from "../../inference/input.js";
import { flag, requireNumber, type Option } from "../../inference/options.js";
import { sameColumns } from "../../inference/samples.js";
import type { Dense } from "../../numerics/dense.js";
import { studentT } from "../../numerics/distributions/index.js";
import { TwosampleError } from "../../numerics/error.js";
import { asColumn, centreColumns, columnMeans, columnVariances, stackColumns } from "../../numerics/linear/index.js";

/** One group's predictors, a row for each observation, and its responses. */
export interface RegressionSample {
  x: MatrixLike;
  y: VectorLike;
}

/** The rows of two groups. In a regression the response is the last column. */
export interface TwoGroups {
  groups: [Dense, Dense];
  warnings: string[];
}

export const center: Option<boolean> = flag(
  false,
  "Subtract each group's own means first. The models have no intercept, so otherwise a difference in means can reject.",
);

const NAMES = ["first", "second"];
/** The chance that columns with zero means draw the warning. */
const FALSE_ALARM = 1e-3;

export function regressionGroups(
  first: RegressionSample,
  second: RegressionSample,
  rules: { center: boolean; minRows: number },
): TwoGroups {
  const samples = [first, second];
  samples.forEach((sample, g) => {
    if (typeof sample === "object" && sample !== null && "x" in sample && "y" in sample) return;
    throw new TwosampleError(
      `${NAMES[g]} must be { x, y }, the predictors and the response, but is ${describeValue(sample)}.`,
    );
  });
  const designs = sameColumns([first.x, second.x], ["first.x", "second.x"], { minRows: rules.minRows });
  const groups = designs.map((x, g) => stackColumns([x, asColumn(responseFor(x, samples[g].y, `${NAMES[g]}.`))]));
  return zeroMeans(groups, rules.center, (j) => (j === designs[0].columns ? "the response" : `predictor ${j}`));
}

export function networkGroups(
  first: MatrixLike,
  second: MatrixLike,
  rules: { center: boolean; minRows: number },
): TwoGroups {
  const groups = sameColumns([first, second], NAMES, { minRows: rules.minRows });
  requireAtLeast(groups[0].columns, 2, "first", "column");
  return zeroMeans(groups, rules.center, (j) => `column ${j}`);
}

export function oneRegression(x: MatrixLike, y: VectorLike, minRows: number): { x: Dense; y: Float64Array } {
  const design = asMatrix(x, "x", { minRows });
  return { x: design, y: responseFor(design, y, "") };
}

/** A list of different whole numbers below `bound`, in the order given. */
export function asIndices(value: unknown, name: string, bound: number): number[] {
  const range = { integer: true, min: 0, below: bound };
  const list = asList(value, name, "a list of indices");
  const indices = Array.from(list, (index, k) => requireNumber(index as number, `${name}[${k}]`, range));
  if (new Set(indices).size < indices.length) throw new TwosampleError(`${name} lists an index twice. Give each once.`);
  return indices;
}

export function ascending(values: Iterable<number>): number[] {
  return [...values].sort((a, b) => a - b);
}

export function indicesBelow(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

function responseFor(x: Dense, y: VectorLike, prefix: string): Float64Array {
  const response = asVector(y, `${prefix}y`);
  if (response.length === x.rows) return response;
  throw new TwosampleError(
    `${prefix}y has ${plural(response.length, "value")} but ${prefix}x has ${plural(x.rows, "row")}. Give one response a row.`,
  );
}

/** Centres the groups, or else warns if a mean is plainly not zero. */
function zeroMeans([first, second]: Dense[], centre: boolean, describe: (column: number) => string): TwoGroups {
  if (centre) return { groups: [centreColumns(first), centreColumns(second)], warnings: [] };
  const warnings = [first, second].flatMap((rows, g) => {
    const [means, variances] = [columnMeans(rows), columnVariances(rows)];
    const ratios = means.map((mean, j) => (mean === 0 ? 0 : Math.abs(mean) / Math.sqrt(variances[j] / rows.rows)));
    const worst = ratios.reduce((best, ratio, j) => (ratio > ratios[best] ? j : best), 0);
    if (4 * rows.columns * studentT.sf(ratios[worst], rows.rows - 1) > FALSE_ALARM) return [];
    return (
      `In the ${NAMES[g]} group ${describe(worst)} has mean ${formatNumber(means[worst])}, but the model has zero means, ` +
      "so a difference in means alone can reject. Set center to true to compare only the relationships."
    );
  });
  return { groups: [first, second], warnings: warnings.slice(0, 1) };
}
