import { expect, test } from "vitest";
import { chooseTests, monotoneManovaTest, monotoneMeanTest, monotoneMle, Random } from "../../../src/index.js";
import { fromRows } from "../../../src/numerics/dense.js";
import { findPatterns, isMonotone } from "../../../src/methods/missing-data/pattern.js";
import { readCsv } from "../../support/cases.js";
import { drawMonotone } from "./twins.js";

const ordersOf = (items) =>
  items.length === 0 ? [[]] : items.flatMap((j) => ordersOf(items.filter((k) => k !== j)).map((rest) => [j, ...rest]));

test("a pattern is monotone exactly when some order of the columns makes it a staircase", () => {
  const random = new Random(1);
  const verdicts = random.vector(300, () => {
    const rows = random.vector(3, () => random.vector(4, () => (random.uniform() < 0.35 ? NaN : 1)));
    const isStaircase = (order) =>
      rows.every(
        (row) =>
          !order
            .map((j) => row[j])
            .join()
            .includes("NaN,1"),
      );
    const verdict = isMonotone(findPatterns([fromRows(rows)]).patterns);
    expect(verdict).toBe(ordersOf([0, 1, 2, 3]).some(isStaircase));
    return verdict;
  });
  expect(new Set(verdicts).size).toBe(2);
});

test("the error names the two patients who came back, in either order of the columns", () => {
  const rows = readCsv({ csv: "data/cholesterol.csv", columns: ["m0", "m6", "m12", "m20", "m24"] });
  const flags = readCsv({ csv: "data/cholesterol.csv", columns: ["monotone"], as: "vector" });
  const [a, b] = flags.flatMap((flag, i) => (flag === "no" ? i : []));
  const named = new RegExp(`columns: row ${a} of x lacks [^;]*; row ${b} of x lacks [^;]*Drop those rows`);
  expect(() => monotoneMeanTest(rows)).toThrow(named);
  expect(() => monotoneMeanTest(rows.map((row) => [...row].reverse()))).toThrow(named);
});

test("groups must be monotone in one order, and a long list of rows is cut short", () => {
  const [x, y] = drawMonotone(
    1,
    [3, 2],
    [
      [9, 12],
      [9, 11],
    ],
  );
  expect(() => monotoneManovaTest([x, y.map((row) => [...row].reverse())])).toThrow(/of groups\[1\].*and 3 more/);
});

test("empty rows are dropped with a warning, and the chooser does not count them as a pattern", () => {
  const [x] = drawMonotone(1, [3, 2], [[9, 8]]);
  const padded = [[null, null, null], ...x];
  expect(monotoneMle([padded])).toEqual({
    ...monotoneMle([x]),
    warnings: ["Dropped 1 row of groups[0] with nothing observed."],
  });
  expect(chooseTests([padded], { question: "missing" }).suggestions[0].name).toBe("mcarMonotoneTest");
  const whole = padded.filter((row, i) => i === 0 || row[2] !== null);
  expect(chooseTests([whole], { question: "missing" }).obstacle).toMatch(/nothing to compare/);
});

test("the chooser counts complete rows as the tests do", () => {
  const choose = (complete) =>
    chooseTests(
      drawMonotone(
        1,
        [3, 2],
        [
          [2, 9],
          [complete, 9],
        ],
      ),
      { question: "centre" },
    );
  expect(choose(2).obstacle).toMatch(/at least 5 complete rows/);
  expect(choose(3).suggestions[0].name).toBe("monotoneTwoSampleTest");
});
