import { expect } from "vitest";

/** Expects numbers, or nested lists of them, to agree within the larger of a relative and an absolute tolerance. */
export function expectClose(actual, expected, { rel = 1e-9, abs = 0 } = {}, where = "value") {
  if (typeof expected === "object") {
    expect(actual?.length, `length of ${where}`).toBe(expected.length);
    Array.from(expected).forEach((item, i) => expectClose(actual[i], item, { rel, abs }, `${where}[${i}]`));
    return;
  }
  const wanted = Number(expected);
  const isClose =
    actual === wanted ||
    (typeof actual === "number" &&
      Number.isFinite(wanted) &&
      Math.abs(actual - wanted) <= Math.max(abs, rel * Math.abs(wanted)));
  if (!isClose) expect.fail(`${where} is ${actual}, expected ${wanted} (relative ${rel}, absolute ${abs})`);
}
