import { OPEN_UNIT } from "../../../inference/common-options.js";
import { formatNumber } from "../../../inference/format.js";
import { asVector, type VectorLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { numeric, readOptions, structure, type OptionsOf } from "../../../inference/options.js";
import { TwosampleError } from "../../../numerics/error.js";
import { planOptions, readScenario, scenarioPower, type GroupSequentialPower } from "./power.js";

export const sampleSizeOptions = {
  power: numeric(0.8, OPEN_UNIT, "The power to reach."),
  looks: numeric(2, { integer: true, min: 1, max: 100 }, "The number of equally spaced looks, the last included."),
  ratio: structure<VectorLike>("two whole numbers", "Patients in x to patients in y; [1, 1] by default."),
  ...planOptions,
};

export type GroupSequentialSampleSizeOptions = OptionsOf<typeof sampleSizeOptions>;

export interface GroupSequentialSampleSize extends GroupSequentialPower {
  /** The cumulative size of both arms at each look. */
  totals: number[];
}

const MAX_PATIENTS = 1e14;

/**
 * The smallest trial that reaches a power by the formulas of `groupSequentialRankPower`. Each stage adds the same whole
 * number of allocation blocks, at least two.
 *
 * Nowak, Mütze and Konietschke (2022), section 6.
 *
 * @example groupSequentialRankSampleSize([0.5, 0.3, 0.2], [0.3, 0.4, 0.3], { power: 0.9, looks: 3 }).totals
 */
export function groupSequentialRankSampleSize(
  x: VectorLike,
  y: VectorLike,
  options?: GroupSequentialSampleSizeOptions,
): GroupSequentialSampleSize {
  const settings = readOptions(options, sampleSizeOptions);
  const ratio = asVector(settings.ratio ?? [1, 1], "ratio");
  if (ratio.length !== 2 || !ratio.every((part) => Number.isSafeInteger(part) && part > 0)) {
    throw new TwosampleError(`ratio must be two positive whole numbers, such as [2, 1], but is [${ratio.join(", ")}].`);
  }
  const block = ratio[0] + ratio[1];
  const scenario = readScenario(x, y, settings.input, ratio[0] / block);
  if (scenario.effect <= 0.5 + 1e-12) {
    throw new TwosampleError(
      `The effect is ${formatNumber(scenario.effect)}, and a trial can be sized only for one above 1/2. ` +
        "If x tends to be larger, exchange the arms.",
    );
  }

  const design = (blocks: number): GroupSequentialSampleSize => {
    const totals = Array.from({ length: settings.looks }, (_, k) => (k + 1) * blocks * block);
    requireWithinLimit(totals[totals.length - 1], MAX_PATIENTS, "Patients needed", "Plan for a larger effect.");
    return { totals, ...scenarioPower(scenario, totals, settings) };
  };
  let [tooFew, enough] = [1, 2];
  while (design(enough).power < settings.power) [tooFew, enough] = [enough, 2 * enough];
  while (enough - tooFew > 1) {
    const middle = Math.floor((tooFew + enough) / 2);
    if (design(middle).power < settings.power) tooFew = middle;
    else enough = middle;
  }
  return design(enough);
}
