import type { Random } from "../../numerics/random.js";
import { splitGains } from "./contrasts.js";
import { requireAffordable, type Scan } from "./scan.js";

/** A normal variate costs about this many steps of arithmetic. */
export const STEPS_PER_VARIATE = 5;

/**
 * Draws the Gaussian process G of section 3.3 of Li and Xu at the triples of a scan, with no matrix to factorise.
 * Each draw overwrites the last. Refuses a number of draws that would take too long.
 */
export function limitPaths(scan: Scan, draws: number): (random: Random) => Float64Array {
  const variates = scan.kind === "single" ? scan.size : scan.boundaries.length ** 2 / 2;
  requireAffordable(scan.size + STEPS_PER_VARIATE * variates, draws);
  return scan.kind === "single" ? markovPaths(scan) : sheetPaths(scan);
}

/** Splits at b < c have correlation b(n − c)/(c(n − b)), which factorises, so G is an autoregression. */
function markovPaths({ boundaries, size }: Scan): (random: Random) => Float64Array {
  const n = boundaries[size + 1];
  const path = new Float64Array(size);
  const kept = path.map(
    (_, t) => (boundaries[t] * (n - boundaries[t + 1])) / (boundaries[t + 1] * (n - boundaries[t])),
  );
  const fresh = kept.map((correlation) => Math.sqrt(1 - correlation * correlation));
  return (random) => {
    path[0] = random.normal();
    for (let t = 1; t < size; t++) path[t] = kept[t] * path[t - 1] + fresh[t] * random.normal();
    return path;
  };
}

/**
 * In the limit the inner product of two rows is white noise on the square of times, and the squared length of a
 * segment's total is the noise within that segment's own square. A cell and its mirror image share one variate.
 */
function sheetPaths(scan: Scan): (random: Random) => Float64Array {
  const count = scan.boundaries.length;
  const roots = new Float64Array(count - 1).map((_, i) => Math.sqrt(scan.boundaries[i + 1] - scan.boundaries[i]));
  const squares = new Float64Array(count * count);
  const path = new Float64Array(scan.size);
  return (random) => {
    for (let i = count - 2; i >= 0; i--) {
      let strip = 0;
      for (let j = i; j < count - 1; j++) {
        strip += (j === i ? 1 : Math.SQRT2) * roots[i] * roots[j] * random.normal();
        squares[i * count + j + 1] = squares[(i + 1) * count + j + 1] + strip;
      }
    }
    return splitGains(scan, squares, path);
  };
}
