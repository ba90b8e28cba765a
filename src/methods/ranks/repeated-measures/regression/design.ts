import { asMatrix, asVector, requireAtLeast, type MatrixLike, type VectorLike } from "../../../../inference/input.js";
import { toRows, type Dense } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import { diagonal, qr, type Qr } from "../../../../numerics/linear/index.js";

/** Predictors without an intercept column, and a response, with at least one residual degree of freedom. */
export function regressionData(x: MatrixLike, y: VectorLike): { x: Dense; y: Float64Array } {
  const data = { x: asMatrix(x, "x"), y: asVector(y, "y") };
  requireOnePerRow(data.y.length, data.x, "y");
  requireAtLeast(data.x.rows, data.x.columns + 2, "x", "row");
  return data;
}

export function requireOnePerRow(length: number, { rows }: Dense, name: string): void {
  if (length === rows) return;
  throw new TwosampleError(`${name} has length ${length}, but x has ${rows} rows. Give one entry per row.`);
}

/** The QR decomposition of centred predictors, which must be independent. */
export function decompose(centred: Dense): Qr {
  const decomposition = qr(centred);
  if (decomposition.dependent.length === 0) return decomposition;
  throw new TwosampleError(
    `x: column ${decomposition.dependent[0]} is constant or a combination of earlier ones. ` +
      "Drop it; the intercept is added for you.",
  );
}

/** A covariance matrix as results carry it. */
export function reportCovariance(covariance: Dense): { covariance: number[][]; standardErrors: number[] } {
  const standardErrors = Array.from(diagonal(covariance), (variance) => Math.sqrt(Math.max(0, variance)));
  return { covariance: toRows(covariance), standardErrors };
}
