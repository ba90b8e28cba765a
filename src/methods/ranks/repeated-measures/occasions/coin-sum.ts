import { requireWithinLimit } from "../../../../inference/limits.js";

const MAX_VALUES = 2_000_000;
const MAX_WORK = 200_000_000;
const INSTEAD = 'Use method: "asymptotic", which is accurate at this size.';

/** A discrete distribution, with its values in increasing order. */
interface Law {
  values: Float64Array;
  chances: Float64Array;
}

/**
 * The exact upper tail P(S ≥ s) of S = Σ scores[j] × (Binomial(counts[j], ½) − counts[j]/2), which is symmetric.
 * The two halves of the occasions are convolved apart, so that unrelated scores need only the root of the work.
 */
export function coinSumTail(scores: number[], counts: number[]): (s: number) => number {
  const steps = scores.map(Math.abs);
  const rounding = 1e-13 * steps.reduce((total, step, j) => total + step * counts[j], 0);
  const half = scores.length >> 1;
  const early = tossAll(steps.slice(0, half), counts.slice(0, half), rounding);
  const late = tossAll(steps.slice(half), counts.slice(half), rounding);
  return (s) => {
    let [total, lateTail, j] = [0, 0, late.values.length - 1];
    early.values.forEach((value, i) => {
      for (; j >= 0 && value + late.values[j] >= s - 100 * rounding; j--) lateTail += late.chances[j];
      total += early.chances[i] * lateTail;
    });
    return total;
  };
}

function tossAll(steps: number[], counts: number[], rounding: number): Law {
  let law: Law = { values: Float64Array.of(0), chances: Float64Array.of(1) };
  let work = 0;
  steps.forEach((step, j) => {
    for (let left = step > 0 ? counts[j] : 0; left > 0; left--) {
      const size = law.values.length;
      requireWithinLimit(size, MAX_VALUES, "Values of the exact distribution", INSTEAD);
      // Each toss adds at least one value, which bounds the work still to come from below.
      requireWithinLimit(work + left * (size + (left - 1) / 2), MAX_WORK, "Steps of the exact distribution", INSTEAD);
      work += size;
      law = toss(law, step / 2, rounding);
    }
  });
  return law;
}

/** Adds or subtracts `shift` with equal chances, merging the two sorted copies. */
function toss({ values, chances }: Law, shift: number, rounding: number): Law {
  const n = values.length;
  const [merged, masses] = [new Float64Array(2 * n), new Float64Array(2 * n)];
  let size = 0;
  for (let down = 0, up = 0; up < n;) {
    const isDown = down < n && values[down] - shift <= values[up] + shift;
    const from = isDown ? down++ : up++;
    const value = isDown ? values[from] - shift : values[from] + shift;
    if (size === 0 || value - merged[size - 1] > rounding) merged[size++] = value;
    masses[size - 1] += chances[from] / 2;
  }
  return { values: merged.subarray(0, size), chances: masses.subarray(0, size) };
}
