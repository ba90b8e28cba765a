import { asMatrix, type MatrixLike } from "../../../inference/input.js";
import { numeric, readOptions, structure, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { allocate, centreColumns, centred, multiply } from "../../../numerics/linear/index.js";
import { Random } from "../../../numerics/random.js";
import { requireOneOf } from "../ridge-choice.js";
import { compareTwo } from "./comparison.js";
import { hotellingResult, type HotellingResult } from "./hotelling.js";
import { relabellingOptions } from "./relabelling.js";

export const randomProjectionOptions = {
  projection: structure<MatrixLike>("a p × k matrix", "The directions to project on. By default they are drawn."),
  dimension: numeric(
    undefined,
    { integer: true, min: 1 },
    "How many directions to draw. By default half the degrees of freedom, or p if that is less.",
  ),
  ...relabellingOptions,
};

export type RandomProjectionOptions = OptionsOf<typeof randomProjectionOptions>;

/** The relabellings use stream 0 of the seed, and data simulated from the same seed use the first few. */
const PROJECTION_STREAM = 0x70726f6a;

/**
 * Hotelling's test of two mean vectors along k random directions: Lopes, Jacob and Wainwright (2011). Exact for normal
 * rows with a common covariance matrix, but the answer depends on the seed. Time O(Npk).
 *
 * @example randomProjectionTest([[1, 2, 0], [2, 1, 1], [4, 4, 0]], [[3, 6, 2], [5, 5, 4], [6, 9, 3]]).pValue
 */
export function randomProjectionTest(x: MatrixLike, y: MatrixLike, options?: RandomProjectionOptions): HotellingResult {
  const settings = readOptions(options, randomProjectionOptions);
  requireOneOf(settings, ["projection", "dimension"]);
  const { groups, residuals, fields } = compareTwo(x, y);
  const projection = directions(groups[0].columns, groups[0].rows + groups[1].rows - 2, settings);
  const projected = groups.map((group) => multiply(centreColumns(group, residuals.means[0]), projection));
  const comparison = { groups: projected, residuals: centred(projected), fields };
  return hotellingResult("Random projection test", comparison, settings, "projected column");
}

function directions(p: number, df: number, settings: SettingsOf<typeof randomProjectionOptions>): Dense {
  if (settings.projection !== undefined) {
    const given = asMatrix(settings.projection, "projection");
    if (given.rows === p) return given;
    throw new TwosampleError(`projection must have ${p} rows, one for each column of the data, but has ${given.rows}.`);
  }
  const { dimension = Math.max(1, Math.min(p, Math.floor(df / 2))) } = settings;
  if (dimension > Math.max(1, Math.min(p, df))) {
    throw new TwosampleError(`dimension is ${dimension}, but cannot exceed ${p} columns or ${df} degrees of freedom.`);
  }
  const drawn = allocate(p, dimension, "The projection");
  const random = new Random(settings.seed, PROJECTION_STREAM);
  for (let i = 0; i < drawn.data.length; i++) drawn.data[i] = random.normal();
  return drawn;
}
