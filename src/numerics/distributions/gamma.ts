import jStat from "jstat";
import { demandPositive } from "../parameters.js";
import { distribution } from "./distribution.js";
import { gammaKernel, incompleteGamma } from "./incomplete.js";
import { invertPositive } from "./invert.js";

/** The gamma distribution, with mean shape × scale. */
export const gamma = /* @__PURE__ */ distribution<[shape: number, scale?: number]>({
  check(shape, scale = 1) {
    demandPositive("shape", shape);
    demandPositive("scale", scale);
  },
  density(x, shape, scale = 1) {
    if (x === 0) return 0 ** (shape - 1) / scale;
    return x < 0 ? 0 : gammaKernel(x / scale, shape) / x;
  },
  tail: (x, upper, shape, scale = 1) => incompleteGamma(x / scale, shape, upper),
  inverse(p, upper, shape, scale = 1) {
    const tail = (x: number, side: boolean): number => incompleteGamma(x, shape, side);
    const start = shape < 1e6 ? jStat.gammapinv(upper ? 1 - p : p, shape) : shape;
    return scale * invertPositive(p, upper, tail, (x) => gammaKernel(x, shape), start);
  },
});
