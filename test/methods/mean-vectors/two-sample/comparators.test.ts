import { expect, test } from "vitest";
import * as library from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups } from "../literal.js";
import * as twins from "./twins.js";

const { baiSaranadasaTest, caiLiuXiaTest, chenQinTest, hotellingTest, randomProjectionTest, srivastavaDuTest } =
  library;
const wide = drawGroups(1, 15, 5, 4);
const tall = drawGroups(2, 3, 5, 4);
const moved = (groups, by) => groups.map((rows) => rows.map((row) => row.map((value) => value + by)));

test("Hotelling's and Srivastava and Du's statistics equal their definitions, for one sample or two", () => {
  expectClose(hotellingTest(...tall).statistic, twins.literalHotelling(tall));
  expectClose(hotellingTest(tall[0], null).statistic, twins.literalHotelling([tall[0]]));
  expectClose(srivastavaDuTest(...wide).statistic, twins.literalSrivastavaDu(wide));
  expectClose(srivastavaDuTest(wide[0], null).statistic, twins.literalSrivastavaDu([wide[0]]));
});

test("Hotelling's test of one column is Student's, on the sleep data", () => {
  const gains = [1.2, 2.4, 1.3, 1.3, 0, 1, 1.8, 0.8, 4.6, 1.4];
  expectClose(hotellingTest(gains, null).pValue, 0.002833, { abs: 5e-7 });
});

test.each([[wide], [tall], [moved(wide, 30)]])(
  "the collapsed Chen-Qin sums equal the published ones (%#)",
  (groups) => {
    const { distance, variance } = twins.literalChenQin(...groups);
    expectClose(Object.values(chenQinTest(...groups).details), [distance, variance]);
  },
);

test("only the leave-out variance feels a shift, and it says so", () => {
  expect(chenQinTest(...moved(wide, 30)).warnings[0]).toMatch(/"unbiased"/);
  for (const variance of ["unbiased", "pooled"]) {
    const expected = chenQinTest(...wide, { variance }).statistic;
    expectClose(chenQinTest(...moved(wide, 1e7), { variance }).statistic, expected, { rel: 1e-6 });
  }
});

test("for equal sizes the pooled Chen-Qin statistic is Bai and Saranadasa's", () => {
  const groups = drawGroups(3, 15, 6, 6);
  expectClose(chenQinTest(...groups, { variance: "pooled" }).statistic, baiSaranadasaTest(...groups).statistic);
});

test.each([
  ["precision", -1, 0.8, true],
  ["root-precision", -0.5, 0.8, true],
  ["root-precision", -0.5, 1.5, false],
])("the thresholded %s transform equals its definition (%#)", (transform, power, thresholdDelta, isLifted) => {
  const { statistic, lifted } = twins.literalThresholded(wide, thresholdDelta, power);
  const result = caiLiuXiaTest(...wide, { transform, thresholdDelta });
  expectClose(result.statistic, statistic, { rel: 1e-7 });
  expect([lifted, /0\.001/.test(result.warnings.join())]).toEqual([isLifted, isLifted]);
});

test("Hotelling's statistic survives nearly dependent columns", () => {
  const squeezed = tall.map((rows) => rows.map(([a, b, c]) => [a, b, a + b + 3e-6 * c]));
  expectClose(hotellingTest(...squeezed).statistic, twins.literalHotelling(tall), { rel: 1e-7 });
});

test("a random projection on every direction is Hotelling's test", () => {
  expectClose(randomProjectionTest(...tall).pValue, hotellingTest(...tall).pValue);
  expect(randomProjectionTest(...wide).df).toEqual([3, 5]);
});

test.each([
  ["hotellingTest", tall, {}],
  ["baiSaranadasaTest", wide, {}],
  ["chenQinTest", moved(wide, 3), {}],
  ["chenQinTest", wide, { variance: "unbiased" }],
  ["srivastavaDuTest", wide, {}],
  ["caiLiuXiaTest", wide, { transform: "precision" }],
  ["randomProjectionTest", wide, {}],
])("permutations of %s equal starting afresh (%#)", (name, groups, options) => {
  const expected = twins.literalPermutationP(...groups, (x, y) => library[name](x, y, options).statistic);
  expectClose(library[name](...groups, { ...options, permutations: 126 }).pValue, expected);
});

test("a relabelling with no statistic counts as extreme, with a warning", () => {
  const { pValue, warnings } = hotellingTest([0, 0, 1], [0, 1, 1], { permutations: 99 });
  expect(pValue).toBe(1);
  expect(warnings[0]).toMatch(/undefined in 2 relabellings/);
});

test("errors name the cause and the way out", () => {
  const withColumn = (value) => tall.map((rows) => rows.map((row) => [...row, value(row)]));
  expect(() => hotellingTest(...wide)).toThrow(/ridgeHotellingTest/);
  expect(() => hotellingTest(...withColumn((row) => row[0]))).toThrow(/column 3.*ridgeHotellingTest/);
  expect(() => srivastavaDuTest(...withColumn(() => 0.1))).toThrow(/Column 3 is constant/);
  expect(() => caiLiuXiaTest(...withColumn(() => 0.1))).toThrow(/Column 3 is constant/);
  expect(() => caiLiuXiaTest(...drawGroups(1, 3001, 2, 2), { transform: "precision" })).toThrow(/limit is 3000/);
  expect(() => randomProjectionTest(...wide, { dimension: 8 })).toThrow(/7 degrees/);
  expect(() => baiSaranadasaTest(...wide.map((rows) => rows.map((row) => row.map((v) => v * 1e100))))).toThrow(
    /overflows/,
  );
});
