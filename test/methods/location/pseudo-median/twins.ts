// Section 3 of Steland, Padmanabhan and Akram, written as it is defined.
import { average, differences, middle, rankAmong, scatter, total } from "../resamples.js";

const positivePart = (value, atZero = 0.5) => (value > 0 ? 1 : value === 0 ? atZero : 0);

export function pseudoMedian(x, y) {
  const all = differences(x, y);
  return middle(all.flatMap((a) => all.map((b) => a + b))) / 2;
}

export function rankShare(x, y, zeros) {
  const all = differences(x, y);
  const sizes = all.map(Math.abs);
  const rankSum = total(all.map((d) => rankAmong(sizes, Math.abs(d)) * positivePart(d, zeros === "half" ? 0.5 : 0)));
  return (2 * rankSum) / (all.length * (all.length + 1));
}

export const statistic = (x, y, zeros, centre = 0.5) =>
  Math.sqrt(x.length + y.length) * (rankShare(x, y, zeros) - centre);

export function eta(x, y) {
  const all = differences(x, y);
  const share = (a, b) => average(all.map((d) => positivePart(a - b + d)));
  const rows = x.map((a) => average(y.map((b) => share(a, b))));
  const columns = y.map((b) => average(x.map((a) => share(a, b))));
  return Math.sqrt(4 * (x.length + y.length) * (scatter(rows) / x.length ** 2 + scatter(columns) / y.length ** 2));
}
