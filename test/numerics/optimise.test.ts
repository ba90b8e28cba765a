import { expect, test, vi } from "vitest";
import { maximise, minimise } from "../../src/numerics/optimise.js";

test("a smooth minimum takes few evaluations", () => {
  const f = vi.fn((x) => x * Math.log(x));
  expect(minimise(f, 0, 5).x).toBeCloseTo(1 / Math.E, 7);
  expect(f.mock.calls.length).toBeLessThan(22);
});

test("kinks, flat functions and infinite values", () => {
  expect(minimise((x) => Math.abs(x - 0.3), -10, 10).x).toBeCloseTo(0.3, 7);
  expect(minimise(() => 1, 0, 1).value).toBe(1);
  expect(minimise((x) => (x > 5 ? Infinity : (x - 4.5) ** 2), 0, 10).x).toBeCloseTo(4.5, 6);
  expect(() => minimise(Math.log, -2, 1)).toThrow("NaN");
});

test("a grid finds the best of several peaks, and an optimum at an end", () => {
  const { x, value } = maximise((t) => Math.exp(-t / 10) * Math.sin(t), 0, 40, { gridPoints: 80 });
  expect(x).toBeCloseTo(Math.atan(10), 6);
  expect(value).toBeCloseTo(Math.exp(-Math.atan(10) / 10) * Math.sin(Math.atan(10)), 12);
  expect(maximise(Math.sqrt, 0, 4, { gridPoints: 2 })).toEqual({ x: 4, value: 2 });
});
