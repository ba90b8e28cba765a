import { tailPValue } from "../../../inference/alternative.js";
import type { VectorLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoSamples } from "../../../inference/samples.js";
import { normal } from "../../../numerics/distributions/normal.js";
import { clamp } from "../../../numerics/summary.js";
import { compare, MANN_WHITNEY_ESTIMAND } from "../../ranks/mann-whitney/comparison.js";
import { flignerPolicelloOptions } from "./fligner-policello.js";

export const wmwEdgeworthOptions = { alternative: flignerPolicelloOptions.alternative };

export type WmwEdgeworthOptions = OptionsOf<typeof wmwEdgeworthOptions>;

export type WmwEdgeworthResult = TestResult<{ standardError: number }, { estimate: number }>;

/**
 * The Wilcoxon-Mann-Whitney test of identical distributions, with the normal law of U corrected for continuity and for
 * kurtosis. It makes no allowance for ties. The comparator of Boos and Brownie's (1988) Table 3. Time O(N log N).
 *
 * @example wmwEdgeworthTest([2.1, 4.7, 6.8, 7.9, 8.6], [7.5, 8.9, 9.2, 9.3]).pValue
 */
export function wmwEdgeworthTest(x: VectorLike, y: VectorLike, options?: WmwEdgeworthOptions): WmwEdgeworthResult {
  const { alternative } = readOptions(options, wmwEdgeworthOptions);
  const { warnings, ...samples } = twoSamples(x, y, { allowInfinite: true });
  const { m, n, score, estimate, hasTies } = compare(samples.x, samples.y);
  const standardError = Math.sqrt((m * n * (m + n + 1)) / 12);
  const kurtosisTerm = (m * m + n * n + m * n + m + n) / (20 * m * n * (m + n + 1));
  const atMost = (count: number): number => {
    const z = (count + 0.5 - (m * n) / 2) / standardError;
    return clamp(normal.cdf(z) + kurtosisTerm * (z ** 3 - 3 * z) * normal.pdf(z), 0, 1);
  };
  const u = score / 2;
  const pValue = tailPValue(
    alternative,
    () => atMost(u),
    () => atMost(m * n - u),
  );

  if (hasTies) warnings.push("There are ties, and this approximation does not allow for them. See wmwTest.");
  if (pValue === 0) warnings.push("The approximation fails this far into the tail: the p-value is small, but not 0.");
  return testResult({
    method: "Wilcoxon-Mann-Whitney test, Edgeworth approximation",
    statistic: u,
    statisticName: "U",
    pValue,
    estimand: MANN_WHITNEY_ESTIMAND,
    estimate,
    nullValue: 0.5,
    alternative,
    details: { standardError },
    warnings,
  });
}
