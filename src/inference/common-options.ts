import { DEFAULT_SEED } from "../numerics/random.js";
import type { Alternative } from "./alternative.js";
import { choice, numeric, type Option } from "./options.js";
import { MAX_RESAMPLES } from "./resampling/driver.js";

/** Strictly between 0 and 1. */
export const OPEN_UNIT = { above: 0, below: 1 };

export const confLevel: Option<number> = numeric(0.95, OPEN_UNIT, "The confidence level of the interval.");

export const alpha: Option<number> = numeric(0.05, OPEN_UNIT, "The significance level.");

export const seed: Option<number> = numeric(DEFAULT_SEED, { integer: true }, "The same seed gives the same result.");

/** `meaning` completes: "greater" means that … */
export function alternative(meaning: string): Option<Alternative> {
  return choice(["two-sided", "less", "greater"], `"greater" means that ${meaning}.`);
}

export function resamples(fallback: number): Option<number> {
  return numeric(fallback, { integer: true, min: 1, max: MAX_RESAMPLES }, "How many resamples to draw.");
}
