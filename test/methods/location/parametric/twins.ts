// The thesis's equations as they stand, slowly, with the derivatives taken numerically.
import { inverse, Matrix } from "ml-matrix";

export const total = (values) => values.reduce((a, b) => a + b, 0);
export const upTo = (count) => Array.from({ length: count }, (_, i) => i);

/** The step shrinks near 1, which a correlation must not pass. */
function slope(f, at) {
  const step = Math.min(1e-6, Math.abs(1 - at) / 1000);
  return (f(at + step) - f(at - step)) / (2 * step);
}

/** Equation 3.2, for one count. */
export const countHeight = (y, mu, c) =>
  total(upTo(y).map((l) => Math.log(1 + c * l))) + y * Math.log(mu / (1 + c * mu)) - Math.log(1 + c * mu) / c;

/** The logarithm of equation 4.2. */
export const litterHeight = ([y, n], pi, theta) =>
  total(upTo(y).map((r) => Math.log(((pi * (1 - theta) + r * theta) * (n - r)) / (r + 1)))) +
  total(upTo(n - y).map((r) => Math.log((1 - pi) * (1 - theta) + r * theta))) -
  total(upTo(n).map((r) => Math.log(1 - theta + r * theta)));

/** The logarithm of equation 5.1. */
export const lifetimeHeight = (y, scale, shape) =>
  Math.log(shape / scale) + (shape - 1) * Math.log(y / scale) - (y / scale) ** shape;

/** The highest value of a function: a scan, then ever finer scans about the best point. */
export function highest(f, lower, upper, cells = 6) {
  let [from, to, best] = [lower, upper, -Infinity];
  for (let count = cells; to - from > 1e-6 * (upper - lower); count = 6) {
    const step = (to - from) / count;
    const heights = upTo(count + 1).map((i) => f(from + i * step));
    best = Math.max(...heights);
    const at = from + heights.indexOf(best) * step;
    [from, to] = [Math.max(lower, at - step), Math.min(upper, at + step)];
  }
  return best;
}

/** Twice the gap between the separate and the joint maxima. `nuisance` gives a group's range at a tested value. */
export function likelihoodRatio(groups, height, tested, nuisance) {
  const profile = (group, a) => highest((b) => total(group.map((y) => height(y, a, b))), ...nuisance(group, a));
  const separate = total(groups.map((group) => highest((a) => profile(group, a), ...tested)));
  return 2 * (separate - highest((a) => total(groups.map((group) => profile(group, a))), ...tested, 40));
}

/** S² / (D − AB⁻¹A′) of sections 4.2.2 and 5.2.2. `outcomes` lists what an observation might have been, with weights. */
export function cAlpha(groups, height, common, nuisances, outcomes) {
  const scoresOf = (y, g) => {
    const [a, b] = [slope((t) => height(y, t, nuisances[g]), common), slope((t) => height(y, common, t), nuisances[g])];
    return Matrix.columnVector(g === 0 ? [a, a, b, 0] : [0, a, 0, b]);
  };
  const [score, information] = [Matrix.zeros(4, 1), Matrix.zeros(4, 4)];
  groups.forEach((group, g) => {
    for (const y of group) {
      score.add(scoresOf(y, g));
      for (const [other, width] of outcomes(y, g)) {
        const s = scoresOf(other, g);
        information.add(s.mmul(s.transpose()).mul(width * Math.exp(height(other, common, nuisances[g]))));
      }
    }
  });
  const a = information.subMatrix(0, 0, 1, 3);
  const regression = a.mmul(inverse(information.subMatrix(1, 3, 1, 3)));
  const adjusted = score.get(0, 0) - regression.dot(score.subMatrix(1, 3, 0, 0));
  return adjusted ** 2 / (information.get(0, 0) - regression.dot(a));
}

/** The Cordeiro-Klein bias of section 3.2.2 for one sample, from the series for I and a numerical K and J. */
export function dispersionBias(n, mu, c) {
  const information = (c) => {
    let [term, series] = [(c * c * mu) / (1 + c * mu), 0];
    for (let k = 1; k < 2000; k++) {
      term *= (k * c * c * mu) / (1 + c * mu) / (1 + c * k);
      series += term / (k + 1);
    }
    return (n * series) / c ** 4;
  };
  const h = c / 200;
  const third = (y) => total([-1, 2, 0, -2, 1].map((w, i) => w * countHeight(y, mu, c + (i - 2) * h))) / (2 * h ** 3);
  const chance = (y) => Math.exp(countHeight(y, mu, c) - total(upTo(y).map((l) => Math.log(l + 1))));
  const j = n * total(upTo(250).map((y) => chance(y) * third(y)));
  return (-mu / (2 * (1 + c * mu)) + (-slope(information, c) - j / 2) / information(c)) / information(c);
}
