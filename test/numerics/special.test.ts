import { expect, test } from "vitest";
import { choose, digamma, logChoose, logGamma, trigamma } from "../../src/numerics/special.js";
import { expectRelative } from "./relative-error.js";

const EULER = 0.5772156649015329;

test("the gamma functions follow their recurrences from known values", () => {
  let [log, first, second] = [Math.log(Math.PI) / 2, -EULER - 2 * Math.LN2, Math.PI ** 2 / 2];
  for (let x = 0.5; x < 40; x++) {
    expectRelative(logGamma(x), log, 1e-13);
    expectRelative(digamma(x), first, 1e-13);
    expectRelative(trigamma(x), second, 1e-12);
    [log, first, second] = [log + Math.log(x), first + 1 / x, second - 1 / x ** 2];
  }
  expect(() => logGamma(0)).toThrow("above 0");
});

test("binomial coefficients", () => {
  expect([choose(52, 5), choose(5, 0), choose(5, 6), choose(1e6, 5e5)]).toEqual([2598960, 1, 0, Infinity]);
  expectRelative(logChoose(52, 5), Math.log(2598960), 1e-14);
  expectRelative(logChoose(1e12, 2), Math.log((1e12 * (1e12 - 1)) / 2), 1e-14);
});
