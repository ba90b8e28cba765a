import { OPEN_UNIT } from "../../../inference/common-options.js";
import type { MatrixLike, VectorLike } from "../../../inference/input.js";
import { numeric, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { normal } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { sumOfSquares } from "../../../numerics/linear/index.js";
import { mean, sum } from "../../../numerics/summary.js";
import { propensityOption, readTrial } from "./trial.js";

export const ipwOptions = {
  propensity: propensityOption,
  firstProbability: numeric(undefined, OPEN_UNIT, "The chance that first is 1; by default its share in the data."),
};

export type IpwDirectEffectOptions = OptionsOf<typeof ipwOptions>;

/**
 * Tests for no direct effect by inverse probability weighting: Guo and Shah (2025), equation 15, after Robins. The
 * answer depends on the outcome's origin, and power is lost when that is far from its mean. The variance makes no
 * allowance for estimated weights. Time O(n).
 *
 * @example ipwDirectEffectTest([0, 1, 0, 1, 0, 1, 0, 1], [1, 3, 2, 1, 0, 2, 3, 1], [0, 0, 1, 1, 0, 1, 0, 1], [-3, 2, -2, 1, -4, 3, -3, 4]).pValue
 */
export function ipwDirectEffectTest(
  first: VectorLike,
  interim: MatrixLike,
  second: VectorLike,
  outcome: VectorLike,
  options?: IpwDirectEffectOptions,
): TestResult {
  const settings = readOptions(options, ipwOptions);
  const trial = readTrial(first, interim, second, outcome, settings.propensity);
  const share = settings.firstProbability ?? mean(trial.first);
  const terms = trial.outcome.map((value, i) => (value * (trial.first[i] - share)) / trial.chances[i]);
  const largest = terms.reduce((most, term) => Math.max(most, Math.abs(term)), 0);
  if (largest === 0) throw new TwosampleError("outcome is 0 for all, so there is no effect to test.");
  const scaled = terms.map((term) => term / largest);
  const statistic = sum(scaled) / Math.sqrt(sumOfSquares(scaled));
  return testResult({
    method: "Inverse probability weighted test of no direct effect",
    statistic,
    statisticName: "z",
    pValue: 2 * normal.sf(Math.abs(statistic)),
    details: {},
    warnings: [],
  });
}
