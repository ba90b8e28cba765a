import type { MatrixLike } from "../../../inference/input.js";
import { twoMatrices } from "../../../inference/samples.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { centred, columnMeans, type Centred } from "../../../numerics/linear/index.js";

/** Eighth powers of values within this factor of 1 are far from overflow and underflow. */
const SAFE_RANGE = 2 ** 30;

const LEAST_ROWS = { minRows: 4 };

/** Two samples, each about its own mean. Dividing by `unit`, a power of two, keeps high powers of them in range. */
export interface Residuals {
  samples: [Dense, Dense];
  unit: number;
}

export function readResiduals(x: MatrixLike, y: MatrixLike): Residuals {
  const both = twoMatrices(x, y, LEAST_ROWS);
  return rescaledResiduals([both.x, both.y]);
}

/**
 * As `readResiduals`, for a method that needs only Gram matrices: one for each of the sets into which `arrange` puts the
 * two samples. Wide data of a moderate size are not copied.
 */
export function readCentred(
  x: MatrixLike,
  y: MatrixLike,
  arrange: (samples: Dense[]) => Dense[][],
): { sets: Centred[]; unit: number } {
  const both = twoMatrices(x, y, { ...LEAST_ROWS, borrow: true });
  const sets = arrange([both.x, both.y]).map(centred);
  if (sets.every(isModerate)) return { sets, unit: 1 };
  const { samples, unit } = rescaledResiduals([both.x, both.y]);
  return { sets: arrange(samples).map(centred), unit };
}

/** The largest residual lies between a column's root mean square and the root of its sum of squares. */
function isModerate({ rows, squares = [] }: Centred): boolean {
  let largest = 0;
  for (const totals of squares) for (let j = 0; j < totals.length; j++) if (totals[j] > largest) largest = totals[j];
  return largest < SAFE_RANGE ** 2 && largest / rows > SAFE_RANGE ** -2;
}

function rescaledResiduals(samples: [Dense, Dense]): Residuals {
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
