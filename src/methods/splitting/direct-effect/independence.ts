import { TailCounter } from "../../../inference/resampling/p-value.js";
import { dense } from "../../../numerics/dense.js";
import { multiplyVector } from "../../../numerics/linear/index.js";
import type { Random } from "../../../numerics/random.js";
import { mean, sum } from "../../../numerics/summary.js";
import { gaussianKernel, medianWidth } from "../../distributions/discrepancy/kernel.js";
import { drawToFront } from "../../../numerics/draws.js";
import { randomisedPValue } from "../engine/randomised-p-value.js";

/** How far the outcomes of the first `size` rows of `order` are from the rest, and the size of the terms in that. */
interface Measure {
  of(order: Int32Array): number;
  scale: number;
}

/** The randomised permutation p-value for independence of an outcome and an arm that is 0 or 1. */
export function independencePValue(
  arms: Float64Array,
  outcomes: Float64Array,
  { measure, resamples }: { measure: "covariance" | "mmd"; resamples: number },
  random: Random,
): number {
  const n = arms.length;
  const smallerArm = 2 * sum(arms) <= n ? 1 : 0;
  const order = new Int32Array(n);
  let size = 0;
  for (let i = 0, end = n; i < n; i++) order[arms[i] === smallerArm ? size++ : --end] = i;
  if (size < (measure === "mmd" ? 2 : 1) || outcomes.every((value) => value === outcomes[0])) return random.uniform();

  const { of, scale } = (measure === "mmd" ? discrepancy : covariance)(outcomes, size);
  const counter = new TailCounter(of(order), { scale });
  for (let b = 0; b < resamples; b++) {
    drawToFront(order, size, random);
    counter.add(of(order));
  }
  const { count, ties } = counter.result(false);
  return randomisedPValue(count - ties, ties, resamples, random);
}

function covariance(outcomes: Float64Array, size: number): Measure {
  const centre = mean(outcomes);
  const centred = outcomes.map((value) => value - centre);
  return {
    of(order) {
      let total = 0;
      for (let i = 0; i < size; i++) total += centred[order[i]];
      return Math.abs(total);
    },
    scale: mean(centred.map(Math.abs)),
  };
}

/** The unbiased squared MMD. The kernel's row sums give the other two blocks from the one within the smaller arm. */
export function discrepancy(outcomes: Float64Array, size: number): Measure {
  const n = outcomes.length;
  const squares = dense(n, n);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) squares.data[i * n + j] = (outcomes[i] - outcomes[j]) ** 2;
  const kernel = gaussianKernel(squares, medianWidth(squares).width);
  const { data } = kernel;
  for (let i = 0; i < n; i++) data[i * n + i] = 0;
  const rowSums = multiplyVector(kernel, new Float64Array(n).fill(1));
  const [total, rest] = [sum(rowSums), n - size];
  return {
    of(order) {
      let [within, touching] = [0, 0];
      for (let i = 0; i < size; i++) {
        touching += rowSums[order[i]];
        for (let j = 0, at = order[i] * n; j < i; j++) within += 2 * data[at + order[j]];
      }
      const [across, others] = [touching - within, total - 2 * touching + within];
      return within / (size * (size - 1)) + others / (rest * (rest - 1)) - (2 * across) / (size * rest);
    },
    scale: 1,
  };
}
