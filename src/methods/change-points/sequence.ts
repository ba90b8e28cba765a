import { asMatrix, type MatrixLike } from "../../inference/input.js";
import type { Dense } from "../../numerics/dense.js";
import { TwosampleError } from "../../numerics/error.js";
import { areRowsEqual, centreColumns } from "../../numerics/linear/index.js";
import { totalSpectrum } from "./ridge-fit.js";

export const LEAST_ROWS = 4;

/** Rows in time order, not all the same. */
export function asSequence(x: MatrixLike, { borrow }: { borrow?: boolean } = {}): Dense {
  const rows = asMatrix(x, "x", { minRows: LEAST_ROWS, borrow });
  if (!areRowsEqual(rows)) return rows;
  throw new TwosampleError("All the rows of x are the same, so there is no variation to judge a change against.");
}

/** The centred rows, rotated into no more columns than there are rows. */
export function narrowSequence(rows: Dense): Dense {
  return rows.columns > rows.rows ? totalSpectrum(rows).scores() : centreColumns(rows);
}
