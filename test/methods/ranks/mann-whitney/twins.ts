// Slow, literal versions of Fay and Malinovsky's (2018) formulas.

export const pairShare = (x, y) =>
  x.reduce((total, a) => total + y.reduce((wins, b) => wins + (a < b ? 1 : a === b ? 0.5 : 0), 0), 0) /
  (x.length * y.length);

/** Every way to label N places with n ones. */
function labellings(places, ones) {
  if (ones === 0 || ones === places) return [Array(places).fill(ones === 0 ? 0 : 1)];
  return [0, 1].flatMap((first) => labellings(places - 1, ones - first).map((rest) => [first, ...rest]));
}

const count = (labels, label) => labels.filter((other) => other === label).length;
const factorial = (k) => (k <= 1 ? 1 : k * factorial(k - 1));

/** Equations 16 to 18. */
function probability(w, phi) {
  const [m, n] = [count(w, 0), count(w, 1)];
  let hazards = factorial(m) * factorial(n) * phi ** m * (1 - phi) ** n;
  let lehmann = factorial(m) * factorial(n) * phi ** n * (1 - phi) ** m;
  w.forEach((_, k) => {
    hazards /= phi * count(w.slice(k), 0) + (1 - phi) * count(w.slice(k), 1);
    lehmann /= (1 - phi) * count(w.slice(0, k + 1), 0) + phi * count(w.slice(0, k + 1), 1);
  });
  return (hazards + lehmann) / 2;
}

/** Equation 15, by listing every arrangement. */
export function enumeratedPValues(x, y, phi) {
  const pooled = [...x, ...y].sort((a, b) => a - b);
  const observed = pairShare(x, y);
  const tails = { greater: 0, less: 0, absolute: 0 };
  for (const w of labellings(pooled.length, y.length)) {
    const estimate = pairShare(...[0, 1].map((label) => pooled.filter((_, k) => w[k] === label)));
    const chance = probability(w, phi);
    if (estimate >= observed) tails.greater += chance;
    if (estimate <= observed) tails.less += chance;
    if (Math.abs(estimate - phi) >= Math.abs(observed - phi) - 1e-12) tails.absolute += chance;
  }
  return tails;
}
