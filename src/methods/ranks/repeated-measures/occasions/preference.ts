import { symmetricPValue } from "../../../../inference/alternative.js";
import { alternative } from "../../../../inference/common-options.js";
import { asMatrix, requireAtLeast, type MatrixLike, type VectorLike } from "../../../../inference/input.js";
import { choice, either, numeric, readOptions, structure, type OptionsOf } from "../../../../inference/options.js";
import type { Dense } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import { dot } from "../../../../numerics/linear/index.js";
import { sum } from "../../../../numerics/summary.js";
import { coinSumTail } from "./coin-sum.js";
import { scoreSumResult, type ScoreSumResult } from "./score-sum.js";
import { observationRates, occasionScores, scoreOptions } from "./scores.js";

export const preferenceOptions = {
  ...scoreOptions,
  method: choice(["asymptotic", "exact"], "The normal approximation, or the exact distribution of the sum."),
  observedProbability: either(
    numeric(undefined, { min: 0, max: 1 }, "The known chance that a choice is observed (section 2.5.1)."),
    structure<VectorLike>("one number per occasion", "Without it, the test conditions on what was observed."),
  ),
  alternative: alternative("1 is preferred"),
};

export type PreferenceOptions = OptionsOf<typeof preferenceOptions>;
export type PreferenceResult = ScoreSumResult;

/**
 * Tests whether successive choices between 0 and 1 are tosses of a fair coin, with early choices counting more.
 * Rows are subjects and columns occasions; choices may be missing. Gong (2011), sections 2.2, 2.3 and 2.5.1.
 * Time O(nk). The exact method is limited to 2 million distinct sums and 200 million steps per half of the occasions.
 *
 * @example preferenceTest([[1, 1, 0], [1, 0, 1], [1, 1, 1], [1, 1, 0]], { method: "exact" }).pValue
 */
export function preferenceTest(choices: MatrixLike, options?: PreferenceOptions): PreferenceResult {
  const settings = readOptions(options, preferenceOptions);
  const { method, observedProbability, alternative } = settings;
  const matrix = asMatrix(choices, "choices", { allowMissing: true });
  const { rows: n, columns: k } = matrix;
  const { ones, observed } = countChoices(matrix);
  const scores = occasionScores(k, settings);
  if (method === "exact" && observedProbability !== undefined) {
    throw new TwosampleError('observedProbability needs method: "asymptotic". Leave it out for the exact test.');
  }

  const rates =
    observedProbability === undefined ? undefined : observationRates(observedProbability, k, "observedProbability");
  const means = observed.map((count, j) => (rates ? n * rates[j] : count) / 2);
  const variances = means.map((mean, j) => mean * (1 - (rates?.[j] ?? 1) / 2));
  const variance = sum(scores.map((score, j) => score * score * variances[j]));
  const details = { sum: dot(scores, ones), expected: dot(scores, means), variance, scores };
  const exactTail = (): { pValue: number } => ({
    pValue: Math.min(1, symmetricPValue(details.sum - details.expected, alternative, coinSumTail(scores, observed))),
  });
  return scoreSumResult(details, {
    method: `Preference test, ${method}`,
    estimand: "weighted excess of ones per subject",
    units: n,
    alternative,
    warnings: [],
    tail: method === "exact" ? exactTail : undefined,
  });
}

function countChoices({ columns: k, data }: Dense): { ones: number[]; observed: number[] } {
  const [ones, observed] = [new Array<number>(k).fill(0), new Array<number>(k).fill(0)];
  data.forEach((value, at) => {
    if (Number.isNaN(value)) return;
    if (value !== 0 && value !== 1) {
      const where = `row ${Math.floor(at / k)}, column ${at % k}`;
      throw new TwosampleError(`choices: ${where} is ${value}. Code each choice as 0 or 1, or null if it is missing.`);
    }
    ones[at % k] += value;
    observed[at % k]++;
  });
  requireAtLeast(sum(observed), 1, "choices", "non-missing value");
  return { ones, observed };
}
