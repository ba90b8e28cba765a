import type { MatrixLike } from "../../../inference/input.js";
import { twoMatrices } from "../../../inference/samples.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { binaryScale } from "../../../numerics/linear/checks.js";
import { centreColumns } from "../../../numerics/linear/index.js";

/** Two samples, each about its own mean. Dividing by `unit`, a power of two, keeps high powers of them in range. */
export interface Residuals {
  samples: [Dense, Dense];
  unit: number;
}

export function readResiduals(x: MatrixLike, y: MatrixLike): Residuals {
  const given = twoMatrices(x, y, { minRows: 4 });
  const samples: [Dense, Dense] = [centreColumns(given.x), centreColumns(given.y)];
  const varying = samples.filter(({ data }) => data.some((value) => value !== 0));
  if (varying.length === 0) {
    throw new TwosampleError("Every column is constant within x and within y, so there are no covariances to compare.");
  }
  const unit = Math.max(...varying.map(({ data }) => binaryScale(data, "The data")));
  for (const { data } of varying) for (let i = 0; i < data.length; i++) data[i] /= unit;
  return { samples, unit };
}
