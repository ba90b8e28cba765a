import { demandNonNegative } from "../parameters.js";
import { distribution } from "./distribution.js";
import { gammaKernel, incompleteGamma } from "./incomplete.js";
import { invertCount } from "./invert.js";

/** The Poisson distribution. `sf(k, mean)` is P(X > k), so P(X ≥ k) is `sf(k - 1, mean)`. */
export const poisson = /* @__PURE__ */ distribution<[mean: number]>({
  check: (mean) => demandNonNegative("mean", mean),
  density(k, mean) {
    if (!Number.isInteger(k) || k < 0) return 0;
    return k === 0 ? Math.exp(-mean) : gammaKernel(mean, k) / k;
  },
  tail,
  inverse: (p, upper, mean) => invertCount(p, upper, (k, side) => tail(k, side, mean), mean > 0 ? Infinity : 0),
});

function tail(x: number, upper: boolean, mean: number): number {
  return x < 0 ? Number(upper) : incompleteGamma(mean, Math.floor(x) + 1, !upper);
}
