import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { binaryScale } from "../../../numerics/linear/checks.js";
import { centreColumns, crossProductEigen, gram, scale } from "../../../numerics/linear/index.js";

/** The rows centred, in a convenient unit, and turned so that there are no more columns than rows. */
export function clusterCoordinates(x: Dense): Dense {
  if (x.data.every((value, at) => value === x.data[at % x.columns])) {
    throw new TwosampleError("All the rows of x are equal, so there are no clusters to find.");
  }
  const centred = centreColumns(x);
  const rows = scale(centred, 1 / binaryScale(centred.data, "x"));
  return x.columns > x.rows ? gram(rows, crossProductEigen(rows).vectors) : rows;
}
