// The paper's equations, one at a time, on whole matrices.
import { EigenvalueDecomposition, inverse, Matrix, solve } from "ml-matrix";
import { fisherF, larsPath, sum } from "../../../../src/index.js";

const squares = (matrix) => matrix.norm() ** 2;

function fit({ x, y }, subset) {
  const [design, response] = [new Matrix(x).subMatrixColumn(subset), Matrix.columnVector(y)];
  const slopes = solve(design, response);
  return { design, slopes, n: y.length, rss: squares(Matrix.sub(response, design.mmul(slopes))) };
}

/** Equations 6, 15 and 16. */
function slopeStatistic(own, other, s) {
  const u = squares(other.design.mmul(Matrix.sub(own.slopes, other.slopes))) / other.n / (own.rss / own.n);
  const df = own.n - s;
  const [left, right] = [own, other].map(({ design }) => inverse(design.transpose().mmul(design)));
  const matrix = other.design
    .mmul(Matrix.add(left, right))
    .mmul(other.design.transpose())
    .mul(own.n / (other.n * df));
  const a = new EigenvalueDecomposition(matrix, { assumeSymmetric: true }).realEigenvalues.slice(-s);
  const [total, most] = [sum(a), Math.max(...a)];
  if (u <= total) return [u, 1];
  const c = total - sum(a.map((w) => w * w)) / most;
  const b = (total * u) / (most * df) + u - c;
  const delta = b * b - ((4 * u * (u - total)) / (df * most)) * c;
  const lambda = s === 1 ? (u - total) / (2 * u * (most + total / df)) : (b - Math.sqrt(delta)) / (((4 * u) / df) * c);
  return [
    u,
    Math.exp(-sum(a.map((w) => Math.log(1 - 2 * lambda * w))) / 2 - (df / 2) * Math.log(1 + (2 * lambda * u) / df)),
  ];
}

export function literalStatistics(first, second, subset) {
  const s = subset.length;
  const [a, b, both] = [first, second, { x: [...first.x, ...second.x], y: [...first.y, ...second.y] }].map((g) =>
    fit(g, subset),
  );
  const ratio = a.rss / a.n / (b.rss / b.n);
  const fV = ratio + 1 / ratio - 2;
  const root = (fV + 2 + Math.sqrt(fV * (fV + 4))) / 2;
  const qV =
    fisherF.sf((root * a.n * (b.n - s)) / (b.n * (a.n - s)), a.n - s, b.n - s) +
    fisherF.sf((root * b.n * (a.n - s)) / (a.n * (b.n - s)), b.n - s, a.n - s);
  const [[f1, q1], [f2, q2]] = [slopeStatistic(a, b, s), slopeStatistic(b, a, s)];
  const fisher = (((both.rss - a.rss - b.rss) / (a.rss + b.rss)) * (both.n - 2 * s)) / s;
  return { fV, f1, f2, qV, q1, q2, fisher, qFisher: fisherF.sf(fisher, s, both.n - 2 * s) };
}

/** Equations 8 to 12. */
export function literalCollection(first, second, maxSize) {
  const p = first.x[0].length;
  const w = [...first.x.map((row) => [...row, ...row]), ...second.x.map((row) => [...row, ...row.map((v) => -v)])];
  const subsets = first.x[0].map((_, j) => [j]);
  for (const active of larsPath(w, [...first.y, ...second.y]).activeSets) {
    const either = [...new Set(active.map((j) => j % p))].sort((i, j) => i - j);
    if (either.length > maxSize) break;
    subsets.push(
      either,
      active.flatMap((j) => (j < p ? [] : j - p)),
    );
  }
  return [...new Map(subsets.map((subset) => [String(subset), subset])).values()].filter(({ length }) => length > 0);
}

/** Equations 22 and 23, and the same for Fisher's statistic. */
export function literalScores(first, second, collection) {
  const p = first.x[0].length;
  const rows = collection.map((subset) => {
    const count = subset.reduce((product, _, k) => (product * (p - k)) / (k + 1), 1);
    const { qV, q1, q2, qFisher } = literalStatistics(first, second, subset);
    return [qV, Math.min(q1, q2), qFisher].map((q) => Math.log(q * count));
  });
  return [0, 1, 2].map((part) => Math.min(...rows.map((row) => row[part])));
}
