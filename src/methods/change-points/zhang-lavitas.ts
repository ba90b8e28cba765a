import { resamples } from "../../inference/common-options.js";
import type { MatrixLike } from "../../inference/input.js";
import { choice, readOptions, type OptionsOf } from "../../inference/options.js";
import { orderings, parametricDraws } from "../../inference/resampling/index.js";
import { testResult } from "../../inference/result.js";
import { dense, type Dense } from "../../numerics/dense.js";
import { centreColumns, cumulativeSquares } from "../../numerics/linear/index.js";
import type { Random } from "../../numerics/random.js";
import { sum } from "../../numerics/summary.js";
import { calibrate, CHANGE_POINT, type ChangePointResult } from "./calibration.js";
import { contrastSteps, squaredContrasts } from "./contrasts.js";
import { STEPS_PER_VARIATE } from "./limit.js";
import { largest, locate, makeScan, requireAffordable, scanOptions } from "./scan.js";
import { asSequence, narrowSequence } from "./sequence.js";

export const zhangLavitasOptions = {
  ...scanOptions,
  calibration: choice(
    ["permutation", "monte-carlo"],
    "Shuffle the rows, or draw independent standard normal data, which is right only if the variables are like that.",
  ),
  resamples: resamples(999),
};

export type ZhangLavitasOptions = OptionsOf<typeof zhangLavitasOptions>;

/** `normalizer` is G of equation 3.10. */
export type ZhangLavitasResult = ChangePointResult<{ normalizer: number }>;

const NOT_PIVOTAL =
  "The statistic's law depends on the shape of the covariance matrix, so Monte Carlo calibration can reject far too " +
  'often. Use calibration "permutation".';

/**
 * The self-normalised CUSUM test of Zhang and Lavitas for a change of mean, as equation 3.10 of Li and Xu states it:
 * the largest squared contrast over the mean squared cumulative sum.
 *
 * @example zhangLavitasTest([[0, 1], [1, 0], [0, 0], [1, 1], [5, 6], [6, 4], [5, 5], [7, 6]]).pValue
 */
export function zhangLavitasTest(x: MatrixLike, options?: ZhangLavitasOptions): ZhangLavitasResult {
  const settings = readOptions(options, zhangLavitasOptions);
  const given = asSequence(x);
  const { rows: n, columns: p } = given;
  const scan = makeScan(n, settings);
  const rows = narrowSequence(given);
  const isSimulated = settings.calibration === "monte-carlo";
  const perValue = isSimulated ? STEPS_PER_VARIATE : 1;
  requireAffordable(contrastSteps(scan, rows, "l2") + perValue * n * Math.min(n, p), settings.resamples);
  const cumulative = cumulativeSquares(rows);
  const norms = squaredContrasts(scan, rows, cumulative);
  const observed = norms();
  const details = { ...locate(scan, observed), normalizer: normalizer(cumulative()) };
  const test = { name: "Zhang-Lavitas test", statistic: largest(observed) / p / details.normalizer };

  const shuffled = (order: Int32Array): number => largest(norms(order)) / p / normalizer(cumulative(order));
  function simulated(random: Random): number {
    const drawn = centreColumns(standardRows(random, n, p));
    const ofDrawn = cumulativeSquares(drawn);
    return largest(squaredContrasts(scan, drawn, ofDrawn)()) / p / normalizer(ofDrawn());
  }
  const calibration = isSimulated
    ? calibrate(test, { noun: "normal sample", scheme: parametricDraws(), statistic: simulated }, settings)
    : calibrate(test, { noun: "permutation", scheme: orderings(n), statistic: shuffled }, settings);
  const warnings = isSimulated ? [NOT_PIVOTAL] : [];
  return testResult({
    ...calibration,
    statisticName: "T",
    estimand: CHANGE_POINT,
    estimate: details.changePoint,
    details,
    warnings,
  });
}

/** The sum of the squared lengths of the centred rows' cumulative sums, over n². */
function normalizer(squares: Float64Array): number {
  return sum(squares) / squares.length ** 2;
}

/** Rows whose inner products are those of n standard normal vectors of length p: Bartlett's triangular factor. */
function standardRows(random: Random, n: number, p: number): Dense {
  const rows = dense(n, Math.min(n, p));
  const { columns, data } = rows;
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < Math.min(i, columns); j++) data[i * columns + j] = random.normal();
    if (i < columns) data[i * columns + i] = Math.sqrt(random.chiSquared(p - i));
  }
  return rows;
}
