// Slow, literal versions of the fast formulas.
import { Matrix, determinant, solve } from "ml-matrix";
import { normal } from "../../../src/index.js";

export const total = (values) => values.reduce((a, b) => a + b, 0);
export const average = (values) => total(values) / values.length;
export const upTo = (n) => Array.from({ length: n }, (_, i) => i);

export function subsets(items, k) {
  if (k === 0) return [[]];
  return items.flatMap((item, i) => subsets(items.slice(i + 1), k - 1).map((rest) => [item, ...rest]));
}

/** Algorithm 3 for the upper tail, with average ranks. With one aggregate and no ties it is Algorithm 2. */
export function adaptivePValue(observed, matrix, aggregates) {
  const all = matrix.flat().filter((value) => value !== null);
  const rank = (value) => all.filter((v) => v < value).length + (all.filter((v) => v === value).length + 1) / 2;
  const rows = matrix
    .map((row) => row.filter((value) => value !== null).map((v) => normal.quantile((rank(v) - 0.5) / all.length)))
    .filter((row) => row.length > 0);
  const best = (row) => Math.max(...aggregates.map((of) => rows.filter((r) => of(r) <= of(row) + 1e-12).length));
  return rows.filter((row) => best(row) > best(observed)).length / rows.length;
}

export function leaveOneOutLikelihood(values, h) {
  const others = (i) => values.filter((_, j) => j !== i);
  return total(values.map((x, i) => Math.log(average(others(i).map((y) => normal.pdf((x - y) / h) / h)))));
}

export function curvature(values, h) {
  const density = (x) => average(values.map((y) => normal.pdf((x - y) / h) / h));
  const grid = upTo(512).map((k) => -4 * h + (k * (1 + 8 * h)) / 511);
  const heights = grid.map(density);
  const mode = grid[heights.indexOf(Math.max(...heights))];
  const bend = average(values.map((y) => ((((mode - y) / h) ** 2 - 1) * normal.pdf((mode - y) / h)) / h ** 3));
  return Math.abs(bend) / density(mode) ** 3;
}

export function checkLoss(design, y, coefficients, tau) {
  const residuals = y.map((value, i) => value - total(design[i].map((v, j) => v * coefficients[j])));
  return total(residuals.map((r) => r * (tau - (r < 0))));
}

/** The least loss of the fits through every set of as many rows as there are columns; Infinity if there is none. */
export function leastCheckLoss(design, y, tau) {
  const losses = subsets(upTo(y.length), design[0].length).map((rows) => {
    const square = new Matrix(rows.map((i) => design[i]));
    if (Math.abs(determinant(square)) < 1e-9) return Infinity;
    return checkLoss(design, y, solve(square, Matrix.columnVector(rows.map((i) => y[i]))).to1DArray(), tau);
  });
  return Math.min(...losses);
}

/** The prediction at `point` of a regression tree on one variable. */
export function treePrediction(pairs, point) {
  const level = (part) => average(part.map(([, y]) => y));
  const error = (part) => total(part.map(([, y]) => (y - level(part)) ** 2));
  const xs = [...new Set(pairs.map(([x]) => x))].sort((a, b) => a - b);
  if (pairs.length <= 5 || xs.length === 1) return level(pairs);
  const side = (cut, isLeft) => pairs.filter(([x]) => x <= cut === isLeft);
  const cuts = xs.slice(1).map((x, k) => (x + xs[k]) / 2);
  const errors = cuts.map((cut) => error(side(cut, true)) + error(side(cut, false)));
  const cut = cuts[errors.indexOf(Math.min(...errors))];
  return treePrediction(side(cut, point <= cut), point);
}
