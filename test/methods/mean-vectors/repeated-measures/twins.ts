// Sections 2.1, 3.2, 4.4 and 4.5 of Chi et al. (2012), with the b × b matrices that the library never forms.
import { inverse, Matrix } from "ml-matrix";
import { inner, meanOf, total } from "../literal.js";

/** Traces are taken against (UᵀU)⁻¹, which is what making U orthonormal amounts to. */
export function literalModel(rows, { design, contrast, withinContrast, nullValue }) {
  const [y, x, c, u] = [rows, design, contrast, withinContrast].map((values) => new Matrix(values));
  const bread = inverse(x.transpose().mmul(x));
  const coefficients = bread.mmul(x.transpose()).mmul(y);
  const departure = c.mmul(coefficients).mmul(u).sub(new Matrix(nullValue));
  const residuals = Matrix.sub(y, x.mmul(coefficients)).mmul(u);
  const metric = inverse(u.transpose().mmul(u));
  const middle = inverse(c.mmul(bread).mmul(c.transpose()));
  const hypothesis = departure.transpose().mmul(middle).mmul(departure).mmul(metric).trace();
  const error = residuals.transpose().mmul(residuals).mmul(metric);
  const [a, b, nu, trace, square] = [c.rows, u.columns, y.rows - x.columns, error.trace(), error.mmul(error).trace()];
  const [t1, t2] = [trace / (b * nu), (square - trace ** 2 / nu) / (b * (nu - 1) * (nu + 2))];
  return {
    statistic: hypothesis / a / (trace / nu),
    dual: ((nu + 1) * trace ** 2 - 2 * square) / (nu * square - trace ** 2) / b,
    z: (Math.sqrt((b * t1 ** 2) / t2 / (2 * a * (1 + a / nu))) * (hypothesis - a * b * t1)) / (b * t1),
  };
}

export function literalAhmadWernerBrunner(rows) {
  const n = rows.length;
  const overPairs = (term) => total(rows.flatMap((u, i) => rows.slice(0, i).map((v) => term(u, v))));
  const ratio = overPairs((u, v) => inner(u, u) * inner(v, v)) / overPairs((u, v) => inner(u, v) ** 2);
  return [(n * inner(meanOf(rows), meanOf(rows))) / (total(rows.map((u) => inner(u, u))) / n), (n / (n - 1)) * ratio];
}
