import { TwosampleError } from "../../../numerics/error.js";
import type { TieBlocks } from "../../../numerics/ranks.js";
import { expit, sum } from "../../../numerics/summary.js";

const MAX_NEWTON_STEPS = 200;

/**
 * The log-likelihood of logit F = a, logit G = a − u at each distinct value, maximised over the cut points a, and its
 * slope in u. A category between cuts l < h has probability expit(h)·expit(−l)·(1 − exp(l − h)), so the
 * log-likelihood is concave with a tridiagonal Hessian, and a Newton step is linear in the number of cuts.
 */
export function profileLikelihood(blocks: TieBlocks): (u: number) => { logLikelihood: number; slope: number } {
  const { xCounts, yCounts } = blocks;
  const total = sum(xCounts) + sum(yCounts);
  let pooled = 0;
  let cuts: Float64Array = Float64Array.from(xCounts.subarray(0, -1), (count, k) => {
    pooled += count + yCounts[k];
    return Math.log(pooled / (total - pooled));
  });

  return (u) => {
    const fit = maximise(blocks, cuts, u);
    cuts = fit.cuts;
    const slope = sum(cuts.map((a, k) => yCounts[k + 1] * expit(a - u) - yCounts[k] * expit(u - a)));
    return { logLikelihood: fit.value, slope };
  };
}

function maximise(blocks: TieBlocks, start: Float64Array, u: number): { cuts: Float64Array; value: number } {
  let fit = { cuts: start, value: logLikelihood(blocks, start, u) };
  for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
    const { direction, promised } = newtonStep(blocks, fit.cuts, u);
    // A gain this small is lost in the rounding of the log-likelihood, and Newton's full step is then safe.
    const isLast = promised < 1e-12 * (1 + Math.abs(fit.value));
    for (let length = 1; length > 0; length /= 2) {
      const cuts = fit.cuts.map((a, k) => a + length * direction[k]);
      const value = logLikelihood(blocks, cuts, u);
      if (!(value >= fit.value || (isLast && Number.isFinite(value)))) continue;
      fit = { cuts, value };
      break;
    }
    if (isLast) return fit;
  }
  throw new TwosampleError("The proportional odds fit did not converge for x and y. Use wmwTest.");
}

/** NaN when the cuts are out of order. */
function logLikelihood({ xCounts, yCounts }: TieBlocks, cuts: Float64Array, u: number): number {
  let value = 0;
  cuts.forEach((a, k) => {
    value += xCounts[k] * logExpit(a) + xCounts[k + 1] * logExpit(-a);
    value += yCounts[k] * logExpit(a - u) + yCounts[k + 1] * logExpit(u - a);
    if (k > 0) value += (xCounts[k] + yCounts[k]) * Math.log(-Math.expm1(cuts[k - 1] - a));
  });
  return value;
}

function newtonStep(
  { xCounts, yCounts }: TieBlocks,
  cuts: Float64Array,
  u: number,
): { direction: Float64Array; promised: number } {
  const gradient = new Float64Array(cuts.length);
  const curvature = new Float64Array(cuts.length);
  // The negative Hessian is diag(curvature) plus a spring of stiffness coupling[k] between cuts k − 1 and k.
  const coupling = new Float64Array(cuts.length + 1);
  cuts.forEach((a, k) => {
    const [f, fAbove, g, gAbove] = [expit(a), expit(-a), expit(a - u), expit(u - a)];
    gradient[k] = xCounts[k] * fAbove - xCounts[k + 1] * f + yCounts[k] * gAbove - yCounts[k + 1] * g;
    curvature[k] = (xCounts[k] + xCounts[k + 1]) * f * fAbove + (yCounts[k] + yCounts[k + 1]) * g * gAbove;
    if (k === 0) return;
    const size = xCounts[k] + yCounts[k];
    const push = size / Math.expm1(a - cuts[k - 1]);
    gradient[k] += push;
    gradient[k - 1] -= push;
    coupling[k] = push * (1 + push / size);
  });

  // Gaussian elimination, arranged so that it only adds positive terms.
  const direction = gradient.slice();
  for (let k = 1; k < cuts.length; k++) {
    const share = coupling[k] / (curvature[k - 1] + coupling[k]);
    curvature[k] += share * curvature[k - 1];
    direction[k] += share * direction[k - 1];
  }
  for (let k = cuts.length - 1, next = 0; k >= 0; k--) {
    next = direction[k] = (direction[k] + coupling[k + 1] * next) / (curvature[k] + coupling[k + 1]);
  }
  return { direction, promised: sum(direction.map((move, k) => move * gradient[k])) / 2 };
}

function logExpit(a: number): number {
  return Math.min(a, 0) - Math.log1p(Math.exp(-Math.abs(a)));
}
