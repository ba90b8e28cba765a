import { asMatrix, type MatrixLike, type VectorLike } from "../../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../../inference/options.js";
import { requireDefined } from "../../../../inference/result.js";
import { dense, toRows } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import { stackRows } from "../../../../numerics/linear/index.js";
import { regressionData } from "./design.js";
import { fitOptions, fitRanks } from "./fit.js";

export type RankSensitivityOptions = OptionsOf<typeof fitOptions>;

export interface RankSensitivity {
  /** One row per point, one column per slope. */
  curve: number[][];
  warnings: string[];
}

/**
 * The sensitivity curve of a rank regression: n + 1 times the change in the slopes when one point is added. Each row
 * of `points` holds the predictors and then the response. Gong (2011), section 4.3.3. One fit a point.
 *
 * @example rankRegressionSensitivity([1, 2, 3, 4, 5], [1.2, 1.9, 3.4, 3.8, 5.1], [[5, 50], [50, 5]]).curve
 */
export function rankRegressionSensitivity(
  x: MatrixLike,
  y: VectorLike,
  points: MatrixLike,
  options?: RankSensitivityOptions,
): RankSensitivity {
  const settings = readOptions(options, fitOptions);
  const data = regressionData(x, y);
  const { rows: n, columns: p } = data.x;
  const added = asMatrix(points, "points");
  if (added.columns !== p + 1) {
    throw new TwosampleError(`points must be a list of rows of ${p + 1} values: the predictors, then the response.`);
  }
  const base = fitRanks(data.x, data.y, settings);
  const warnings = new Set(base.warnings);
  const [design, response] = [stackRows([data.x, dense(1, p)]), new Float64Array(n + 1)];
  response.set(data.y);
  const curve = toRows(added).map((point) => {
    design.data.set(point.slice(0, p), n * p);
    response[n] = point[p];
    const fit = fitRanks(design, response, settings);
    for (const warning of fit.warnings) warnings.add(warning);
    return Array.from(fit.slopes, (slope, j) => (n + 1) * (slope - base.slopes[j]));
  });
  return requireDefined({ curve, warnings: [...warnings] }, "Rank regression sensitivity");
}
