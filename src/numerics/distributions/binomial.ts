import { demandCount, demandProbability } from "../parameters.js";
import { distribution } from "./distribution.js";
import { betaKernel, incompleteBeta } from "./incomplete.js";
import { invertCount } from "./invert.js";

/** The number of successes in n trials. `sf(k, n, chance)` is P(X > k), so P(X ≥ k) is `sf(k - 1, n, chance)`. */
export const binomial = /* @__PURE__ */ distribution<[n: number, chance: number]>({
  check(n, chance) {
    demandCount("n", n);
    demandProbability("chance", chance);
  },
  density(k, n, chance) {
    if (!Number.isInteger(k) || k < 0 || k > n) return 0;
    if (k === n) return chance ** n;
    if (k === 0) return Math.exp(n * Math.log1p(-chance));
    return (betaKernel(chance, 1 - chance, k, n - k) * n) / (k * (n - k));
  },
  tail,
  inverse: (p, upper, n, chance) => invertCount(p, upper, (k, side) => tail(k, side, n, chance), chance > 0 ? n : 0),
});

function tail(x: number, upper: boolean, n: number, chance: number): number {
  const k = Math.floor(x);
  if (k < 0 || k >= n) return Number(k < 0 === upper);
  return incompleteBeta(chance, 1 - chance, k + 1, n - k, !upper);
}
