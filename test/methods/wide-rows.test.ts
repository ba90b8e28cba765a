// Wide rows are read where they are. Each test must answer as it does when they are copied, and refuse the same values.
import { afterEach, describe, expect, test, vi } from "vitest";
import * as lib from "../../src/index.js";
import { asMatrix } from "../../src/inference/input.js";
import { toRows } from "../../src/numerics/dense.js";
import { Borrowed } from "../../src/numerics/linear/borrowed.js";
import * as linear from "../../src/numerics/linear/index.js";
import { expectClose } from "../support/close.js";

afterEach(() => vi.restoreAllMocks());

/** With `copy`, every borrowed matrix passes for one that has been copied, and so takes the ordinary route. */
function outcome(call, copy) {
  vi.restoreAllMocks();
  vi.spyOn(Borrowed.prototype, "copyRows");
  if (copy) vi.spyOn(Borrowed.prototype, "isCopied", "get").mockReturnValue(true);
  try {
    return JSON.parse(JSON.stringify(call()));
  } catch (error) {
    if (!(error instanceof lib.TwosampleError)) throw error;
    return { error: error.message };
  }
}

const approximately = (value) => {
  if (typeof value === "number") return expect.closeTo(value, 8 - Math.log10(Math.max(1, Math.abs(value))));
  if (Array.isArray(value)) return value.map(approximately);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, approximately(item)]));
};

const labels = (x, y) => [...x.map(() => "x"), ...y.map(() => "y")];
const TESTS = {
  ahmad: (x, y) => lib.ahmadTest(x, y),
  comparisons: (x, y) => lib.meanVectorComparisonsTest([x, y, x.slice(0, 5)]),
  "Ahmad-Werner-Brunner": (x) => lib.ahmadWernerBrunnerTest(x),
  unirep: (x, y) => lib.unirepTest([...x, ...y], { groups: labels(x, y) }),
  "Bai-Saranadasa": (x, y) => lib.baiSaranadasaTest(x, y),
  "Chen-Qin": (x, y) => lib.chenQinTest(x, y, { variance: "leave-out" }),
  ridge: (x, y) => lib.ridgeHotellingTest(x, y, { lambda: 1 }),
  shrinkage: (x, y) => lib.shrinkageManovaTest([x, y]).statistic,
  "Zhou-Guo-Zhang": (x, y) => lib.zhouGuoZhangTest([x, y]),
  "change point": (x, y) => lib.ridgeChangePointTest([...x, ...y], { resamples: 19 }),
  signs: (x, y) => lib.generalizedSignTest(x, y, { norm: "l1", resamples: 99 }),
  "Wang-Peng-Li": (x, y) => lib.wangPengLiTwoSampleTest(x, y),
  "Li-Chen": (x, y) => lib.liChenCovarianceTest(x, y),
  "eigen-split": (x, y) => lib.eigenSplitCovarianceTest(x, y, { splits: 5, bandwidthFactor: 0.5 }),
};

const draw = (rows, seed) => new lib.Random(seed).vector(rows, (random) => random.vector(301, () => random.normal()));
const [x, y] = [draw(41, 1), draw(22, 2)];
const each = (change) => (rows) => rows.map((row, i) => row.map((value, j) => change(value, i, j)));

const FORMS = {
  "typed rows": (rows) => rows.map((row) => Float32Array.from(row)),
  "whole numbers": each((value) => Math.round(3 * value)),
  "a large mean": each((value) => value + 1e4),
  "constant columns": each((value, _, j) => (j % 3 === 0 ? 0.1 : value)),
  "an outlying first row": each((value, i) => (i === 0 ? 300 * value : value)),
  "a row of zeros": each((value, i) => (i === 3 ? 0 : value)),
  "equal rows": each((_, __, j) => j / 10),
  "a tiny unit": each((value) => value * 1e-40),
  "a subnormal unit": each((value) => value * 1e-312),
  "a huge unit": each((value) => value * 1e145),
};

