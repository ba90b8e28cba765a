import { Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { littleMcarTest, mcarMonotoneTest, Random } from "../../../../src/index.js";
import { expectClose } from "../../../support/close.js";
import { indices, meanOf, minus, total } from "../../mean-vectors/literal.js";
import { deviance, distance, drawMonotone, literalEm, logDeterminant, pick, seenIn } from "../twins.js";

const NEAR = { rel: 1e-6 };
const twoStep = (p, d, complete, incomplete) => drawMonotone(p + d, [p, d], [[complete, incomplete]])[0];

function byPattern(rows) {
  const keys = [...new Set(rows.map((row) => seenIn(row).join()))];
  return keys.map((key) => rows.filter((row) => seenIn(row).join() === key));
}

function literalLittle(rows) {
  const { means, covariance } = literalEm([rows]);
  const terms = byPattern(rows).map((alike) => {
    const seen = seenIn(alike[0]);
    const gap = minus(meanOf(alike.map((row) => pick(row, seen))), pick(means[0], seen));
    return alike.length * distance(gap, covariance.selection(seen, seen));
  });
  return total(terms);
}

test.each([
  [2, 1, 9, 5],
  [4, 2, 15, 9],
  [5, 3, 20, 6],
])("p = %i, d = %i, sizes %i and %i", (p, d, ...sizes) => {
  const rows = twoStep(p, d, ...sizes);
  const { details } = mcarMonotoneTest(rows);

  // −2 log Λ from the two likelihoods, on all the columns.
  const parts = byPattern(rows).map((alike) => alike.map((row) => pick(row, seenIn(row))));
  const apart = total(parts.map((part) => deviance([part], literalEm([part]))));
  expectClose(details.likelihoodRatio, deviance([rows], literalEm([rows])) - apart, NEAR);

  // T of section 3, term by term.
  const shared = parts.sort((a, b) => b[0].length - a[0].length).map((part) => part.map((row) => row.slice(0, d)));
  const [first, second] = shared.map((part) => new Matrix(part).center("column")).map((x) => x.transpose().mmul(x));
  const z = minus(...shared.map(meanOf)).map((gap) => gap * Math.sqrt((sizes[0] * sizes[1]) / total(sizes)));
  const all = Matrix.add(first, second).add(Matrix.columnVector(z).mmul(Matrix.rowVector(z)));
  const [n1, n2, n] = [sizes[0] - 1, sizes[1] - 1, total(sizes) - 2];
  const residuals = shared.flatMap((part) => new Matrix(part).center("column").to2DArray());
  const trace = total(residuals.map((row) => distance(row, all)));
  const literal =
    distance(z, Matrix.div(all, n)) +
    n * (logDeterminant(Matrix.div(all, n)) + trace - d) -
    n1 * logDeterminant(Matrix.div(first, n1)) -
    n2 * logDeterminant(Matrix.div(second, n2));
  expectClose(details.uncorrected, literal, NEAR);

  expect(littleMcarTest(rows).details.iterations).toBe(0);
  expectClose(littleMcarTest(rows).statistic, literalLittle(rows), NEAR);
});

test.each([1, 2, 3])("Little's statistic on scattered gaps is that of EM row by row (%i)", (seed) => {
  const random = new Random(seed);
  const rows = twoStep(seed + 2, 1, 50, 0)
    .map((row) => row.map((value) => (random.uniform() < 0.15 ? null : value)))
    .filter((row) => seenIn(row).length > 0);
  expectClose(littleMcarTest(rows).statistic, literalLittle(rows), NEAR);
});

test("Little's test needs no complete row", () => {
  const rows = twoStep(3, 1, 45, 0).map((row, i) => row.map((value, j) => (i % 3 === j ? null : value)));
  expect(littleMcarTest(rows).df).toBe(3);
  expectClose(littleMcarTest(rows).statistic, literalLittle(rows), NEAR);
});

test("only the shared columns matter, wherever they are and however many others there are", () => {
  const wide = twoStep(40, 2, 8, 7);
  const result = mcarMonotoneTest(wide.map((row) => [...row].reverse()));
  expect(result.details.sharedColumns).toEqual([38, 39]);
  expectClose(result.statistic, mcarMonotoneTest(wide.map((row) => row.slice(0, 3))).statistic);
});

test("identical halves give 0, and distant ones a tiny p-value that is not 0", () => {
  const rows = twoStep(2, 1, 12, 0);
  const moved = (shift) => mcarMonotoneTest([...rows, ...rows.map(([value]) => [value + shift, null])]);
  expectClose(moved(0).statistic, 0, { abs: 1e-12 });
  // The chi-squared tail on 2 degrees of freedom is an exponential.
  expectClose(moved(1e6).pValue, Math.exp(-moved(1e6).statistic / 2));
  expect(moved(1e6).pValue).toBeLessThan(1e-100);
});

test("small groups and uncorrected statistics warn", () => {
  expect(mcarMonotoneTest(twoStep(4, 3, 20, 7)).warnings[0]).toMatch(/only 7 incomplete rows for 3 shared/);
  expect(mcarMonotoneTest(twoStep(4, 3, 20, 8)).warnings).toEqual([]);
  expect(mcarMonotoneTest(twoStep(4, 3, 20, 8), { method: "uncorrected" }).warnings[0]).toMatch(/"bartlett"/);
});

const rows = twoStep(3, 2, 8, 6);
const crossed = indices(8).map((i) => (i % 2 ? [i, null] : [null, i * i]));
test.each([
  [mcarMonotoneTest, [...rows, [null, 1, 2]], /lacks column 2 and row 14 lacks column 0.*littleMcarTest.*out row 14/],
  [mcarMonotoneTest, twoStep(3, 2, 8, 0), /no incomplete row/],
  [mcarMonotoneTest, crossed, /no complete row/],
  [mcarMonotoneTest, twoStep(3, 2, 8, 2), /2 incomplete rows.*needs 3/],
  [mcarMonotoneTest, rows.map(([a, b, c]) => [c, a, c === null ? 1 : b]), /incomplete rows is singular: column 2/],
  [littleMcarTest, twoStep(3, 2, 8, 0), /no incomplete row/],
  [littleMcarTest, crossed, /share a column/],
  [littleMcarTest, rows.map(([a, b, c]) => [a, b, c && 1]), /Column 2.*one distinct value/],
  [littleMcarTest, drawMonotone(1, [4, 3, 2], [[3, 9, 9]])[0], /singular: column 3/],
])("refuses with a cause (%#)", (run, data, message) => expect(() => run(data)).toThrow(message));
