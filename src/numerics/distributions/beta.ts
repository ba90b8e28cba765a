import jStat from "jstat";
import { demandPositive } from "../parameters.js";
import { distribution } from "./distribution.js";
import { betaKernel, incompleteBeta } from "./incomplete.js";
import { invertPositive } from "./invert.js";

/** The beta distribution, with mean a / (a + b). */
export const beta = /* @__PURE__ */ distribution<[a: number, b: number]>({
  check(a, b) {
    demandPositive("a", a);
    demandPositive("b", b);
  },
  density(x, a, b) {
    if (x === 0) return b * 0 ** (a - 1);
    if (x === 1) return a * 0 ** (b - 1);
    return x < 0 || x > 1 ? 0 : betaKernel(x, 1 - x, a, b) / (x * (1 - x));
  },
  tail: (x, upper, a, b) => incompleteBeta(x, 1 - x, a, b, upper),
  inverse: (p, upper, a, b) => 1 / (1 + 1 / oddsQuantile(p, upper, a, b)),
});

// The odds X / (1 - X) of a beta variable keep their digits at both ends. F and t² are multiples of them.

export function oddsTail(odds: number, upper: boolean, a: number, b: number): number {
  return incompleteBeta(1 / (1 + 1 / odds), 1 / (1 + odds), a, b, upper);
}

/** The odds times their density. */
export function oddsKernel(odds: number, a: number, b: number): number {
  return betaKernel(1 / (1 + 1 / odds), 1 / (1 + odds), a, b);
}

export function oddsQuantile(p: number, upper: boolean, a: number, b: number): number {
  const tail = (odds: number, side: boolean): number => oddsTail(odds, side, a, b);
  return invertPositive(p, upper, tail, (odds) => oddsKernel(odds, a, b), roughOdds(p, upper, a, b));
}

export function roughOdds(p: number, upper: boolean, a: number, b: number): number {
  if (upper) return 1 / roughOdds(p, false, b, a);
  const x = jStat.ibetainv(p, a, b);
  return x / (1 - x);
}
