import { dense, type Dense } from "../dense.js";
import { TwosampleError } from "../error.js";

/** 1 GiB of doubles, or a square of side 11,585. */
export const MAX_ENTRIES = 134_217_728;

/** A matrix of zeros for a result that may be far larger than its input; refused if it is too large. */
export function allocate(rows: number, columns: number, what: string): Dense {
  if (rows * columns > MAX_ENTRIES) {
    const gigabytes = ((rows * columns * 8) / 1e9).toFixed(1);
    throw new TwosampleError(
      `${what} would be ${rows} × ${columns} (${gigabytes} GB), and the limit is ${MAX_ENTRIES} entries. ` +
        "Use a subset of the data.",
    );
  }
  return dense(rows, columns);
}

export function checkSquare({ rows, columns }: Dense, name: string): void {
  if (rows !== columns) throw new TwosampleError(`${name} must be square, but is ${rows} × ${columns}.`);
}

/** Two sizes that an operation needs to be equal, such as the inner sizes of a product. */
export function checkSizes(operation: string, first: number, second: number): void {
  if (first !== second)
    throw new TwosampleError(`${operation} needs sizes that match, but got ${first} and ${second}.`);
}

/** The power of two to divide by, without rounding, to bring the largest entry near 1. Refuses NaN and infinity. */
export function binaryScale(values: Float64Array, name: string): number {
  let largest = 0;
  // The comparison is quicker than `Math.max`, which is still needed to pass on a NaN.
  for (let i = 0; i < values.length; i++) {
    if (!(Math.abs(values[i]) <= largest)) largest = Math.max(largest, Math.abs(values[i]));
  }
  if (!Number.isFinite(largest)) throw notFinite(name);
  return largest === 0 ? 1 : 2 ** Math.min(1023, Math.floor(Math.log2(largest)));
}

export function notFinite(name: string): TwosampleError {
  return new TwosampleError(`${name} has an entry that is not finite. If the data are huge, rescale them.`);
}
