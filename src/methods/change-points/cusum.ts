import { resamples } from "../../inference/common-options.js";
import type { MatrixLike } from "../../inference/input.js";
import { choice, numeric, readOptions, type OptionsOf } from "../../inference/options.js";
import { orderings, type Scheme } from "../../inference/resampling/index.js";
import { testResult } from "../../inference/result.js";
import { TwosampleError } from "../../numerics/error.js";
import { centreColumns } from "../../numerics/linear/index.js";
import { calibrate, CHANGE_POINT, type ChangePointResult } from "./calibration.js";
import { contrastNorms, contrastSteps } from "./contrasts.js";
import { largest, locate, makeScan, requireAffordable, scanOptions } from "./scan.js";
import { asSequence, narrowSequence } from "./sequence.js";

export const cusumOptions = {
  norm: choice(["l2", "max"], "The squared length of the contrast, for a dense change, or its largest entry."),
  ...scanOptions,
  calibration: choice(
    ["permutation", "block-bootstrap"],
    "Shuffle the rows, or join overlapping blocks of them, which keeps short-range dependence.",
  ),
  blockLength: numeric(20, { integer: true, min: 1 }, "The rows in a block of the bootstrap."),
  resamples: resamples(999),
};

export type CusumChangePointOptions = OptionsOf<typeof cusumOptions>;

/**
 * Tests whether rows in time order have one mean vector, by the largest weighted difference between the means of
 * adjacent segments, with no allowance for covariance: equations 3.8 and 3.9 of Li and Xu.
 *
 * @example cusumChangePointTest([[0, 1], [1, 0], [0, 0], [1, 1], [5, 6], [6, 4], [5, 5], [7, 6]]).pValue
 */
export function cusumChangePointTest(x: MatrixLike, options?: CusumChangePointOptions): ChangePointResult {
  const settings = readOptions(options, cusumOptions);
  const { norm } = settings;
  const given = asSequence(x);
  const scan = makeScan(given.rows, settings);
  const draws =
    settings.calibration === "permutation"
      ? { noun: "permutation", scheme: orderings(given.rows) }
      : { noun: "block bootstrap resample", scheme: movingBlocks(given.rows, settings.blockLength) };
  const rows = norm === "l2" ? narrowSequence(given) : centreColumns(given);
  requireAffordable(contrastSteps(scan, rows, norm), settings.resamples);
  const norms = contrastNorms(scan, rows, norm);
  const observed = norms();
  const details = locate(scan, observed);
  const test = { name: `CUSUM test in the ${norm} norm`, statistic: largest(observed) };
  return testResult({
    ...calibrate(test, { ...draws, statistic: (order) => largest(norms(order)) }, settings),
    statisticName: norm === "l2" ? "max ‖d‖²" : "max |d|",
    estimand: CHANGE_POINT,
    estimate: details.changePoint,
    details,
    warnings: [],
  });
}

/** Overlapping blocks with uniform starts and no wrapping, joined and cut to n rows. */
function movingBlocks(n: number, length: number): Scheme<Int32Array> {
  if (length >= n) {
    throw new TwosampleError(`blockLength is ${length}, but x has only ${n} rows. Make it a small part of them.`);
  }
  const order = new Int32Array(n);
  return {
    draw(random) {
      for (let i = 0; i < n; i++) order[i] = i % length === 0 ? random.integer(n - length + 1) : order[i - 1] + 1;
      return order;
    },
  };
}
