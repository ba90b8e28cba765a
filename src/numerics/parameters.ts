import { TwosampleError } from "./error.js";

/** Throws unless `holds`, saying what the argument must be. */
export function demand(holds: boolean, name: string, expected: string, value: unknown): asserts holds {
  if (holds) return;
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new TwosampleError(`${name} must be ${expected}, but it is ${shown}.`);
}

/** Any number but NaN; infinities pass. */
export function demandNumber(name: string, value: number): void {
  demand(typeof value === "number" && !Number.isNaN(value), name, "a number", value);
}

export function demandFinite(name: string, value: number): void {
  demand(Number.isFinite(value), name, "a finite number", value);
}

export function demandPositive(name: string, value: number): void {
  demand(Number.isFinite(value) && value > 0, name, "a finite number above 0", value);
}

export function demandNonNegative(name: string, value: number): void {
  demand(Number.isFinite(value) && value >= 0, name, "a finite number, 0 or more", value);
}

/** Degrees of freedom of a distribution that has a limit as they grow. */
export function demandDf(name: string, value: number): void {
  demand(typeof value === "number" && value > 0, name, "a number above 0, or Infinity", value);
}

export function demandProbability(name: string, value: number): void {
  demand(typeof value === "number" && value >= 0 && value <= 1, name, "a probability from 0 to 1", value);
}

export function demandCount(name: string, value: number, least = 0): void {
  if (!Number.isSafeInteger(value) || value < least) demand(false, name, `a whole number, ${least} or more`, value);
}
