// The thesis's definitions with every matrix built and every sum written out.
import { Matrix, pseudoInverse } from "ml-matrix";
import { indices, inner, meanOf, minus, total } from "../../mean-vectors/literal.js";

const identity = (size) => Matrix.eye(size);
export const averaging = (size) => Matrix.ones(size, size).div(size);
export const centring = (size) => Matrix.eye(size).sub(averaging(size));
export const projector = (h) =>
  h
    .transpose()
    .mmul(pseudoInverse(h.mmul(h.transpose()), 1e-10))
    .mmul(h);

export function designMatrix(name, a, d) {
  const [between, within] = {
    group: [centring, averaging],
    time: [averaging, centring],
    interaction: [centring, centring],
    identical: [centring, identity],
    flat: [identity, centring],
  }[name];
  return between(a).kroneckerProduct(within(d));
}

export function directSum(blocks) {
  const size = total(blocks.map((block) => block.rows));
  const out = Matrix.zeros(size, size);
  blocks.reduce((at, block) => (out.setSubMatrix(block, at, at), at + block.rows), 0);
  return out;
}

export function covarianceOf(rows) {
  const residuals = new Matrix(rows).center("column");
  return residuals
    .transpose()
    .mmul(residuals)
    .div(rows.length - 1);
}

/** Every order of the rows; a row that is listed twice makes no new orders. */
function orders(rows) {
  if (rows.length === 0) return [[]];
  return [...new Set(rows)].flatMap((row) =>
    orders(rows.filter((_, i) => i !== rows.indexOf(row))).map((rest) => [row, ...rest]),
  );
}

/** C₁ and C₂ of section 3.2 and C₅ of Article 1: means over every order of every group's rows. */
export function literalTraces(groups, t) {
  const n = total(groups.map((rows) => rows.length));
  // T is a projector, so ZᵀTZ′ is the inner product of TZ and TZ′, and TZ is the sum of each group's share.
  const shares = groups.map((rows, g) =>
    orders(rows).map((order) =>
      [0, 2, 4].map((k) => {
        const z = groups.flatMap(([row], h) => (h === g ? minus(order[k], order[k + 1]) : row.map(() => 0)));
        return t
          .mmul(Matrix.columnVector(z))
          .mul(Math.sqrt(n / rows.length / 2))
          .to1DArray();
      }),
    ),
  );
  const sums = [0, 0, 0];
  let count = 0;
  function visit(g, [z1, z2, z3]) {
    if (g < groups.length) {
      for (const share of shares[g])
        visit(
          g + 1,
          [z1, z2, z3].map((z, k) => z.map((value, j) => value + share[k][j])),
        );
      return;
    }
    sums[0] += inner(z1, z1);
    sums[1] += inner(z1, z2) ** 2;
    sums[2] += inner(z1, z2) * inner(z2, z3) * inner(z3, z1);
    count++;
  }
  visit(
    0,
    [0, 1, 2].map(() => new Array(t.rows).fill(0)),
  );
  return sums.map((value) => value / count);
}

export const triangle = (d, from) => indices(d).flatMap((j) => indices(d - j - from).map((k) => [j, j + from + k]));

/** The estimate f(vech S), and rows whose covariance is that of its limit, with f's Jacobian found numerically. */
export function literalInfluence(rows, f) {
  const entries = triangle(rows[0].length, 0);
  const covariance = covarianceOf(rows);
  const v = entries.map(([j, k]) => covariance.get(j, k));
  const apply = (values) => f((j, k) => values[entries.findIndex(([a, b]) => a === j && b === k)]);
  const moved = (e, step) => apply(v.map((value, at) => value + step * (at === e)));
  const jacobian = new Matrix(v.map((_, e) => minus(moved(e, 1e-5), moved(e, -1e-5)))).div(2e-5);
  const products = rows.map((row) => minus(row, meanOf(rows))).map((row) => entries.map(([j, k]) => row[j] * row[k]));
  return { estimate: apply(v), rows: new Matrix(products).center("column").mmul(jacobian).to2DArray() };
}

/** N·eᵀEe of section 3.4. */
export function literalForm(kind, influences, c, zeta = 0) {
  const n = total(influences.map(({ rows }) => rows.length));
  const gamma = directSum(influences.map(({ rows }) => covarianceOf(rows).mul(n / rows.length)));
  const e = c.mmul(Matrix.columnVector(influences.flatMap(({ estimate }) => estimate))).sub(zeta);
  const middle = c.mmul(kind === "mats" ? Matrix.diag(gamma.diag()) : gamma).mmul(c.transpose());
  const weight = kind === "ats" ? Matrix.eye(c.rows).div(middle.trace()) : pseudoInverse(middle, 1e-10);
  return n * e.transpose().mmul(weight).mmul(e).get(0, 0);
}
