import { EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { indices, total } from "../literal.js";

const eigen = (matrix) => new EigenvalueDecomposition(matrix, { assumeSymmetric: true });

function matrixFunction(matrix, f) {
  const { realEigenvalues, eigenvectorMatrix: vectors } = eigen(matrix);
  return vectors.mmul(Matrix.diag(realEigenvalues.map(f))).mmul(vectors.transpose());
}

/** Section 1 of Li, Aue and Paul (2020): the residual covariance matrix and the eigenvalues of M(f). */
export function literalModel(response, design, contrast) {
  const [y, x, c] = [response, design, contrast].map((rows) => new Matrix(rows));
  const df = x.rows - x.columns;
  const unscaled = inverse(x.transpose().mmul(x));
  const residuals = y.clone().sub(x.mmul(unscaled).mmul(x.transpose()).mmul(y));
  const s = residuals.transpose().mmul(residuals).div(df);
  const root = matrixFunction(c.mmul(unscaled).mmul(c.transpose()), (value) => value ** -0.5);
  const effects = root.mmul(c).mmul(unscaled).mmul(x.transpose()).mmul(y);
  const roots = (f) =>
    eigen(effects.mmul(matrixFunction(s, f)).mmul(effects.transpose()).div(df)).realEigenvalues.reverse();
  return { s, df, roots, values: eigen(s).realEigenvalues };
}

/** Theorem 2.2, as printed. */
export function literalStatistic(criterion, roots, omega, delta, df) {
  const [power, term] = {
    "likelihood-ratio": [1, Math.log1p],
    "lawley-hotelling": [0, (r) => r],
    pillai: [2, (r) => r / (1 + r)],
  }[criterion];
  return (
    Math.sqrt(df / (roots.length * delta)) *
    (1 + omega) ** power *
    (total(roots.map(term)) - roots.length * term(omega))
  );
}

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (u, [c, d]) => times(u, [c / (c * c + d * d), -d / (c * c + d * d)]);
const less = ([a, b], [c, d]) => [a - c, b - d];

/** The contour integrals of Theorem 2.1 for f(x) = exp(−rate·x), by the trapezoid rule on two circles. */
export function contourMoments(values, df, rates) {
  const points = 160;
  const middle = Math.max(...values) / 2;
  const circle = (radius, rate) =>
    indices(points).map((k) => {
      const offset = [Math.cos, Math.sin].map((trig) => radius * trig((2 * Math.PI * k) / points));
      const z = [middle + offset[0], offset[1]];
      const shares = values.map((value) => over([value, 0], less([value, 0], z)));
      const theta = over([1, 0], [1 - total(shares.map(([re]) => re)) / df, -total(shares.map(([, im]) => im)) / df]);
      const f = [Math.cos(rate * z[1]), -Math.sin(rate * z[1])].map((part) => part * Math.exp(-rate * z[0]));
      return { z, theta, weight: times(f, over(offset, [points, 0])) };
    });
  const [inner, outer] = rates.map((rate, i) => circle(middle * (1.3 + 0.4 * i), rate));
  const kernel = (a, b) =>
    times(times(a.theta, b.theta), less(over(less(times(a.z, a.theta), times(b.z, b.theta)), less(a.z, b.z)), [1, 0]));
  return {
    omega: -total(inner.map(({ theta, weight }) => times(weight, less(theta, [1, 0]))[0])),
    delta: 2 * total(inner.flatMap((a) => outer.map((b) => times(times(a.weight, b.weight), kernel(a, b))[0]))),
  };
}
