import { expect } from "vitest";

/** Asserts agreement to a relative tolerance, which is the only kind that means anything in a far tail. */
export function expectRelative(actual, expected, tolerance, label = "") {
  const error = actual === expected ? 0 : Math.abs(actual / expected - 1);
  expect(error, `${label} gave ${actual}, expected ${expected}`).toBeLessThanOrEqual(tolerance);
}
