import { asVector, type VectorLike } from "../../../inference/input.js";
import { choice, either, numeric, requireNumber, structure, type SettingsOf } from "../../../inference/options.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { centreColumns, divideRowsInPlace, sumOfSquares } from "../../../numerics/linear/index.js";

export const normOption = either(
  choice(["l2", "l1", "linf", "none"], 'The length that each row is divided by; "none" leaves the rows as they are.'),
  numeric(undefined, { min: 1 }, "A number k gives the ℓk norm."),
);

export const signOptions = {
  norm: normOption,
  depths: structure<VectorLike>(
    "one number in (0, 1] per row",
    "Each sign is multiplied by its row's depth; x's come first.",
  ),
  threshold: numeric(0, { min: 0 }, "A row whose length, over its depth, is at most this gets the sign 0."),
};

export const centreOption = structure<VectorLike>(
  "one number per column",
  "The centre under the null hypothesis. By default zeros.",
);

export type Norm = SettingsOf<typeof signOptions>["norm"];

const ORDERS = { l1: 1, l2: 2, linf: Infinity };

/**
 * Overwrites each row with its generalised sign, and counts the signs that are 0: Majumdar and Chatterjee, equation 7.
 */
export function takeSigns(
  rows: Dense,
  { norm, depths, threshold = 0 }: { norm: Norm; depths?: VectorLike; threshold?: number },
): number {
  const weights = depths === undefined ? undefined : readDepths(depths, rows.rows);
  let zeros = 0;
  divideRowsInPlace(rows, (values, i) => {
    const length = normOf(values, norm === "none" ? Infinity : typeof norm === "number" ? norm : ORDERS[norm]);
    const divisor = (norm === "none" ? 1 : length) / (weights?.[i] ?? 1);
    if (length > 0 && divisor > threshold) return divisor;
    zeros++;
    return Infinity;
  });
  return zeros;
}

/** The rows less a centre that the caller gave as the option `name`. */
export function aboutCentre(rows: Dense, centre: VectorLike | undefined, name: string): Dense {
  if (centre === undefined) return rows;
  const values = asVector(centre, name);
  if (values.length === rows.columns) return centreColumns(rows, values);
  throw new TwosampleError(`${name} must have ${rows.columns} values, one a column, but has ${values.length}.`);
}

/** Whether signs differ from their mean by rounding alone, as those of proportional rows do. */
export function areAlike(rows: number, mean: Float64Array, residualSquares: number): boolean {
  return residualSquares <= 1e-29 * rows * sumOfSquares(mean);
}

export function describeSigns(norm: Norm): string {
  return norm === "none" ? "raw rows" : `ℓ${norm === "linf" ? "∞" : String(norm).replace("l", "")} signs`;
}

export function largestSize(values: Float64Array): number {
  let largest = 0;
  for (let j = 0; j < values.length; j++) if (Math.abs(values[j]) > largest) largest = Math.abs(values[j]);
  return largest;
}

function normOf(values: Float64Array, order: number): number {
  if (order === 1) {
    let total = 0;
    for (let j = 0; j < values.length; j++) total += Math.abs(values[j]);
    return total;
  }
  const squares = order === 2 ? sumOfSquares(values) : 0;
  return squares > 1e-280 && squares < Infinity ? Math.sqrt(squares) : rescaledNorm(values, order);
}

/** Powers are taken of the entries over the largest, which can neither overflow nor all vanish. */
function rescaledNorm(values: Float64Array, order: number): number {
  const largest = largestSize(values);
  if (order === Infinity || largest === 0) return largest;
  let total = 0;
  for (let j = 0; j < values.length; j++) total += (Math.abs(values[j]) / largest) ** order;
  return largest * total ** (1 / order);
}

function readDepths(given: VectorLike, rows: number): Float64Array {
  const depths = asVector(given, "depths");
  if (depths.length !== rows)
    throw new TwosampleError(`depths must have ${rows} values, one a row, but has ${depths.length}.`);
  return depths.map((depth, i) => requireNumber(depth, `depths[${i}]`, { above: 0, max: 1 }));
}
