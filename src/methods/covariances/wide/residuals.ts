import type { MatrixLike } from "../../../inference/input.js";
import { twoMatrices } from "../../../inference/samples.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { columnMeans } from "../../../numerics/linear/index.js";

/** Eighth powers of values within this factor of 1 are far from overflow and underflow. */
const SAFE_RANGE = 2 ** 30;

/** Two samples, each about its own mean. Dividing by `unit`, a power of two, keeps high powers of them in range. */
export interface Residuals {
  samples: [Dense, Dense];
  unit: number;
}

export function readResiduals(x: MatrixLike, y: MatrixLike): Residuals {
  const copies = twoMatrices(x, y, { minRows: 4 });
  const samples: [Dense, Dense] = [copies.x, copies.y];
  const largest = Math.max(...samples.map(centreInPlace));
  if (largest === 0) {
    throw new TwosampleError("Every column is constant within x and within y, so there are no covariances to compare.");
  }
  if (largest < SAFE_RANGE && largest > 1 / SAFE_RANGE) return { samples, unit: 1 };
  const unit = 2 ** Math.floor(Math.log2(largest));
  for (const { data } of samples) for (let i = 0; i < data.length; i++) data[i] /= unit;
  return { samples, unit };
}

/** Returns the size of the largest residual. */
function centreInPlace(sample: Dense): number {
  const { rows, columns, data } = sample;
  const means = columnMeans(sample);
  let largest = 0;
  for (let i = 0, at = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++, at++) {
      const size = Math.abs((data[at] -= means[j]));
      if (size > largest) largest = size;
    }
  }
  return largest;
}
