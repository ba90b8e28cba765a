import { describe, expect, test } from "vitest";
import { energyTest, median, mmdGramTest, mmdTest, modifiedCramerTest, Random } from "../../../../src/index.js";
import { pearsonTail } from "../../../../src/methods/distributions/discrepancy/pearson.js";
import { selectMedian } from "../../../../src/numerics/select.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups, indices, total } from "../../mean-vectors/literal.js";
import { distance, gaussian, literalCumulants, literalPValue, literalStatistic, matrixOf } from "./twins.js";

describe.each([
  [2, 7, 1],
  [5, 3, 7],
  [4, 4, 3],
])("%i and %i rows of %i columns", (n1, n2, p) => {
  const [x, y] = drawGroups(n1, p, n1, n2);
  const rows = [...x, ...y];

  test.each(["median", "dimension", 1e4])("the statistics and cumulants at width %s are the paper's", (kernelWidth) => {
    const gaps = rows.flatMap((a, i) => rows.slice(0, i).map((b) => distance(a, b)));
    const kernel = gaussian({ median: median(gaps) ** 2, dimension: p }[kernelWidth] ?? kernelWidth);
    const gram = matrixOf(rows, kernel);
    const { limiting, m2, m3, cubic } = literalCumulants(gram, n1);
    for (const run of [
      (options) => mmdTest(x, y, { kernelWidth, ...options }),
      (options) => mmdGramTest(gram, n1, options),
    ]) {
      const cumulants = (options) => [run(options).details.m2, run(options).details.m3];
      expectClose(run().statistic, literalStatistic(x, y, kernel));
      expectClose(run({ method: "spectrum" }).statistic, literalStatistic(x, y, kernel, true));
      expectClose(cumulants(), [m2, m3]);
      expectClose(cumulants({ cubicTerm: true }), [m2, m3 + cubic]);
      expectClose(cumulants({ method: "three-cumulant-asymptotic" }), limiting);
    }
  });

  test("each permutation test counts the statistics of all splits", () => {
    const marginal = (a, b) => total(a.map((value, j) => gaussian(1)([value], [b[j]]))) / p;
    for (const [result, kernel, biased] of [
      [mmdTest(x, y, { method: "permutation", kernelWidth: 5 }), gaussian(5)],
      [modifiedCramerTest(x, y), gaussian(p)],
      [modifiedCramerTest(x, y, { method: "marginal" }), marginal],
      [energyTest(x, y), (a, b) => -distance(a, b), true],
    ]) {
      const statistic = (first, second) => literalStatistic(first, second, kernel, biased);
      expectClose([result.statistic, result.pValue], [statistic(x, y), literalPValue(x, y, statistic)]);
    }
  });
});

test.each([0, 0.7, -0.7, Math.SQRT2, 1.6, -2.5])("the Pearson curve of skewness %f has the moments asked for", (s) => {
  // E g(T) is the integral of g′ against the upper tail above 0, less that against the lower tail below it.
  const step = 0.002;
  const points = indices(8000).map((i) => (i + 0.5) * step - 8);
  const masses = points.map((u) => (pearsonTail(Math.sinh(u), s) - Number(u < 0)) * Math.cosh(u) * step);
  const moments = [1, 2, 3, 4].map((k) => total(points.map((u, i) => k * Math.sinh(u) ** (k - 1) * masses[i])));
  expectClose(moments, [0, 1, s, 2 * (s * s + 1)], { rel: 1e-3, abs: 1e-3 });
});

test("selection finds the median that sorting does", () => {
  const random = new Random(4);
  for (let n = 1; n < 200; n++) {
    const values = random.vector(n, () => random.integer(n % 3 === 0 ? 3 : 1000));
    expect(selectMedian(Float64Array.from(values))).toBe(median(values));
  }
});
