import { symmetricPValue, type Alternative } from "../../../inference/alternative.js";
import type { OptionSet } from "../../../inference/options.js";
import { normal } from "../../../numerics/distributions/normal.js";

/** The names of the two groups in messages. */
export const GROUP_NAMES = ["x", "y"];

/** What a method finds, before it is referred to the chi-squared distribution. */
export interface Outcome<Details> {
  /** The signed root of the statistic, positive when x is higher; null when the data hold no evidence either way. */
  root: number | null;
  details: Details;
  warnings: string[];
}

/** A one-sided test refers the signed root to the normal distribution. */
export function chiSquaredFields(
  root: number | null,
  alternative: Alternative,
): { statistic: number; df: number; pValue: number; nullValue: number; alternative: Alternative } {
  const pValue = root === null ? 1 : symmetricPValue(root, alternative, (z) => normal.sf(z));
  return { statistic: (root ?? 0) ** 2, df: 1, pValue, nullValue: 0, alternative };
}

/** The root of a statistic that rounding may have left just below 0, with the sign of `direction`. */
export function signedRoot(statistic: number, direction: number): number {
  return (direction < 0 ? -1 : 1) * Math.sqrt(Math.max(0, statistic));
}

/** A warning for each option that was set although the method does not use it. `users` lists the methods that do. */
export function unusedOptions(
  settings: { method: string } & Record<string, unknown>,
  options: OptionSet,
  users: Record<string, string[]>,
): string[] {
  return Object.keys(users)
    .filter((name) => settings[name] !== options[name].default && !users[name].includes(settings.method))
    .map((name) => `The option ${name} has no effect on the method "${settings.method}".`);
}

/** A warning if either group has fewer than `enough` units. */
export function liberalWarning(sizes: number[], enough: number, units: string, instead: string): string[] {
  if (Math.min(...sizes) >= enough) return [];
  return [`With fewer than ${enough} ${units} in a group this test can reject too often. ${instead}`];
}
