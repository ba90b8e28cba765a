// The statistics of Boos and Brownie (1988), written as the paper defines them.
import { average, rankAmong, scatter, total } from "../resamples.js";

const spread = (values) => scatter(values) / (values.length - 1);
const squaredError = (values) => spread(values) / values.length;
const ratio = (top, bottom) => (bottom > 1e-10 ? top / bottom : Math.abs(top) < 1e-10 ? 0 : top * Infinity);
const between = (groups) => total(groups.map((g) => g.length * (average(g) - average(groups.flat())) ** 2));
const pooledVariance = (groups) => total(groups.map(scatter)) / (groups.flat().length - groups.length);

export const twoMeans = {
  welch: ([x, y]) => ratio(average(x) - average(y), Math.sqrt(squaredError(x) + squaredError(y))),
  pooled: ([x, y]) => ratio(average(x) - average(y), Math.sqrt(pooledVariance([x, y]) * (1 / x.length + 1 / y.length))),
  difference: ([x, y]) => average(x) - average(y),
};

export const oneWay = {
  pooled: (groups) => ratio(between(groups) / (groups.length - 1), pooledVariance(groups)),
  "brown-forsythe": (groups) =>
    ratio(between(groups), total(groups.map((g) => (1 - g.length / groups.flat().length) * spread(g)))),
};

export const contrastOf = (groups, contrast) =>
  ratio(
    total(groups.map((g, i) => contrast[i] * average(g))),
    Math.sqrt(total(groups.map((g, i) => contrast[i] ** 2 * squaredError(g)))),
  );

/** Section 6, for a table of cells with a rows and b columns. */
export function twoWay(cells, [a, b], effect, statistic) {
  const rows = Array.from({ length: a }, (_, i) => cells.slice(i * b, (i + 1) * b));
  const columns = Array.from({ length: b }, (_, j) => rows.map((row) => row[j]));
  const centre = (line) => average(line.map(average));
  const size = (line) => line.flat().length;
  const meanError = average(cells.map(squaredError));

  if (effect.length === 1) {
    const lines = effect[0] === 0 ? rows : columns;
    const width = lines[0].length;
    if (statistic === "unweighted") return ((width / (lines.length - 1)) * scatter(lines.map(centre))) / meanError;
    const errors = lines.map((line) => total(line.map(squaredError)) / width ** 2);
    const w = lines.map((line, i) =>
      statistic === "welch" ? 1 / errors[i] : width ** 2 / total(line.map((cell) => 1 / cell.length)),
    );
    const overall = total(lines.map((line, i) => w[i] * centre(line))) / total(w);
    const squares = total(lines.map((line, i) => w[i] * (centre(line) - overall) ** 2));
    return squares / total(w.map((weight, i) => (1 - weight / total(w)) * weight * errors[i]));
  }
  const overCells = (term) => total(rows.flatMap((row) => row.map((cell, j) => term(cell, row, columns[j]))));
  const gamma = (cell, row, column) => average(cell) - centre(row) - centre(column) + centre(cells);
  if (statistic === "unweighted") return overCells((...at) => gamma(...at) ** 2) / ((a - 1) * (b - 1)) / meanError;
  const bracket = (cell, row, column) =>
    (a - 2) * (b - 2) * cell.length + ((a - 2) * size(row)) / b + ((b - 2) * size(column)) / a + size(cells) / (a * b);
  return (
    overCells((...at) => at[0].length * gamma(...at) ** 2) /
    overCells((...at) => (squaredError(at[0]) / (a * b)) * bracket(...at))
  );
}

const placements = (own, other) => own.map((v) => rankAmong(other, v) - 0.5);

export const mannWhitney = {
  u: ([x, y]) => total(placements(y, x)) - (x.length * y.length) / 2,
  "fligner-policello"([x, y]) {
    const [p, q] = [placements(x, y), placements(y, x)];
    return mannWhitney.u([x, y]) / Math.sqrt(scatter(p) + scatter(q) + average(p) * average(q));
  },
};

export function medianQ(groups) {
  const all = groups.flat();
  const above = (group) => total(group.map((v) => (Math.sign(rankAmong(all, v) - (all.length + 1) / 2) + 1) / 2));
  return 4 * total(groups.map((group) => (above(group) - group.length / 2) ** 2 / group.length));
}
