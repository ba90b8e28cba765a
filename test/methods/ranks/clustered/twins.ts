// Slow, literal versions of the formulas of Roy, Harrar and Konietschke (2019) and of the tests that they compare.
import { count, total } from "../sequential/twins.js";

const average = (values) => total(values) / values.length;

/** Equations 4 to 6, 14 (with the group's size on top) and 21. */
export function literalEffect(x, y, weighting, variance) {
  const cdf = (group, value) =>
    weighting === "weighted"
      ? average(group.flat().map((other) => count(value, other)))
      : average(group.map((cluster) => average(cluster.map((other) => count(value, other)))));
  const part = (group, other) => {
    const placed = group.map((cluster) => cluster.map((value) => cdf(other, value)));
    const [n, m] = [group.length, group.flat().length];
    const centre = weighting === "weighted" ? average(placed.flat()) : average(placed.map(average));
    if (weighting === "unweighted" || variance === "cluster-means") {
      return { centre, share: total(placed.map((z) => (average(z) - centre) ** 2)) / (n - 1) / n };
    }
    const k = total(placed.map((z) => z.length ** 2 / (m - 2 * z.length))) / m;
    const squares = total(placed.map((z) => (m / (m - 2 * z.length)) * (total(z) - z.length * centre) ** 2));
    return { centre, share: squares / ((1 + k) * m) / m };
  };
  return { estimate: part(y, x).centre, shares: [part(x, y).share, part(y, x).share] };
}

/** Section 5.1: the sum of products over all pairs of cells that share exactly one cluster. */
export function literalLarocque(x, y, correlation, isCentred) {
  const cells = x.flatMap((a, k) =>
    y.map((b, l) => ({
      k,
      l,
      pairs: a.length * b.length,
      signs: total(a.flatMap((u) => b.map((v) => Math.sign(v - u)))),
      weight: 1 / ((1 + (a.length - 1) * correlation) * (1 + (b.length - 1) * correlation)),
    })),
  );
  const scale = total(cells.map(({ weight, pairs }) => weight * pairs));
  const meanSign = total(cells.map(({ weight, signs }) => weight * signs)) / scale;
  const entry = ({ weight, signs, pairs }) => (weight * (signs - (isCentred ? pairs * meanSign : 0))) / scale;
  const products = cells.flatMap((a) => cells.map((b) => ((a.k === b.k) !== (a.l === b.l) ? entry(a) * entry(b) : 0)));
  return { meanSign, variance: total(products) };
}

/** The rank sum of y under every relabelling that keeps the sizes of its clusters. */
export function relabelledRankSums(x, y) {
  const clusters = [...x, ...y];
  const rankSum = (values) => total(values.map((v) => 0.5 + total(clusters.flat().map((other) => count(v, other)))));
  const sums = clusters.map(rankSum);
  const sizesOf = (group) => String(group.map(({ length }) => length).sort());
  return Array.from({ length: 2 ** clusters.length }, (_, mask) => (_item, i) => (mask >> i) & 1)
    .filter((isChosen) => sizesOf(clusters.filter(isChosen)) === sizesOf(y))
    .map((isChosen) => total(sums.filter(isChosen)));
}

/** Datta and Satten's definition: the rank sum of one value from each cluster, averaged over all choices. */
export function averagedRankSum(x, y) {
  const choices = [...x, ...y].reduce((all, cluster) => all.flatMap((c) => cluster.map((v) => [...c, v])), [[]]);
  const rankSum = (chosen) => total(chosen.slice(x.length).map((v) => 0.5 + total(chosen.map((u) => count(v, u)))));
  return average(choices.map(rankSum)) / (x.length + y.length + 1);
}
