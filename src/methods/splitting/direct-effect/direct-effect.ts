import { resamples } from "../../../inference/common-options.js";
import type { MatrixLike, VectorLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { choice, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { TwosampleError } from "../../../numerics/error.js";
import type { Random } from "../../../numerics/random.js";
import { mean, sum } from "../../../numerics/summary.js";
import { pick } from "../columns.js";
import { runSplits, splitOptions, type MultiSplitResult, type Splitter } from "../engine/run-splits.js";
import { independencePValue } from "./independence.js";
import { distinctSampler } from "./samplers.js";
import { propensityOption, readTrial, type Trial } from "./trial.js";

export const directEffectOptions = {
  propensity: propensityOption,
  sampler: choice(["rejection", "distinct"], "How to thin the rows: by rejection, or to ⌊√n⌋ distinct rows."),
  measure: choice(["covariance", "mmd"], "What to compare between the arms: their means, or their distributions."),
  resamples: resamples(199),
  ...splitOptions,
  splits: { ...splitOptions.splits, default: 20 },
};

export type DirectEffectOptions = OptionsOf<typeof directEffectOptions>;

/** Draws from some rows those that are kept, and says how many to expect of so many rows. */
interface Thinning {
  on(rows: Int32Array): (random: Random) => Int32Array;
  expected(rows: number): number;
}

const MAX_KERNEL_ROWS = 5000;

/**
 * Tests whether the first of two treatments has any effect on the outcome other than through the second, which was
 * chosen in the light of an interim result. A run thins the rows into a trial in which the second treatment is purely
 * random, and permutes the first: Guo and Shah (2025), section 4.2. At most 5e11 steps, and 5000 kept rows for the MMD.
 *
 * @example directEffectTest([0, 1, 0, 1, 0, 1, 0, 1], [1, 3, 2, 1, 0, 2, 3, 1], [0, 0, 1, 1, 0, 1, 0, 1], [2, 7, 3, 6, 1, 8, 2, 9], { splits: 1 }).pValue
 */
export function directEffectTest(
  first: VectorLike,
  interim: MatrixLike,
  second: VectorLike,
  outcome: VectorLike,
  options?: DirectEffectOptions,
): MultiSplitResult<{ expectedAccepted: number }> {
  const settings = readOptions(options, directEffectOptions);
  const trial = readTrial(first, interim, second, outcome, settings.propensity);
  if (trial.outcome.every((value) => value === trial.outcome[0])) {
    throw new TwosampleError("outcome is the same for all, so there is no effect to test.");
  }
  const n = trial.first.length;
  const thinning = settings.sampler === "rejection" ? byRejection(trial) : toDistinctRows(trial);
  const expectedAccepted = thinning.expected(n);
  const isKernel = settings.measure === "mmd";
  if (isKernel) requireWithinLimit(expectedAccepted, MAX_KERNEL_ROWS, "Kept rows", 'Use measure "covariance".');

  const splitter: Splitter = {
    name: "Test of no direct effect",
    n,
    nullLaw: "uniform",
    on(rows) {
      const thin = thinning.on(rows);
      return (random) => {
        const kept = thin(random);
        return independencePValue(pick(trial.first, kept), pick(trial.outcome, kept), settings, random);
      };
    },
    whyMissing: "No rows were kept.",
    leastRows: 4,
    cost: (size) =>
      10 * size + settings.resamples * (isKernel ? thinning.expected(size) / 4 : 5) * thinning.expected(size),
    costOptions: "splits, repeats or resamples",
  };
  const result = runSplits(splitter, settings);
  const fewest = thinning.expected(result.details.subsampleSize ?? n);
  if (fewest < 4) {
    result.warnings.push(`A run keeps as few as ${fewest.toFixed(1)} rows on average, so its p-value is mostly noise.`);
  }
  return testResult({ ...result, details: { ...result.details, expectedAccepted } });
}

/**
 * Keeps as many rows as equation 13 allows. The chances come from the whole sample: if each subsample found its own
 * bound it would keep a larger share of its rows, and the test would lose much of its power.
 */
function byRejection({ second, chances }: Trial): Thinning {
  const least = [1, 1];
  chances.forEach((chance, i) => (least[second[i]] = Math.min(least[second[i]], chance)));
  const keep = chances.map((chance, i) => least[second[i]] / chance);
  const total = sum(keep);
  return {
    on: (rows) => (random) => rows.filter((i) => random.uniform() < keep[i]),
    expected: (rows) => (total * rows) / keep.length,
  };
}

function toDistinctRows({ second, chances }: Trial): Thinning {
  const share = mean(second);
  const ratios = chances.map((chance, i) => (second[i] === 1 ? share : 1 - share) / chance);
  const expected = (rows: number): number => Math.floor(Math.sqrt(rows));
  return {
    on(rows) {
      const draw = distinctSampler(pick(ratios, rows), expected(rows.length));
      return (random) => Int32Array.from(draw(random), (at) => rows[at]);
    },
    expected,
  };
}
