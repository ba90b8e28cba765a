// Slow versions that know nothing of blocks: the EM algorithm row by row, and the likelihood from its definition.
import { determinant, inverse, Matrix } from "ml-matrix";
import { Random } from "../../../src/index.js";
import { indices, meanOf, minus, total } from "../mean-vectors/literal.js";

export const seenIn = (row) => indices(row.length).filter((j) => row[j] !== null);
export const pick = (values, places) => places.map((j) => values[j]);
export const logDeterminant = (matrix) => Math.log(determinant(matrix));
export const distance = (v, matrix) => Matrix.rowVector(v).mmul(inverse(matrix)).mmul(Matrix.columnVector(v)).get(0, 0);

/** Correlated groups with unequal means, of which `sizes[g][i]` rows have their first `dimensions[i]` values. */
export function drawMonotone(seed, dimensions, sizes) {
  const random = new Random(seed);
  const draw = (length, g) => {
    const shared = random.normal();
    return indices(dimensions[0]).map((j) => (j < length ? (1 + j / 2) * (shared + random.normal(0.3 * g)) : null));
  };
  return sizes.map((counts, g) =>
    random.shuffle(dimensions.flatMap((length, i) => indices(counts[i]).map(() => draw(length, g)))),
  );
}

/** Maximum likelihood for any pattern, with a mean for each group, or with the mean held at `fixed`. */
export function literalEm(groups, fixed) {
  const p = groups[0][0].length;
  let [means, covariance] = [groups.map(() => fixed ?? Array(p).fill(0)), Matrix.eye(p)];
  for (let change = Infinity; change > 1e-11;) {
    const sums = Matrix.zeros(p, p);
    const slopes = new Map();
    const next = groups.map((rows, g) => {
      const filled = rows.map((row) => {
        const seen = seenIn(row);
        const key = seen.join();
        if (!slopes.has(key)) {
          const across = covariance.selection(indices(p), seen);
          const slope = across.mmul(inverse(covariance.selection(seen, seen)));
          slopes.set(key, [slope, Matrix.sub(covariance, slope.mmul(across.transpose()))]);
        }
        const [slope, conditional] = slopes.get(key);
        sums.add(conditional);
        const gap = Matrix.columnVector(minus(pick(row, seen), pick(means[g], seen)));
        return slope.mmul(gap).addColumnVector(means[g]).to1DArray();
      });
      const mean = fixed ?? meanOf(filled);
      const centred = new Matrix(filled).subRowVector(mean);
      sums.add(centred.transpose().mmul(centred));
      return mean;
    });
    // Rounding makes the sums slightly asymmetric, and the steps would magnify that.
    sums.add(sums.transpose()).div(2 * groups.flat().length);
    change = Matrix.sub(sums, covariance).norm() + Matrix.sub(new Matrix(next), new Matrix(means)).norm();
    [means, covariance] = [next, sums];
  }
  return { means, covariance };
}

/** −2 log likelihood, without its constant. */
export function deviance(groups, { means, covariance }) {
  const ofRow = (row, mean) => {
    const seen = seenIn(row);
    const part = covariance.selection(seen, seen);
    return logDeterminant(part) + distance(minus(pick(row, seen), pick(mean, seen)), part);
  };
  return total(groups.flatMap((rows, g) => rows.map((row) => ofRow(row, means[g]))));
}

/** Yagi's Theorem 2.3; and with `corrected`, the term R of section 3.1.3. */
export function literalMeanCovariance(covariance, dimensions, counts, corrected) {
  const all = indices(dimensions[0]);
  const out = Matrix.div(covariance, counts[0]);
  dimensions.forEach((length, i) => {
    if (i === 0 || counts[i] === 0) return;
    const [before, after] = [total(counts.slice(0, i)), total(counts.slice(0, i + 1))];
    const across = covariance.selection(all, indices(length));
    const explained = across
      .mmul(inverse(covariance.selection(indices(length), indices(length))))
      .mmul(across.transpose());
    out.sub(Matrix.mul(explained, counts[i] / (before * after)));
    if (corrected)
      out.add(Matrix.sub(covariance, explained).mul((counts[i] * length) / (before * after * (before - length - 2))));
  });
  return out;
}
