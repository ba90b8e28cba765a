// The thesis's definitions, written literally.
import { Matrix, solve } from "ml-matrix";

export const total = (values) => values.reduce((a, b) => a + b, 0);

const midrank = (value, values) => total(values.map((other) => (other < value ? 1 : other === value ? 0.5 : 0))) + 0.5;

export const rowRanks = (r, s) => r.map((v, j) => v - s[j]).map((d, _, all) => midrank(d, all));

export const pageSum = (x, y, scores) =>
  total(x.flatMap((r) => y.flatMap((s) => rowRanks(r, s).map((rank, j) => scores[j] * rank))));

/** Equation 2.5.2, counting x < y, less half of each observed pair. */
export const preferenceExcess = (x, y, scores) =>
  total(
    x.flatMap((r) =>
      y.flatMap((s) => scores.map((w, j) => (r[j] === null || s[j] === null ? 0 : (w * Math.sign(s[j] - r[j])) / 2))),
    ),
  );

export function subsets(n, k) {
  if (k === 0) return [[]];
  return n < k ? [] : [...subsets(n - 1, k), ...subsets(n - 1, k - 1).map((rest) => [...rest, n - 1])];
}

export function overRelabellings(x, y, statistic) {
  const all = [...x, ...y];
  return subsets(all.length, x.length).map((chosen) =>
    statistic(
      chosen.map((i) => all[i]),
      all.filter((_, i) => !chosen.includes(i)),
    ),
  );
}

export const pairwiseLoss = (x, y, slopes) => {
  const residuals = y.map((v, i) => v - total(x[i].map((entry, j) => entry * slopes[j])));
  return total(subsets(y.length, 2).map(([i, j]) => Math.abs(residuals[i] - residuals[j])));
};

/** The least loss over every vertex, for two slopes. */
export function leastPairwiseLoss(x, y) {
  const rows = subsets(y.length, 2).map(([i, j]) => [x[i][0] - x[j][0], x[i][1] - x[j][1], y[i] - y[j]]);
  const losses = subsets(rows.length, 2).flatMap(([r, s]) => {
    const [[a, b, u], [c, d, v]] = [rows[r], rows[s]];
    const det = a * d - b * c;
    return Math.abs(det) < 1e-9 ? [] : pairwiseLoss(x, y, [(u * d - b * v) / det, (a * v - u * c) / det]);
  });
  return Math.min(...losses);
}

function quantile(values, q) {
  const ordered = [...values].sort((a, b) => a - b);
  const at = (ordered.length - 1) * q;
  return ordered[Math.floor(at)] + (at % 1) * (ordered[Math.ceil(at)] - ordered[Math.floor(at)]);
}

export function tau(e, p) {
  const n = e.length;
  const distances = subsets(n, 2)
    .map(([i, j]) => Math.abs(e[i] - e[j]))
    .sort((a, b) => a - b)
    .slice(p);
  const t = quantile(distances, n > 5 * p ? 0.8 : 0.95) / Math.sqrt(n);
  const h = distances.filter((d) => d <= t).length / ((n * (n - 1)) / 2);
  const g = e.filter((v) => Math.abs(v) < 2 * 1.4826 * quantile(e.map(Math.abs), 0.5)).length / n;
  return (
    Math.sqrt(n / (n - p - 1)) * ((2 * t) / (h * Math.sqrt((12 * (n - 1)) / n))) * (1 + ((p + 1) * (1 - g)) / (n * g))
  );
}

/** Equation 5.2.3 and Theorem 5.1 with full matrices; the intercept comes first. */
export function gee(x, y, labels, correlationAt) {
  const time = labels.map((label, i) => labels.slice(0, i).filter((other) => other === label).length);
  const within = (entry) => new Matrix(labels.map((a, i) => labels.map((b, j) => (a === b ? entry(i, j) : 0))));
  const design = new Matrix(x.map((row) => [1, ...row]));
  const weighted = solve(
    within((i, j) => correlationAt(Math.abs(time[i] - time[j]))),
    design,
  ).transpose();
  const map = solve(weighted.mmul(design), weighted);
  const beta = map.mmul(Matrix.columnVector(y));
  const e = Matrix.columnVector(y).sub(design.mmul(beta)).to1DArray();
  const covariance = map.mmul(within((i, j) => e[i] * e[j])).mmul(map.transpose());
  return { beta: beta.to1DArray(), errors: covariance.diag().map(Math.sqrt) };
}