describe.each(Object.entries(TESTS))("%s", (_, call) => {
  test("neither copies nor changes ordinary rows", () => {
    const frozen = [x, y].map((rows) => rows.map((row) => Object.freeze([...row])));
    const found = outcome(() => call(...frozen), false);
    expect(Borrowed.prototype.copyRows).not.toHaveBeenCalled();
    expect(found).not.toHaveProperty("error");
    expect(found).toEqual(approximately(outcome(() => call(x, y), true)));
    expect(Borrowed.prototype.copyRows).toHaveBeenCalled();
  });

  test.each(Object.entries(FORMS))("answers for %s as it does for their copy", (_, form) => {
    const run = () => call(form(x), form(y));
    expect(outcome(run, false)).toEqual(approximately(outcome(run, true)));
  });

  test.each([null, undefined, NaN, Infinity, 1e151, "3", true, 2n])("refuses %s, and says where it is", (bad) => {
    for (const [row, column] of [
      [0, 0],
      [6, 130],
      [40, 300],
    ]) {
      const spoilt = each((value, i, j) => (i === row && j === column ? bad : value))(x);
      expect(outcome(() => call(spoilt, y), false).error).toContain(`row ${row}, column ${column} is`);
    }
  });
});

test.each([
  ["permutations", (x, y) => lib.baiSaranadasaTest(x, y, { permutations: 49 })],
  ["a polynomial kernel", (x, y) => lib.generalizedSignTest(x, y, { kernel: "polynomial", degree: 2, resamples: 49 })],
  ["a centre", (x, y) => lib.generalizedSignTest(x, y, { center: "pooled-median", resamples: 49 })],
  ["distances", (x, y) => lib.energyTest(x, y, { resamples: 49 })],
  ["a profile", (x) => lib.unirepTest(x, { withinContrast: "profile" })],
])("rows are copied after all for %s", (_, call) => {
  const found = outcome(() => call(x, y), false);
  expect(Borrowed.prototype.copyRows).toHaveBeenCalled();
  expect(found).not.toHaveProperty("error");
  expect(found).toEqual(approximately(outcome(() => call(x, y), true)));
});

test("one reading gives the literal means, variances and Gram matrix of the residuals", () => {
  const groups = [x, y.slice(0, 2), y];
  const found = linear.centred(groups.map((rows) => asMatrix(rows, "x", { borrow: true })));
  const average = (values) => values.reduce((a, b) => a + b) / values.length;
  const means = groups.map((rows) => rows[0].map((_, j) => average(rows.map((row) => row[j]))));
  const residuals = groups.map((rows, g) => each((value, _, j) => value - means[g][j])(rows));
  const variances = residuals.map((rows) =>
    rows[0].map((_, j) => rows.reduce((sum, row) => sum + row[j] ** 2, 0) / (rows.length - 1)),
  );
  const all = residuals.flat();
  const gram = all.map((u) => all.map((v) => u.reduce((sum, value, j) => sum + value * v[j], 0)));
  const rounding = { rel: 0, abs: 1e-11 };
  expectClose(found.means, means, rounding);
  expectClose(
    [0, 1, 2].map((g) => linear.groupVariances(found, g)),
    variances,
    rounding,
  );
  expectClose(toRows(found.gram), gram, rounding);
});

test.each([60, 301])("orthogonal rows in %i columns have no leave-out variance, whatever the rounding", (p) => {
  const axes = (rows, from) =>
    Array.from({ length: rows }, (_, i) => Array.from({ length: p }, (_, j) => (j === from + i ? 0.3 : 0)));
  for (let n = 4; n < 25; n++) {
    expect(() => lib.wangPengLiTest(axes(n, 0))).toThrow("variance is estimated as 0");
    expect(() => lib.chenQinTest(axes(n, 0), axes(n + 1, n))).toThrow("variance is estimated as 0");
  }
});
