import { alpha, OPEN_UNIT } from "../../../inference/common-options.js";
import { asVector, requireAtLeast, type VectorLike } from "../../../inference/input.js";
import { numeric, readOptions, required, requireNumber, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { chiSquared } from "../../../numerics/distributions/chi-squared.js";
import { TwosampleError } from "../../../numerics/error.js";
import { sum } from "../../../numerics/summary.js";

const binWidth = numeric(0.01, OPEN_UNIT, "The width of each bin of p-values, starting from 0.");

export const pValueUniformityOptions = { binWidth };

export const adjustedPowerOptions = {
  replications: required(numeric(undefined, { integer: true, min: 1 }, "How many data sets each study simulated.")),
  alpha,
  binWidth,
};

export type PValueUniformityOptions = OptionsOf<typeof pValueUniformityOptions>;
export type AdjustedPowerOptions = OptionsOf<typeof adjustedPowerOptions>;

export type PValueUniformityResult = TestResult<{ expected: number[] }, { df: number }>;

export interface AdjustedPower {
  observedLevel: number;
  observedPower: number;
  /** The power at the cut-off that would give the test a true level of alpha. */
  adjustedPower: number;
}

/**
 * Tests whether simulated p-values are uniform, by Pearson's chi-squared. `counts` has a bin for each `binWidth` from 0,
 * and then one last bin for all the rest. Boos and Brownie (1988), section 3.
 *
 * @example pValueUniformityTest([19, 9, 13, 12, 10, 937]).pValue
 */
export function pValueUniformityTest(counts: VectorLike, options?: PValueUniformityOptions): PValueUniformityResult {
  const { binWidth } = readOptions(options, pValueUniformityOptions);
  const observed = readCounts(counts, "counts", 2);
  const df = observed.length - 1;
  const total = sum(observed);
  const rest = 1 - df * binWidth;
  if (rest < 1e-9) {
    throw new TwosampleError(`${df} bins of width ${binWidth} leave no room for the last one. Lower binWidth.`);
  }
  if (total === 0) throw new TwosampleError("counts is all zeros, so there are no p-values to test.");
  const expected = observed.map((_, k) => total * (k < df ? binWidth : rest));
  const statistic = sum(observed.map((count, k) => (count - expected[k]) ** 2 / expected[k]));

  return testResult({
    method: "Chi-squared test of uniform p-values",
    statistic,
    statisticName: "chi-squared",
    df,
    pValue: chiSquared.sf(statistic, df),
    details: { expected },
    warnings: expected.some((count) => count < 5) ? ["A bin expects fewer than 5 p-values. Simulate more."] : [],
  });
}

/**
 * The power that a test would have if its level were exactly `alpha`, from the leading bins of its p-values as simulated
 * under the null hypothesis and under an alternative. Boos and Brownie (1988), section 3.
 *
 * @example adjustedPower([19, 9, 13, 12, 10], [648, 114, 51, 34, 25], { replications: 1000 }).adjustedPower
 */
export function adjustedPower(
  nullCounts: VectorLike,
  alternativeCounts: VectorLike,
  options: AdjustedPowerOptions,
): AdjustedPower {
  const { replications, alpha, binWidth } = readOptions(options, adjustedPowerOptions);
  const bins = Math.round(alpha / binWidth);
  if (Math.abs(bins * binWidth - alpha) > 1e-9 * alpha) {
    throw new TwosampleError(`alpha is ${alpha}, which is not a whole number of bins of width ${binWidth}.`);
  }
  const underNull = readCounts(nullCounts, "nullCounts", bins, replications);
  const underAlternative = readCounts(alternativeCounts, "alternativeCounts", bins, replications);

  let [wanted, rejections] = [alpha * replications, 0];
  for (let k = 0; wanted > 1e-9 * alpha * replications; k++) {
    if (k >= Math.min(underNull.length, underAlternative.length)) {
      throw new TwosampleError(
        `The first ${k} bins of nullCounts never reach a level of ${alpha}. Give more bins of both.`,
      );
    }
    rejections += underAlternative[k] * Math.min(1, wanted / underNull[k]);
    wanted -= underNull[k];
  }
  return {
    observedLevel: sum(underNull.slice(0, bins)) / replications,
    observedPower: sum(underAlternative.slice(0, bins)) / replications,
    adjustedPower: rejections / replications,
  };
}

function readCounts(given: VectorLike, name: string, leastBins: number, most: number = Infinity): number[] {
  const counts = Array.from(asVector(given, name), (count, k) =>
    requireNumber(count, `${name}[${k}]`, { integer: true, min: 0 }),
  );
  requireAtLeast(counts.length, leastBins, name, "bin");
  if (sum(counts) > most) throw new TwosampleError(`${name} adds up to ${sum(counts)}, but replications is ${most}.`);
  return counts;
}
