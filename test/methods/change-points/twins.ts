// Slow, literal versions of the equations of Li and Xu.
import { inverse, Matrix } from "ml-matrix";
import { indices, inner, meanOf, minus, total } from "../mean-vectors/literal.js";

/** Equations 2.7 to 2.9, as a list of boundaries [a, b, c]. */
export function literalTriples(n, scan, trim) {
  const at = (time) => Math.floor(n * time + 1e-9);
  const shortest = Math.max(1, at(trim));
  const increasing = (list) =>
    list.flatMap((a) => list.flatMap((b) => (a < b ? list.filter((c) => c > b).map((c) => [a, b, c]) : [])));
  if (scan === "single") return indices(n).flatMap((b) => (b >= shortest && b <= at(1 - trim) ? [[0, b, n]] : []));
  if (scan === "full") return increasing(indices(n + 1)).filter(([a, b, c]) => b - a >= shortest && c - b >= shortest);
  const times = [
    ...indices(Math.ceil(1 / trim) + 1)
      .map((j) => j * trim)
      .filter((time) => time < 1 - 1e-9),
    1,
  ];
  const all = increasing(times)
    .filter(([s, t, u]) => t - s >= trim - 1e-9 && u - t >= trim - 1e-9)
    .map((triple) => triple.map(at))
    .filter(([a, b, c]) => a < b && b < c);
  return [...new Map(all.map((triple) => [String(triple), triple])).values()].sort(
    (u, v) => u[0] - v[0] || u[1] - v[1] || u[2] - v[2],
  );
}

export function literalContrast(x, [a, b, c]) {
  return minus(meanOf(x.slice(b, c)), meanOf(x.slice(a, b))).map(
    (gap) => gap * Math.sqrt(((b - a) * (c - b)) / (c - a)),
  );
}

/** Equations 2.1 to 2.6. */
export function literalRidgeScan(x, lambda, divisor) {
  const [n, p] = [x.length, x[0].length];
  const centred = new Matrix(x).center("column");
  const resolvent = (by) => inverse(centred.transpose().mmul(centred).div(by).add(Matrix.eye(p).mul(lambda)));
  const unbiased = resolvent(n - 1);
  const [m, slope, gamma] = [unbiased.trace() / p, unbiased.mmul(unbiased).trace() / p, p / (n - 1)];
  const theta = 1 - lambda * m;
  const variance = 2 * (1 - gamma + gamma * lambda * m) * theta - 2 * (lambda * m - lambda ** 2 * slope);
  const metric = resolvent(divisor === "n" ? n : n - 1).to2DArray();
  const statistic = (triple) => {
    const d = literalContrast(x, triple);
    return (
      (Math.sqrt(p) *
        (inner(
          d,
          metric.map((row) => inner(row, d)),
        ) /
          p -
          theta)) /
      Math.sqrt(variance)
    );
  };
  return { theta, variance, statistic, resolvent: unbiased, remainder: 1 - gamma * theta };
}

/** G of equation 3.10. */
export function literalNormalizer(x) {
  const centre = meanOf(x);
  const sums = indices(x.length - 1).map((i) => minus(meanOf(x.slice(0, i + 1)), centre).map((gap) => gap * (i + 1)));
  return total(sums.map((u) => inner(u, u))) / x.length ** 2;
}

/** The covariance of the limit, from equations 3.4 and 3.5. */
export function literalCovariance(n, first, second) {
  const [u, v] = [first, second].map(([a, b, c]) =>
    indices(n).map((i) => (i < a || i >= c ? 0 : i < b ? -1 / (b - a) : 1 / (c - b))),
  );
  return inner(u, v) ** 2 / (inner(u, u) * inner(v, v));
}
