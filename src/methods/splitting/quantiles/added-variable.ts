import { seed } from "../../../inference/common-options.js";
import type { MatrixLike, VectorLike } from "../../../inference/input.js";
import { numeric, readOptions, type OptionsOf } from "../../../inference/options.js";
import { MAX_RESAMPLES } from "../../../inference/resampling/driver.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import type { Dense } from "../../../numerics/dense.js";
import { normal } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { asColumn, qr, stackColumns } from "../../../numerics/linear/index.js";
import type { Random } from "../../../numerics/random.js";
import { variance } from "../../../numerics/summary.js";
import { asColumnOf, withIntercept } from "../columns.js";
import { streams } from "../engine/streams.js";
import { requireFewOperations } from "../engine/subsamples.js";
import { fitCost, fitQuantile, quantileOptions, readRegression } from "./regression.js";

export const addedVariableOptions = {
  ...quantileOptions,
  resamples: numeric(200, { integer: true, min: 2, max: MAX_RESAMPLES }, "Bootstrap samples for a standard error."),
  seed,
};

export type QuantileAddedVariableOptions = OptionsOf<typeof addedVariableOptions>;

/** The bootstrap gives up after this many singular samples for each one wanted. */
const MAX_REDRAWS = 20;

/**
 * Tests whether a further variable g has a positive coefficient in a quantile regression of y on x, with a standard
 * error from resampling the rows: Guo and Shah (2025), section 4.1.3. Time about O(np²) a resample; at most 5e11 steps.
 *
 * @example quantileAddedVariableTest([1, 2, 3, 4, 5, 6, 7, 8], [1, 4, 3.2, 6.1, 4.9, 8.3, 7, 9.8], [0, 1, 0, 1, 0, 1, 0, 1]).pValue
 */
export function quantileAddedVariableTest(
  x: MatrixLike,
  y: VectorLike,
  g: VectorLike,
  options?: QuantileAddedVariableOptions,
): TestResult<{ standardError: number }, { estimate: number }> {
  const settings = readOptions(options, addedVariableOptions);
  const data = readRegression(x, y, 4);
  const added = asColumnOf(g, "g", data.x.rows, "x");
  requireFewOperations(settings.resamples * fitCost(data.x.rows, data.x.columns), "Lower resamples.");
  const fit = addedVariable(data.x, data.y, added, settings, streams(settings.seed)(0));
  if (typeof fit === "string") throw new TwosampleError(fit);
  const statistic = fit.estimate / fit.standardError;
  return testResult({
    method: "Added-variable test in quantile regression",
    statistic,
    statisticName: "z",
    pValue: normal.sf(statistic),
    estimand: "the coefficient of g",
    estimate: fit.estimate,
    nullValue: 0,
    alternative: "greater" as const,
    details: { standardError: fit.standardError },
    warnings: [],
  });
}

/** The coefficient of g and its standard error, or a sentence that says why there are none. */
export function addedVariable(
  x: Dense,
  y: Float64Array,
  g: Float64Array,
  { tau, resamples }: { tau: number; resamples: number },
  random: Random,
): { estimate: number; standardError: number } | string {
  const design = qr(withIntercept(stackColumns([x, asColumn(g)])));
  if (design.dependent.includes(x.columns + 1)) return "g is constant or linear in x, so it adds nothing to test.";
  // The last orthonormal column is the residual of g on the others, divided by this length.
  const [last, length] = [design.rank - 1, design.lower.data[design.rank ** 2 - 1]];
  const { coordinates, residuals, refit } = fitQuantile(design, y, tau);

  const [counts, changes] = [new Float64Array(y.length), new Float64Array(resamples)];
  for (let done = 0, tries = 0; done < resamples; tries++) {
    if (tries > MAX_REDRAWS * resamples)
      return "Nearly every resample is singular: x needs more rows or fewer columns.";
    counts.fill(0);
    for (let i = 0; i < y.length; i++) counts[random.integer(y.length)]++;
    const change = refit(residuals, counts);
    if (change !== undefined) changes[done++] = change[last];
  }
  const spread = Math.sqrt(variance(changes));
  if (spread === 0) return "Every resample gives the same fit, because most rows lie exactly on it.";
  return { estimate: coordinates[last] / length, standardError: spread / length };
}
