import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { indices, inner, literalRidge, meanOf, minus, pooledCovariance, total } from "../literal.js";

export function shiftOf(groups) {
  const difference = groups.map(meanOf).reduce(minus);
  return Matrix.columnVector(difference).div(Math.sqrt(total(groups.map((rows) => 1 / rows.length))));
}

const form = (matrix, d) => d.transpose().mmul(matrix).mmul(d).get(0, 0);

/** Algorithms 2.1 and 4.1, with equations 1, 25 and 26. */
export function literalAdaptable(groups, { priors, priorCovariance, lambdaRange: [low, high], gridSize }) {
  const { s, df } = pooledCovariance(groups);
  const p = s.rows;
  const grid = indices(gridSize).map((i) => literalRidge(s, df, low * (high / low) ** (i / (gridSize - 1))));
  const gains = priorCovariance
    ? [(ridge) => ridge.resolvent.mmul(new Matrix(priorCovariance)).trace()]
    : priors.map((prior) => (ridge) => inner(prior, ridge.gains));
  const chosen = gains.map((gain) =>
    grid.reduce((a, b) => (gain(b) / b.theta2 ** 0.5 > gain(a) / a.theta2 ** 0.5 ? b : a)),
  );
  const rht = chosen.map(({ resolvent }) => form(resolvent, shiftOf(groups)));
  const statistics = chosen.map(
    ({ theta1, theta2 }, i) =>
      (p ** 0.5 * (Math.cbrt(rht[i] / p) - Math.cbrt(theta1))) /
      (((Math.SQRT2 / 3) * theta2 ** 0.5) / theta1 ** (2 / 3)),
  );
  const kernel = (a, b) =>
    ((1 + a.gamma * a.theta1) * (1 + b.gamma * b.theta1) * (b.lambda * b.theta1 - a.lambda * a.theta1)) /
    ((b.lambda - a.lambda) * Math.sqrt(a.theta2 * b.theta2));
  const correlation = chosen.map((a) => chosen.map((b) => (a === b ? 1 : kernel(a, b))));
  return { lambdas: chosen.map(({ lambda }) => lambda), rht, statistics, correlation };
}

export function literalHotelling(groups) {
  return form(inverse(pooledCovariance(groups).s), shiftOf(groups));
}

export function literalSrivastavaDu(groups) {
  const { s, df } = pooledCovariance(groups);
  const p = s.rows;
  const scale = Matrix.diag(s.diag().map((variance) => variance ** -0.5));
  const squares = scale.mmul(s).mmul(scale).norm() ** 2;
  const excess = form(scale.mmul(scale), shiftOf(groups)) - (df * p) / (df - 2);
  return excess / Math.sqrt(2 * (squares - (p * p) / df) * (1 + squares / p ** 1.5));
}

/** Chen and Qin's sums over pairs of rows, with each leave-out mean worked out afresh. */
export function literalChenQin(x, y) {
  const without = (rows, ...left) => meanOf(rows.filter((_, i) => !left.includes(i)));
  const average = (values) => total(values) / values.length;
  const within = (rows, term) =>
    average(rows.flatMap((a, j) => rows.flatMap((b, k) => (j === k ? [] : term(a, b, j, k)))));
  const between = (term) => average(x.flatMap((a, j) => y.map((b, k) => term(a, b, j, k))));
  const own = (rows) =>
    (2 *
      within(rows, (a, b, j, k) => inner(a, minus(b, without(rows, j, k))) * inner(b, minus(a, without(rows, j, k))))) /
    (rows.length * (rows.length - 1));
  const cross = between((a, b, j, k) => inner(a, minus(b, without(y, k))) * inner(b, minus(a, without(x, j))));
  return {
    distance: within(x, inner) + within(y, inner) - 2 * between(inner),
    variance: own(x) + own(y) + (4 * cross) / (x.length * y.length),
  };
}

/** The largest squared t statistic after a power of the adaptively thresholded covariance matrix. */
export function literalThresholded(groups, delta, power) {
  const residuals = groups.flatMap((rows) => rows.map((row) => minus(row, meanOf(rows))));
  const [n, p] = [residuals.length, residuals[0].length];
  const entry = (k, l) => {
    const products = residuals.map((row) => row[k] * row[l]);
    const value = total(products) / n;
    const spread = total(products.map((product) => (product - value) ** 2)) / n;
    return k !== l && Math.abs(value) < delta * Math.sqrt((spread * Math.log(p)) / n) ? 0 : value;
  };
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(
    indices(p).map((k) => indices(p).map((l) => entry(k, l))),
  );
  const least = Math.min(...realEigenvalues);
  const weights = Matrix.diag(realEigenvalues.map((value) => (value + (least > 0 ? 0 : 0.001 - least)) ** power));
  const transform = eigenvectorMatrix.mmul(weights).mmul(eigenvectorMatrix.transpose());
  const variances = new Matrix(residuals).mmul(transform).pow(2).mean("column");
  const squares = transform
    .mmul(shiftOf(groups))
    .to1DArray()
    .map((value, k) => value ** 2 / variances[k]);
  return { statistic: Math.max(...squares), lifted: least <= 0 };
}

/** The share of all splits of the pooled rows whose statistic is at least the observed one. */
export function literalPermutationP(x, y, statistic) {
  const pooled = [...x, ...y];
  const observed = statistic(x, y);
  const values = indices(2 ** pooled.length).flatMap((bits) => {
    const [first, second] = [1, 0].map((bit) => pooled.filter((_, i) => ((bits >> i) & 1) === bit));
    return first.length === x.length ? statistic(first, second) : [];
  });
  return values.filter((value) => value >= observed - 1e-9).length / values.length;
}
