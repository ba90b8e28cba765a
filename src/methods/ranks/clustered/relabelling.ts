import { requireWithinLimit } from "../../../inference/limits.js";
import { logChoose } from "../../../numerics/special.js";
import { sum } from "../../../numerics/summary.js";

/** The rank sums, in whole or half numbers, of clusters that may exchange labels. */
export interface Stratum {
  x: number[];
  y: number[];
}

/** Drawing `count` of some whole scores, which ascend from 0. `width` is one more than the largest total. */
interface Draw {
  scores: number[];
  count: number;
  observed: number;
  width: number;
}

const MAX_WORK = 1e10;
const MAX_CELLS = 5e7;
const INSTEAD = 'Use method: "asymptotic".';

/** The chances of a total for y at most, and at least, that observed, over all relabellings within strata. */
export function relabellingTails(strata: Stratum[]): { atMost: () => number; atLeast: () => number } {
  // Counting in the largest unit that divides every gap shrinks the tables, greatly so for tied data.
  const unit = strata
    .flatMap(({ x, y }) => x.concat(y).map((value) => Math.abs(2 * (value - x[0]))))
    .reduce(greatestCommonDivisor);
  const draws = strata.map((stratum) => asDraw(stratum, unit / 2)).sort((a, b) => b.width - a.width);

  let [work, cells, width] = [0, 0, 1];
  for (const draw of draws) {
    const outcomes = Math.min(draw.width, Math.exp(logChoose(draw.scores.length, draw.count)));
    work += draw.scores.length * draw.count * draw.width + width * outcomes;
    width += draw.width - 1;
    cells = Math.max(cells, (draw.count + 1) * draw.width, width);
  }
  requireWithinLimit(work, MAX_WORK, "Steps of the exact method", INSTEAD);
  requireWithinLimit(cells, MAX_CELLS, "Probabilities held by the exact method", INSTEAD);

  const law = draws.reduce<Float64Array>((total, draw) => convolve(total, totalLaw(draw)), Float64Array.of(1));
  const observed = sum(draws.map((draw) => draw.observed));
  return { atMost: () => sum(law.subarray(0, observed + 1)), atLeast: () => sum(law.subarray(observed)) };
}

/** Draws the smaller group. Scoring x from the top down makes its total, like that of y, rise with the rank sum of y. */
function asDraw({ x, y }: Stratum, unit: number): Draw {
  const [drawn, sign] = y.length <= x.length ? [y, 1] : [x, -1];
  const all = x.concat(y);
  const least = all.reduce((lowest, value) => Math.min(lowest, sign * value), Infinity);
  const scoreOf = (value: number): number => (sign * value - least) / unit;
  const scores = all.map(scoreOf).sort((a, b) => a - b);
  return {
    scores,
    count: drawn.length,
    observed: sum(drawn.map(scoreOf)),
    width: sum(scores.slice(-drawn.length)) + 1,
  };
}

/** Row j is the law of the total of j scores drawn from those seen so far. Chances, unlike counts, cannot overflow. */
function totalLaw({ scores, count, width }: Draw): Float64Array {
  const rows = Array.from({ length: count + 1 }, () => new Float64Array(width));
  const tops = new Array<number>(count + 1).fill(0);
  rows[0][0] = 1;
  scores.forEach((score, i) => {
    const fewest = Math.max(1, count - (scores.length - 1 - i));
    for (let j = Math.min(i + 1, count); j >= fewest; j--) {
      const [row, shorter, taken, top] = [rows[j], rows[j - 1], j / (i + 1), tops[j - 1]];
      for (let total = tops[j]; total >= 0; total--) row[total] *= 1 - taken;
      for (let total = 0; total <= top; total++) row[total + score] += taken * shorter[total];
      tops[j] = top + score;
    }
  });
  return rows[count];
}

function convolve(first: Float64Array, second: Float64Array): Float64Array {
  const law = new Float64Array(first.length + second.length - 1);
  second.forEach((chance, shift) => {
    if (chance > 0) for (let i = 0; i < first.length; i++) law[i + shift] += chance * first[i];
  });
  return law;
}

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}
