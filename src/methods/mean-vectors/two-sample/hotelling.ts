import { plural } from "../../../inference/format.js";
import type { MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import type { Dense } from "../../../numerics/dense.js";
import { fisherF } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import {
  crossProduct,
  qr,
  squaredMahalanobis,
  stackRows,
  stored,
  tryCholesky,
} from "../../../numerics/linear/index.js";
import type { Centred, CholeskyAttempt } from "../../../numerics/linear/index.js";
import { compareOneOrTwo, nullValueOption, pooledShift, type Comparison, type MeanVectorResult } from "./comparison.js";
import { calibrate, recompute, relabellingOptions } from "./relabelling.js";

export const hotellingOptions = { nullValue: nullValueOption, ...relabellingOptions };

export type HotellingOptions = OptionsOf<typeof hotellingOptions>;

/** `details.f` is T² on the scale of the F distribution. */
export type HotellingResult = MeanVectorResult<{ f: number }, { df: [number, number] }>;

/**
 * Hotelling's T² test of two mean vectors with a common covariance matrix, or of one when `y` is null. Exact for
 * normal rows. It needs more rows than columns, and no column that is a combination of others. Time O(Np² + p³).
 *
 * @example hotellingTest([[1, 2], [2, 1], [4, 4]], [[3, 6], [5, 5], [6, 9]]).pValue
 */
export function hotellingTest(x: MatrixLike, y: MatrixLike | null, options?: HotellingOptions): HotellingResult {
  const settings = readOptions(options, hotellingOptions);
  return hotellingResult("Hotelling's T² test", compareOneOrTwo(x, y, settings), settings, "column");
}

/** `noun` is what an error calls a column of these groups. */
export function hotellingResult(
  method: string,
  { groups, residuals, fields }: Comparison,
  settings: SettingsOf<typeof relabellingOptions>,
  noun: string,
): HotellingResult {
  const p = groups[0].columns;
  const { statistic, df } = hotellingStatistic(residuals, noun);
  const f = (statistic * (df - p + 1)) / (df * p);
  const calibrated = calibrate(residuals, settings, {
    method,
    statistic,
    formula: () => ({ pValue: fisherF.sf(f, p, df - p + 1), warnings: [] }),
    relabelled: () =>
      recompute(stackRows(groups), groups[0].rows, (dealt) => hotellingStatistic(dealt, noun).statistic),
  });
  return testResult({ ...calibrated, statisticName: "T²", df: [p, df - p + 1], ...fields, details: { f } });
}

function hotellingStatistic(residuals: Centred, noun: string): { statistic: number; df: number } {
  const { shift, df } = pooledShift(residuals, 1);
  if (shift.length > df) {
    throw new TwosampleError(
      `With ${plural(shift.length, noun)} and only ${plural(df, "degree")} of freedom, the covariance matrix has no ` +
        "inverse. Use ridgeHotellingTest.",
    );
  }
  const { lower, singularColumn } = scatterFactor(stored(residuals));
  if (lower) return { statistic: df * squaredMahalanobis(lower, shift), df };
  throw new TwosampleError(
    `The covariance matrix is singular: ${noun} ${singularColumn} is constant or a combination of earlier ones. ` +
      "Drop it, or use ridgeHotellingTest.",
  );
}

/** Cholesky's method is quick but squares the condition number, so nearly dependent columns go to QR. */
function scatterFactor(residuals: Dense): CholeskyAttempt {
  const quick = tryCholesky(crossProduct(residuals), 1e-6);
  if (quick.lower) return quick;
  const { lower, dependent } = qr(residuals, 1e-7);
  return dependent.length === 0 ? { lower } : { singularColumn: dependent[0] };
}
