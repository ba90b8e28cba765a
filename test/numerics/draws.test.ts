import { expect, test } from "vitest";
import { manyBelow, nextBelow, seededState } from "../../src/numerics/bits.js";
import { drawToBack, drawToFront } from "../../src/numerics/draws.js";
import { Random } from "../../src/numerics/random.js";

// Near 2²¹ about one draw in 2000 is rejected, and above it the method changes.
test.each([
  [0, 5, 1],
  [144, 144, 1],
  [500, 1, 0],
  [70_000, 2_096_129, 0],
  [20_000, 2 ** 21 + 100, 1],
  [500, 2 ** 31 - 1, 0],
])("%i draws below %i, falling by %i, are those made one by one, and leave the same state", (count, n, fall) => {
  const [state, twin] = [seededState(5, n), seededState(5, n)];
  const literal = Array.from({ length: count }, (_, i) => nextBelow(twin, n - fall * i));
  expect([...manyBelow(state, count, n, fall).subarray(0, count)]).toEqual(literal);
  expect(state).toEqual(twin);
});

test("a choice moved to either end is the sample that the same seed draws", () => {
  const rows = () => Int32Array.from({ length: 20 }, (_, i) => i);
  const [front, back] = [rows(), rows().reverse()];
  drawToFront(front, 7, new Random(3));
  drawToBack(back, 7, new Random(3));
  expect([...front.subarray(0, 7)]).toEqual(new Random(3).sample(20, 7));
  expect(back.reverse()).toEqual(front);
  expect(front.sort()).toEqual(rows());
});
