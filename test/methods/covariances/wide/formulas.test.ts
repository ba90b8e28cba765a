import { describe, expect, test } from "vitest";
import * as library from "../../../../src/index.js";
import { normalMatrices } from "../../../../src/methods/examples.js";
import { expectClose } from "../../../support/close.js";
import { drawGroups, indices, total } from "../../mean-vectors/literal.js";
import * as twins from "./twins.js";

const { eigenSplitCalibration, eigenSplitCovarianceTest, Random } = library;

describe.each([
  [4, 6, 15],
  [7, 5, 3],
])("%i and %i rows of %i columns", (n1, n2, p) => {
  const [x, y] = drawGroups(n1, p, n1, n2);

  test("Li and Chen's statistic is made of U-statistics", () => {
    const [result, literal] = [library.liChenCovarianceTest(x, y), twins.literalLiChen(x, y)];
    expectClose([result.estimate, result.statistic], [literal.estimate, literal.statistic]);
  });

  test("so is He and Chen's, on every diagonal", () => {
    const { pValues } = library.heChenCovarianceTest(x, y, { maxLag: p - 1 }).details;
    expectClose(
      pValues,
      indices(p).map((lag) => twins.literalDiagonalTail(x, y, lag)),
    );
  });

  test.each([false, true])(
    "Srivastava and Yanagihara's is that of the scatter matrices, correction %s",
    (correction) => {
      const { statistic } = library.srivastavaYanagiharaTest(x, y, { correction });
      expectClose(statistic, twins.literalSrivastavaYanagihara(x, y, correction));
    },
  );
});

test.each([3, 256, 300])("the scan of %i columns finds the largest of all entries", (p) => {
  const [x, y] = drawGroups(p, p, 9, 12);
  [library.caiLiuXiaCovarianceTest, library.zhengCovarianceTest].forEach((run, lost) => {
    const [{ details }, literal] = [run(x, y), twins.literalMaxEntry(x, y, lost)];
    expectClose(details.maxEntry, literal.maxEntry);
    expect(details.columns).toEqual(literal.columns);
  });
});

test("the scan finds a covariance between columns that are far apart", () => {
  const [x, y] = normalMatrices(new Random(1), 600, 150, 150);
  y.forEach((row) => (row[590] = row[7]));
  expect(library.caiLiuXiaCovarianceTest(x, y).details.columns).toEqual([7, 590]);
});

test.each([
  ["package", 14, 9, 1],
  ["package", 12, 12, 1.3],
  ["paper", 9, 14, 1.2],
  ["paper", 14, 9, 2.2],
])("by the %s's rules, splits of %i and %i rows, y times %f, vote as in Algorithm 2.2", (method, n1, n2, scale) => {
  const [n, random, splitCriticalValue, epsilon] = [6, new Random(n1), 1, 0.2];
  const [x, unscaled] = normalMatrices(random, 30, n1, n2);
  const y = unscaled.map((row) => row.map((value) => value * scale));
  const splits = indices(25).map(() => {
    const [a, b] = [random.sample(n1, n1), random.sample(n2, n2)];
    return [a.slice(0, n), b.slice(0, n), (n1 > n2 ? a : b).slice(n, 2 * n)];
  });
  const literal = splits.map((split) => {
    const parts = [x, y, n1 > n2 ? x : y].map((rows, part) => split[part].map((i) => rows[i]));
    return twins.literalSplit(parts, method === "paper" ? n - 1 : n, 1.5, epsilon);
  });
  const votes = literal.flatMap(({ statistic, isSeparated }) => {
    if (statistic !== null) return Number(Math.abs(statistic) > splitCriticalValue);
    return method === "package" || isSeparated ? 1 : [];
  });
  const options = {
    method,
    splits: splits.map((split) => split.flat()),
    bandwidthFactor: 1.5,
    splitCriticalValue,
    epsilon,
  };
  const { statistic, details } = eigenSplitCovarianceTest(x, y, options);
  expectClose(statistic, total(votes) / votes.length);
  expect(details.rejections).toBe(total(votes));
  literal.forEach((split, b) => {
    if (split.statistic === null) expect(details.splitStatistics[b]).toBeNull();
    else expectClose(details.splitStatistics[b], split.statistic, { abs: 1e-9 });
  });
});

test("the paper's critical value comes from the integral of equation 2.6", () => {
  // By symmetry it is twice that over x > 0. The kernel falls to 1e-27 within 0.02 of 1, and is flat elsewhere.
  const [width, steps] = [0.02, 1000];
  const h = width / steps;
  const edge = indices(steps).map((i) => [1 + (i + 0.5) * h, twins.kernel(1 + (i + 0.5) * h)]);
  const slope = (u) => (twins.kernel(u + 1e-8) - twins.kernel(u - 1e-8)) / 2e-8;
  const edgeWithEdges = total(
    edge.map(([u, k]) =>
      total(edge.map(([w, l]) => (u === w ? slope(u) ** 2 : ((k - l) / (u - w)) ** 2) + ((k - l) / (u + w)) ** 2)),
    ),
  );
  const edgeWithFlats = total(
    edge.map(
      ([u, k]) => (1 - k) ** 2 * (1 / (u - 1) - 1 / (u + 1)) + k * k * (1 / (1 + width - u) + 1 / (1 + width + u)),
    ),
  );
  const insideWithOutside = Math.log((2 + width) / width);
  const v = (2 * (edgeWithEdges * h * h + 2 * edgeWithFlats * h + 2 * insideWithOutside)) / (2 * Math.PI ** 2);
  const [x, y] = normalMatrices(new Random(1), 50, 20, 20);
  const { details } = eigenSplitCovarianceTest(x, y, { method: "paper", splits: 1, bandwidthFactor: 1 });
  expectClose(details.splitCriticalValue, 1.959964 * Math.sqrt(2 * v), { rel: 1e-5 });
});

test.each([15, 200])("calibrating from Gram matrices is calibrating from rows of %i columns", (p) => {
  const options = { bandwidthFactor: 1, splits: 1, splitSize: 8, splitCriticalValue: 1, threshold: 0.5, epsilon: 0.3 };
  const resamples = 1500;
  const { rate } = library.simulate({
    replicates: resamples,
    draw: (random) => normalMatrices(random, p, 10, 18),
    tests: { split: ([x, y]) => eigenSplitCovarianceTest(x, y, options).details.rejected },
  }).tests.split;
  const { size } = eigenSplitCalibration(10, 18, p, { ...options, resamples });
  expect(rate).toBeGreaterThan(0.1);
  expectClose(size, rate, { abs: 4 * Math.sqrt((2 * rate * (1 - rate)) / resamples) });
});
