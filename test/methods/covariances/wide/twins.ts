// The tests as their definitions read: p × p matrices, and sums over all choices of rows.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { chiSquared, median, variance } from "../../../../src/index.js";
import { indices, inner, meanOf, minus, overQuadruples, total } from "../../mean-vectors/literal.js";

const mean = (values) => total(values) / values.length;
export const centred = (rows) => rows.map((row) => minus(row, meanOf(rows)));
export const scatter = (rows) => new Matrix(centred(rows)).transpose().mmul(new Matrix(centred(rows)));
const differences = (rows) => rows.flatMap((a, i) => rows.filter((_, l) => l !== i).map((b) => minus(a, b)));

/** Unbiased estimates of tr Σ₁², tr Σ₂² and tr Σ₁Σ₂, or of the same sums over some of the entries. */
function squaresAndProduct(x, y, kernel) {
  const across = differences(x).flatMap((u) => differences(y).map((v) => kernel(u, v)));
  return [overQuadruples(x, kernel) / 4, overQuadruples(y, kernel) / 4, mean(across) / 4];
}

export function literalLiChen(x, y) {
  const [a, b, c] = squaresAndProduct(x, y, (u, v) => inner(u, v) ** 2);
  return { estimate: a + b - 2 * c, statistic: (a + b - 2 * c) / ((2 * a) / y.length + (2 * b) / x.length) };
}

export function literalMaxEntry(x, y, lost) {
  const samples = [centred(x), centred(y)];
  let best = { maxEntry: 0 };
  for (const k of indices(x[0].length)) {
    for (const j of indices(k + 1)) {
      const [first, second] = samples.map((rows) => {
        const products = rows.map((row) => row[j] * row[k]);
        const s = total(products) / (rows.length - lost);
        return { s, variance: mean(products.map((product) => (product - s) ** 2)) / rows.length };
      });
      const maxEntry = (first.s - second.s) ** 2 / (first.variance + second.variance);
      if (maxEntry > best.maxEntry) best = { maxEntry, columns: [j, k] };
    }
  }
  return best;
}

export function literalDiagonalTail(x, y, lag) {
  const products = (row) => row.slice(lag).map((value, j) => value * row[j]);
  const [a, b, c] = squaresAndProduct(x, y, (u, v) => inner(products(u), products(v)));
  const [r, s] = [x, y].map((rows) => {
    const all = centred(rows).map(products);
    const covariances = meanOf(all).map((value) => (value * rows.length) / (rows.length - 1));
    return all.map((row) => minus(row, covariances));
  });
  const meanSquare = (first, second) => {
    const terms = first.flatMap((u) => second.filter((v) => v !== u).map((v) => inner(u, v) ** 2));
    return total(terms) / terms.length ** 2;
  };
  return chiSquared.sf((a + b - 2 * c) ** 2 / (2 * meanSquare(r, r) + 2 * meanSquare(s, s) + 4 * meanSquare(r, s)), 1);
}

export function literalSrivastavaYanagihara(x, y, correction) {
  const p = x[0].length;
  const firstTwo = (v, f) => [v.trace() / (f * p), (v.mmul(v).trace() - v.trace() ** 2 / f) / (p * (f - 1) * (f + 2))];
  const [gx, gy] = [x, y].map((rows) => firstTwo(scatter(rows), rows.length - 1)).map(([a1, a2]) => a2 / a1 ** 2);
  const [v, f] = [scatter(x).add(scatter(y)), x.length + y.length - 2];
  const [a1, a2] = firstTwo(v, f);
  const a3 =
    (v.mmul(v).mmul(v).trace() / p - 3 * f * (f + 1) * p * a2 * a1 - f * p * p * a1 ** 3) / (f * (f * f + 3 * f + 4));
  const a4 =
    (v.mmul(v).mmul(v).mmul(v).trace() / p -
      2 * f * (2 * f * f + 6 * f + 9) * p * a1 * (correction ? a3 : 1) -
      2 * f * (3 * f + 2) * p * p * a1 * a1 * a2 -
      f * (2 * f * f + 5 * f + 7) * p * a2 * a2 -
      f * p ** 3 * a1 ** 4) /
    (f * (f ** 3 + 6 * f * f + 21 * f + 18));
  const part = (df) =>
    (4 / df ** 2) * (a2 ** 2 / a1 ** 4 + ((2 * df) / p) * (a2 ** 3 / a1 ** 6 - (2 * a2 * a3) / a1 ** 5 + a4 / a1 ** 4));
  return (gx - gy) ** 2 / (part(x.length - 1) + part(y.length - 1));
}

/** Equation 2.3. */
export function kernel(u) {
  const size = Math.abs(u);
  return size <= 1 ? 1 : size >= 1.05 ? 0 : Math.exp(1 / 0.05 ** 2 - 1 / (0.05 ** 2 - (size - 1) ** 2));
}

/** One split of Algorithm 2.2, on the `count` largest eigenvalues of each part's p × p matrix. */
export function literalSplit(parts, count, factor, epsilon) {
  const [lambda, mu, reference] = parts.map((rows) => {
    const matrix = scatter(rows).div(Math.sqrt(rows.length * rows[0].length));
    return new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues.reverse().slice(0, count);
  });
  const [gamma, eta] = [median(reference), factor * Math.sqrt(variance(reference))];
  const range = (values) => values[0] - values.at(-1);
  const isInside = (values) =>
    Math.max(Math.abs(gamma - values[0]), Math.abs(gamma - values.at(-1))) <= range(values) - epsilon;
  const sum = (values) => total(values.map((value) => ((value - gamma) / eta) * kernel((value - gamma) / eta)));
  const reach = Math.max(Math.abs(lambda[0] - mu.at(-1)), Math.abs(mu[0] - lambda.at(-1)));
  return {
    statistic: isInside(lambda) && isInside(mu) ? sum(lambda) - sum(mu) : null,
    isSeparated: reach > range(lambda) + range(mu) + epsilon,
  };
}
