import { OPEN_UNIT } from "../../../inference/common-options.js";
import { asVector, type VectorLike } from "../../../inference/input.js";
import { choice, numeric, readOptions, required, structure } from "../../../inference/options.js";
import type { OptionsOf, SettingsOf } from "../../../inference/options.js";
import { twoSamples } from "../../../inference/samples.js";
import { TwosampleError } from "../../../numerics/error.js";
import { tieBlocks } from "../../../numerics/ranks.js";
import { logit, sum } from "../../../numerics/summary.js";
import { boundaryOptions, risingValues, spendAlpha } from "./boundaries.js";
import { testOption } from "./looks.js";
import { followPaths } from "./paths.js";
import { placementMoments, type PlacementMoments } from "./placement-moments.js";

export const planOptions = {
  test: testOption,
  spending: boundaryOptions.spending,
  alpha: boundaryOptions.alpha,
  input: choice(
    ["probabilities", "samples"],
    "Whether x and y are the probabilities of the same ordered categories, or pilot data to be taken as the truth.",
  ),
};

export const powerOptions = {
  totals: required(structure<VectorLike>("a list of numbers", "The cumulative size of both arms at each look.")),
  allocation: numeric(0.5, OPEN_UNIT, "The share of the patients who are in x."),
  ...planOptions,
};

export type GroupSequentialPowerOptions = OptionsOf<typeof powerOptions>;
type PlanSettings = SettingsOf<typeof planOptions>;

export interface GroupSequentialPower {
  power: number;
  /** The chance of having rejected by each look. */
  cumulativePower: number[];
  /** P(X < Y) + P(X = Y)/2. */
  effect: number;
  /** At each look, on the scale of the test. The last is the `maxInformation` with which to monitor the trial. */
  information: number[];
  criticalValues: number[];
  warnings: string[];
}

/** What the power formulas use of the two distributions. */
export interface Scenario extends PlacementMoments {
  allocation: number;
  /** In the mixture of both arms: the variance of a placement, and the chance that two patients tie. */
  pooledSpread: number;
  tieChance: number;
  warnings: string[];
}

/**
 * The large-sample power of `groupSequentialRankTest` to show that y tends to be larger than x.
 * Both Brunner-Munzel tests share one formula.
 *
 * Nowak, Mütze and Konietschke (2022), Propositions 3 and 4.
 *
 * @example groupSequentialRankPower([0.5, 0.3, 0.2], [0.3, 0.4, 0.3], { totals: [120, 240] }).cumulativePower
 */
export function groupSequentialRankPower(
  x: VectorLike,
  y: VectorLike,
  options: GroupSequentialPowerOptions,
): GroupSequentialPower {
  const settings = readOptions(options, powerOptions);
  const totals = risingValues(settings.totals, "totals");
  if (totals[0] < 2) {
    throw new TwosampleError(`totals counts patients in both arms, so it starts at 2 or more, not at ${totals[0]}.`);
  }
  return scenarioPower(readScenario(x, y, settings.input, settings.allocation), totals, settings);
}

export function readScenario(x: VectorLike, y: VectorLike, input: PlanSettings["input"], allocation: number): Scenario {
  const { weights, warnings } = input === "samples" ? pilotCounts(x, y) : categoryWeights(x, y);
  const [f, g] = weights.map((arm) => {
    const total = sum(arm);
    return Float64Array.from(arm, (weight) => weight / total);
  });
  const moments = placementMoments(f, g);
  // Rounding leaves about 1e-32 where the variance is 0.
  if (moments.spreadX + moments.spreadY < 1e-24) {
    throw new TwosampleError(
      "x and y do not overlap, or are one constant, so the estimate has no variance and the power formula fails. " +
        "Give distributions that overlap.",
    );
  }
  const mixture = f.map((share, k) => allocation * share + (1 - allocation) * g[k]);
  const pooledSpread = placementMoments(mixture, mixture).spreadX;
  return { ...moments, allocation, pooledSpread, tieChance: sum(mixture.map((share) => share ** 2)), warnings };
}

export function scenarioPower(scenario: Scenario, totals: number[], settings: PlanSettings): GroupSequentialPower {
  const { effect, spreadX, spreadY, allocation, pooledSpread, tieChance, warnings } = scenario;
  const isLogit = settings.test === "log-win-odds";
  const variance = spreadX / allocation + spreadY / (1 - allocation);
  const trueInformation = totals.map((total) => (total / variance) * (isLogit ? (effect * (1 - effect)) ** 2 : 1));
  // Equations 3 and 4, with the terms of 4 gathered so that nothing cancels.
  const wmwInformation = (total: number): number =>
    (allocation * (1 - allocation) * total ** 2) / ((total - 2) * pooledSpread + (1 - tieChance) / 4);
  const information = settings.test === "wmw" ? totals.map(wmwInformation) : trueInformation;
  const { criticalValues } = spendAlpha(fractionsOf(information), settings).boundaries;

  const drift = isLogit ? logit(effect) : effect - 0.5;
  const cumulativePower: number[] = [];
  followPaths(fractionsOf(totals), (k, crossing) => {
    const limit = Math.sqrt(trueInformation[k]) * (criticalValues[k] / Math.sqrt(information[k]) - drift);
    cumulativePower.push(Math.min(1, (cumulativePower[k - 1] ?? 0) + crossing(limit)));
    return limit;
  });
  return { power: cumulativePower[totals.length - 1], cumulativePower, effect, information, criticalValues, warnings };
}

function fractionsOf(amounts: number[]): number[] {
  return amounts.map((amount) => amount / amounts[amounts.length - 1]);
}

interface ArmWeights {
  weights: ArrayLike<number>[];
  warnings: string[];
}

function pilotCounts(x: VectorLike, y: VectorLike): ArmWeights {
  const samples = twoSamples(x, y, { allowInfinite: true });
  const { xCounts, yCounts } = tieBlocks(samples.x, samples.y);
  return { weights: [xCounts, yCounts], warnings: samples.warnings };
}

function categoryWeights(x: VectorLike, y: VectorLike): ArmWeights {
  const weights = [asVector(x, "x"), asVector(y, "y")];
  const instead = 'For pilot data, use input: "samples".';
  if (weights[0].length !== weights[1].length) {
    throw new TwosampleError(
      `x and y must be probabilities of the same categories, but have ${weights[0].length} and ${weights[1].length} ` +
        `entries. ${instead}`,
    );
  }
  const warnings = weights.flatMap((arm, g) => {
    if (arm.some((weight) => weight < 0) || sum(arm) === 0) {
      throw new TwosampleError(`${"xy"[g]} must hold probabilities: none negative, and not all 0. ${instead}`);
    }
    return Math.abs(sum(arm) - 1) > 0.01 ? [`Rescaled ${"xy"[g]} to probabilities that sum to 1. ${instead}`] : [];
  });
  return { weights, warnings };
}
