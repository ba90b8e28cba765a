// Slow, literal pieces that the twins of the mean-vector tests share. Everything here forms p × p matrices.
import { inverse, Matrix } from "ml-matrix";
import { Random } from "../../../src/index.js";

export const total = (values) => values.reduce((a, b) => a + b, 0);
export const inner = (u, v) => total(u.map((value, j) => value * v[j]));
export const minus = (u, v) => u.map((value, j) => value - v[j]);
export const meanOf = (rows) => new Matrix(rows).mean("column");
export const indices = (n) => Array.from({ length: n }, (_, i) => i);

/** Correlated rows whose columns have unequal variances and a mean of 0.3. */
export function drawGroups(seed, p, ...sizes) {
  const random = new Random(seed);
  const drawRow = () => {
    const common = random.normal();
    return indices(p).map((j) => 0.3 + 0.6 * common + (1 + (j % 3)) * random.normal());
  };
  return sizes.map((size) => random.vector(size, drawRow));
}

export function pooledCovariance(groups) {
  const residuals = new Matrix(groups.flatMap((rows) => rows.map((row) => minus(row, meanOf(rows)))));
  const df = residuals.rows - groups.length;
  return { s: residuals.transpose().mmul(residuals).div(df), df };
}

/** Equations 2, 3 and 19 of Li et al. (2020), as printed. */
export function literalRidge(s, df, lambda) {
  const p = s.rows;
  const gamma = p / df;
  const resolvent = inverse(Matrix.eye(p).mul(lambda).add(s));
  const m = resolvent.trace() / p;
  const slope = resolvent.mmul(resolvent).trace() / p;
  const base = 1 - gamma * (1 - lambda * m);
  const theta1 = (1 - lambda * m) / base;
  const theta2 = (1 - lambda * m) / base ** 3 - (lambda * (m - lambda * slope)) / base ** 4;
  const gains = [m, theta1, (1 + gamma * theta1) * (s.trace() / p - lambda * theta1)];
  return { lambda, gamma, resolvent, theta1, theta2, gains };
}

/** The mean of a kernel over all ordered choices of four distinct rows. */
export function overQuadruples(rows, kernel) {
  const all = indices(rows.length);
  const values = all.flatMap((a) =>
    all.flatMap((b) =>
      all.flatMap((c) =>
        all.flatMap((d) =>
          new Set([a, b, c, d]).size < 4 ? [] : kernel(minus(rows[a], rows[b]), minus(rows[c], rows[d])),
        ),
      ),
    ),
  );
  return total(values) / values.length;
}
