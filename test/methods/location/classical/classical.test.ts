import { expect, test } from "vitest";
import { anovaTest, brownForsytheTest, factorialAnovaTest, pooledTTest } from "../../../../src/index.js";
import { welchAnovaTest, welchTest } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";

const x = [2.1, 4.7, 6.8, 7.9, 8.6];
const y = [7.5, 8.9, 9.2, 9.3];

test("the t tests match R's t.test", () => {
  const numbers = ({ statistic, df, pValue, confInt }) => [statistic, df, pValue, ...confInt];
  expectClose(
    numbers(welchTest(x, y, { nullValue: -1, confLevel: 0.9 })),
    [-1.36101629344, 4.95677621589, 0.232116047432, -5.23420303566, -0.175796964339],
  );
  expectClose(numbers(pooledTTest(x, y, { alternative: "less" })), [
    -1.94796872415,
    7,
    0.0462218609172,
    -Infinity,
    -0.0741389069956,
  ]);
});

test("with two groups, each F test is a t test", () => {
  const design = { levels: [2], effect: [0] };
  const pooled = [anovaTest([x, y]), factorialAnovaTest([x, y], { ...design, method: "unweighted-means" })];
  const separate = [brownForsytheTest([x, y]), welchAnovaTest([x, y]), factorialAnovaTest([x, y], design)];
  for (const { pValue } of pooled) expectClose(pValue, pooledTTest(x, y).pValue);
  for (const { pValue } of separate) expectClose(pValue, welchTest(x, y).pValue);
});

test("pooling warns when the smaller group varies more", () => {
  const steady = [...y, ...y, ...y];
  expect(pooledTTest(x, steady).warnings.join()).toMatch(/Use welchTest/);
  expect(anovaTest([x, steady]).warnings.join()).toMatch(/Use welchAnovaTest/);
  expect([...welchTest(x, steady).warnings, ...pooledTTest(x, y).warnings].join()).not.toMatch(/vary more/);
});

test("constant groups are refused where they leave no answer, rounding error notwithstanding", () => {
  const constant = [0.1 + 0.2, 0.3, 0.3];
  expect(() => welchTest(constant, [1, 1])).toThrow(/Every group is constant/);
  expect(() => welchAnovaTest([x, constant])).toThrow(/groups\[1\] is constant/);
  expect(welchTest(x, constant).df).toBe(4);
});

test.each([
  [{ levels: [2, 3], effect: [0] }, /describes 6 cells, but there are 4/],
  [{ levels: [2, 2], effect: [2] }, /effect\[0\] must be/],
  [{ levels: [2, 2], effect: [1, 1] }, /different factors/],
  [{ levels: [4, 1], effect: [1] }, /one level/],
  [{ levels: [2, 2] }, /effect is required/],
])("the design %j is refused", (design, message) => {
  expect(() => factorialAnovaTest([x, y, x, y], design)).toThrow(message);
});
