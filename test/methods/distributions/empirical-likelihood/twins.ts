// Section 2.1 as it is printed, and searches that try directions one at a time.
import { total } from "../../mean-vectors/literal.js";

export const project = (rows, u) => rows.map((row) => total(row.map((value, j) => value * u[j])));

export function literalStatistic(x, y, windows, ties = "index") {
  const part = (own, other, [narrowest, widest]) => {
    const sorted = own.toSorted((a, b) => a - b);
    const upTo = (values, t) => values.filter((value) => value <= t).length;
    const rank = (i) => {
      const at = Math.min(Math.max(i, 0), own.length - 1);
      return (ties === "index" ? at + 1 : upTo(own, sorted[at])) + upTo(other, sorted[at]);
    };
    const sums = [];
    for (let r = narrowest; r <= widest; r++) {
      const share = (i) => Math.max(1, rank(i + r) - rank(i - r)) / (x.length + y.length);
      sums.push(total(sorted.map((_, i) => Math.log((2 * r) / (own.length * share(i))))));
    }
    return Math.min(...sums);
  };
  return part(x, y, windows[0]) + part(y, x, windows[1]);
}

export function literalSmooth(larger, smaller) {
  const share = (t) => larger.filter((value) => value <= t).length / larger.length;
  const means = [1, 2, 3, 4].map((k) => total(smaller.map((t) => Math.cos(Math.PI * k * share(t)))) / smaller.length);
  return Math.sqrt(2 / (1 / larger.length + 1 / smaller.length)) * Math.max(...means.map(Math.abs));
}

/** One direction in each cell of the plane. */
export function planeDirections(rows) {
  const slopes = rows.flatMap((a) => rows.map((b) => (a[0] - b[0]) / (b[1] - a[1])));
  return between(slopes).map((t) => [1, t]);
}

/** One direction (1, s, t) in each cell cut out by the lines on which a row of x ties with a row of y. */
export function spaceDirections(x, y) {
  const lines = x.flatMap((a) => y.map((b) => a.map((value, j) => value - b[j])));
  const meetings = lines.flatMap((a) => lines.map((b) => (b[0] * a[2] - a[0] * b[2]) / (a[1] * b[2] - b[1] * a[2])));
  return between(meetings).flatMap((s) => between(lines.map((a) => -(a[0] + s * a[1]) / a[2])).map((t) => [1, s, t]));
}

function between(values) {
  const sorted = values.filter(Number.isFinite).sort((a, b) => a - b);
  const cuts = sorted.filter((cut, k) => k === 0 || cut - sorted[k - 1] > 1e-10);
  if (cuts.length === 0) return [0];
  return [cuts[0] - 1, ...cuts.map((cut, k) => (cut + (cuts[k + 1] ?? cut + 2)) / 2)];
}
