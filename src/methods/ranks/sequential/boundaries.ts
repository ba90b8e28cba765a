import { asVector, requireAtLeast, type VectorLike } from "../../../inference/input.js";
import { choice, numeric, readOptions, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { normal } from "../../../numerics/distributions/normal.js";
import { TwosampleError } from "../../../numerics/error.js";
import { findRoot } from "../../../numerics/roots.js";
import { followPaths } from "./paths.js";

export const boundaryOptions = {
  alpha: numeric(0.025, { above: 0, below: 0.5 }, "The one-sided significance level of the whole trial."),
  spending: choice(["obrien-fleming", "pocock"], "The error spending function, of the type of Lan and DeMets."),
};

export type GroupSequentialBoundaryOptions = OptionsOf<typeof boundaryOptions>;
type Spending = SettingsOf<typeof boundaryOptions>;

/** One entry per look. */
export interface GroupSequentialBoundaries {
  /** On the scale of a standard normal statistic. Infinity where the amount to spend is too small for a double. */
  criticalValues: number[];
  /** What a look's own one-sided p-value is compared with. */
  stageLevels: number[];
  /** The null chance of having stopped by each look. */
  cumulativeAlpha: number[];
}

/**
 * One-sided efficacy boundaries by error spending, at information fractions that rise within (0, 1] and are at least
 * 0.0001 apart. If the last is below 1, part of alpha stays unspent. There are no futility bounds.
 *
 * Lan and DeMets (1983); Nowak, Mütze and Konietschke (2022), section 3.
 *
 * @example groupSequentialBoundaries([0.25, 0.5, 0.75, 1]).criticalValues
 */
export function groupSequentialBoundaries(
  fractions: VectorLike,
  options?: GroupSequentialBoundaryOptions,
): GroupSequentialBoundaries {
  const settings = readOptions(options, boundaryOptions);
  const values = risingValues(fractions, "fractions");
  if (values[values.length - 1] > 1) {
    throw new TwosampleError("fractions must be at most 1. Divide each look's information by the planned maximum.");
  }
  return spendAlpha(values, settings).boundaries;
}

/** The boundaries, and for each look the null chance of first crossing any given limit there. */
export function spendAlpha(
  fractions: readonly number[],
  settings: Spending,
): { boundaries: GroupSequentialBoundaries; crossings: ((limit: number) => number)[] } {
  const cumulativeAlpha = fractions.map((fraction) => spent(fraction, settings));
  const criticalValues: number[] = [];
  const crossings = followPaths(fractions, (look, crossing) => {
    const share = cumulativeAlpha[look] - (cumulativeAlpha[look - 1] ?? 0);
    criticalValues.push(criticalValue(crossing, share, cumulativeAlpha[look]));
    return criticalValues[look];
  });
  const stageLevels = criticalValues.map((limit) => normal.sf(limit));
  return { boundaries: { criticalValues, stageLevels, cumulativeAlpha }, crossings };
}

/** A list of positive numbers, one per look, each above the last. */
export function risingValues(given: VectorLike, name: string): number[] {
  const values = Array.from(asVector(given, name));
  requireAtLeast(values.length, 1, name, "look");
  const odd = values.findIndex((value, k) => value <= (values[k - 1] ?? 0));
  if (odd < 0) return values;
  throw new TwosampleError(
    `${name} must be positive and rise from look to look, but ${name}[${odd}] is ${values[odd]}.`,
  );
}

function spent(fraction: number, { alpha, spending }: Spending): number {
  if (fraction >= 1) return alpha;
  if (spending === "pocock") return alpha * Math.log1p((Math.E - 1) * fraction);
  // As an upper tail: 2 − 2Φ would be 0 in doubles at an early look.
  return 2 * normal.sf(normal.upperQuantile(alpha / 2) / Math.sqrt(fraction));
}

function criticalValue(crossing: (limit: number) => number, share: number, total: number): number {
  // The chance of being above the limit lies between this look's share and all that has been spent.
  const [lowest, highest] = [normal.upperQuantile(total), normal.upperQuantile(share)];
  if (share < 1e-300 || highest - lowest < 1e-12) return highest;
  return findRoot((limit) => Math.log(crossing(limit) / share), lowest - 0.01, highest + 0.01);
}
