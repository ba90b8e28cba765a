import { expect, test } from "vitest";
import { findRoot, findRootFrom } from "../../src/numerics/roots.js";
import { expectClose } from "../support/close.js";

test.each([
  ["a smooth function", (x) => x * x - 2, 0, 2, Math.SQRT2],
  ["ends given in reverse", Math.cos, 3, 0, Math.PI / 2],
  ["a flat root", (x) => (x - 0.3) ** 9, -1, 4, 0.3],
  ["a jump", (x) => (x < 0.7 ? -1 : 1), 0, 1, 0.7],
  ["an infinite end", (x) => Math.log(x) + 5, 0, 1, Math.exp(-5)],
  ["a root at an end", (x) => x, 0, 1, 0],
])("finds %s", (_, f, lower, upper, root) => {
  expectClose(findRoot(f, lower, upper), root, { rel: 0, abs: 1e-12 });
});

test("takes far fewer steps than bisection on a smooth function", () => {
  let calls = 0;
  findRoot((x) => (calls++, Math.exp(x) - 3), 0, 4);
  expect(calls).toBeLessThan(14);
});

test("refuses ends that hold no root, and an undefined value", () => {
  expect(() => findRoot((x) => x * x + 1, -1, 1)).toThrow(/same sign/);
  expect(() => findRoot(Math.log, -1, 2)).toThrow(/undefined value at -1/);
});

test("walks outward to a root, and stops at its limit", () => {
  const f = (x) => x + 37;
  expectClose(findRootFrom(f, 0, { step: -1, limit: -100 }), -37);
  expect(findRootFrom(f, 0, { step: -1, limit: -30 })).toBeUndefined();
});
