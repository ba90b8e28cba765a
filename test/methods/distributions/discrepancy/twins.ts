// Slow, literal versions of the equations of Zhang and Smaga (2022).
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { indices, inner, minus, total } from "../../mean-vectors/literal.js";

const average = (values) => total(values) / values.length;
export const distance = (a, b) => Math.sqrt(inner(minus(a, b), minus(a, b)));
export const gaussian = (width) => (a, b) => Math.exp(-(distance(a, b) ** 2) / (2 * width));
export const matrixOf = (rows, kernel) => rows.map((a) => rows.map((b) => kernel(a, b)));

/** Equations 5 and 6; `biased` keeps each row's pairing with itself. */
export function literalStatistic(x, y, kernel, biased = false) {
  const within = (rows) => average(matrixOf(rows, kernel).flatMap((row, i) => row.filter((_, j) => biased || j !== i)));
  const between = average(x.flatMap((a) => y.map((b) => kernel(a, b))));
  return ((x.length * y.length) / (x.length + y.length)) * (within(x) + within(y) - 2 * between);
}

/** Equations 24 and 27. */
export function literalCumulants(gram, n1) {
  const n = gram.length;
  const n2 = n - n1;
  const h = Matrix.eye(n).sub(1 / n);
  const c = h.mmul(new Matrix(gram)).mmul(h).to2DArray();
  const values = new EigenvalueDecomposition(c, { assumeSymmetric: true }).realEigenvalues.map((value) => value / n);
  const pairs = indices(n).flatMap((j) => indices(j).map((i) => [i, j]));
  const moment = (power) => average(pairs.map(([i, j]) => c[i][j] ** power));
  const triangles = average(pairs.flatMap(([j, k]) => indices(j).map((i) => c[i][j] * c[j][k] * c[k][i])));
  const [a, b] = [n2 ** 3 / (n ** 3 * (n1 - 1) ** 2), n1 ** 3 / (n ** 3 * (n2 - 1) ** 2)];
  return {
    limiting: [2, 3].map((power) => total(values.map((value) => value ** power))),
    m2: (1 + n2 ** 2 / (n ** 2 * (n1 - 1)) + n1 ** 2 / (n ** 2 * (n2 - 1))) * moment(2),
    m3: (1 - a - b) * triangles,
    cubic: 0.5 * (a * n1 - (2 * n1 * n2) / n ** 3 + b * n2) * moment(3),
  };
}

/** The share of all splits of the pooled rows whose statistic is as large as the observed one. */
export function literalPValue(x, y, statistic) {
  const rows = [...x, ...y];
  const splits = indices(2 ** rows.length)
    .map((mask) => [1, 0].map((bit) => rows.filter((_, i) => ((mask >> i) & 1) === bit)))
    .filter(([first]) => first.length === x.length);
  return average(splits.map((split) => Number(statistic(...split) >= statistic(x, y) - 1e-12)));
}
