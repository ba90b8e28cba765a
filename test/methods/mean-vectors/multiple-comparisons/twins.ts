// Equations 3 to 9 of Ahmad (2019), on raw inner products and sums over distinct rows.
import { inner, overQuadruples, pooledCovariance, total } from "../literal.js";

const meanProduct = (x, y) =>
  total(x.flatMap((a) => y.map((b) => (a === b ? 0 : inner(a, b))))) / (x.length * (y.length - (x === y)));
const noise = (x) => (total(x.map((a) => inner(a, a))) / x.length - meanProduct(x, x)) / x.length;

export const ownVariance = (x) => overQuadruples(x, (u, v) => inner(u, v) ** 2 / 4) / x.length ** 2;

export function literalPair(x, y) {
  const estimate = meanProduct(x, x) + meanProduct(y, y) - 2 * meanProduct(x, y);
  const ownSquare = (rows) => overQuadruples(rows, (u, v) => (inner(u, u) * inner(v, v)) / 4) / rows.length ** 2;
  const squaredNoise = ownSquare(x) + ownSquare(y) + 2 * noise(x) * noise(y);
  const cross =
    pooledCovariance([x])
      .s.mmul(pooledCovariance([y]).s)
      .trace() /
    (x.length * y.length);
  const df = squaredNoise / (ownVariance(x) + ownVariance(y) + 2 * cross);
  return { estimate, statistic: 1 + estimate / (noise(x) + noise(y)), df, squaredNoise };
}
