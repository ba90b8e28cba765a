import type { Dense } from "../dense.js";
import { demand, demandNumber } from "../parameters.js";
import { DEFAULT_SEED, Random } from "../random.js";
import { type Constraint, separateVariables } from "./separate-variables.js";
import { normal } from "./normal.js";

export interface Probability {
  probability: number;
  /** 3.5 standard errors, a bound that holds about 99% of the time. Above the tolerance if `maxPoints` ran out. */
  error: number;
}

export interface IntegrationBudget {
  /** The absolute error to aim for. Default 1e-5. */
  tolerance?: number;
  /** Stop after about this many evaluations, each O(d²). Default 200,000. */
  maxPoints?: number;
  seed?: number;
}

const SHIFTS = 10;

/**
 * P(lower ≤ Z ≤ upper) for Z normal with mean 0 and this covariance, which may be singular. Limits may be infinite.
 * Genz's (1992) separation of variables, integrated on randomly shifted Richtmyer points.
 */
export function multivariateNormalProbability(
  lower: ArrayLike<number>,
  upper: ArrayLike<number>,
  covariance: Dense,
  { tolerance = 1e-5, maxPoints = 200_000, seed = DEFAULT_SEED }: IntegrationBudget = {},
): Probability {
  const stages = separateVariables(lower, upper, covariance);
  if (stages === undefined) return { probability: 0, error: 0 };
  const point = new Float64Array(Math.max(0, stages.length - 1));
  const values = new Float64Array(stages.length);
  if (point.length === 0) return { probability: conditionalProduct(stages, point, values), error: 0 };

  const random = new Random(seed);
  const strides = primes(point.length).map((prime) => Math.sqrt(prime) % 1);
  const shifts = random.vector(SHIFTS, () => random.vector(point.length, () => random.uniform()));
  const sums = shifts.map(() => 0);
  for (let done = 0, goal = 128; ; done = goal, goal = Math.ceil(1.5 * goal)) {
    shifts.forEach((shift, s) => {
      for (let k = done; k < goal; k++) {
        // Folding makes the integrand periodic, and each point is paired with its mirror image.
        for (let j = 0; j < point.length; j++) point[j] = Math.abs(2 * ((k * strides[j] + shift[j]) % 1) - 1);
        sums[s] += conditionalProduct(stages, point, values);
        for (let j = 0; j < point.length; j++) point[j] = 1 - point[j];
        sums[s] += conditionalProduct(stages, point, values);
      }
    });
    const points = 2 * goal * SHIFTS;
    const probability = sums.reduce((a, b) => a + b) / points;
    const spread = Math.hypot(...sums.map((sum) => sum / (2 * goal) - probability));
    const error = (3.5 * spread) / Math.sqrt(SHIFTS * (SHIFTS - 1));
    if (error <= tolerance || !(1.5 * points <= maxPoints)) return { probability, error };
  }
}

/**
 * P(max Z > threshold) for standard normal Z with this correlation matrix. Adds up the chances that each variable is
 * the first to exceed the threshold, so `tolerance` (default 1e-3) is relative and tiny probabilities keep their digits.
 */
export function normalMaximumTail(
  threshold: number,
  correlation: Dense,
  { tolerance = 1e-3, maxPoints = 200_000, seed = DEFAULT_SEED }: IntegrationBudget = {},
): Probability {
  demandNumber("threshold", threshold);
  const d = correlation.rows;
  const random = new Random(seed);
  const budget = { tolerance: (tolerance * normal.sf(threshold)) / Math.sqrt(d), maxPoints: maxPoints / d };
  const total = { probability: 0, error: 0 };
  for (let first = 0; first < d; first++) {
    const variance = correlation.data[first * (d + 1)];
    demand(Math.abs(variance - 1) < 1e-8, "Each diagonal entry of the correlation matrix", "1", variance);
    const lower = Array.from({ length: d }, (_, i) => (i === first ? threshold : -Infinity));
    const upper = Array.from({ length: d }, (_, i) => (i < first ? threshold : Infinity));
    const term = multivariateNormalProbability(lower, upper, correlation, { ...budget, seed: random.seed() });
    total.probability = Math.min(1, total.probability + term.probability);
    total.error = Math.hypot(total.error, term.error);
  }
  return total;
}

/** Multiplies the chances that each variable is in range, placing it at the quantile that `point` gives. */
function conditionalProduct(stages: Constraint[][], point: Float64Array, values: Float64Array): number {
  let product = 1;
  for (let stage = 0; stage < stages.length; stage++) {
    let from = -Infinity;
    let to = Infinity;
    for (const { lower, upper, loadings } of stages[stage]) {
      let known = 0;
      for (let j = 0; j < stage; j++) known += loadings[j] * values[j];
      from = Math.max(from, lower - known);
      to = Math.min(to, upper - known);
    }
    // A range on the right is reflected, because only small probabilities are held accurately.
    const reflect = from > -to;
    const left = reflect ? -to : from;
    const start = left === -Infinity ? 0 : normal.cdf(left);
    const mass = normal.cdf(reflect ? -from : to) - start;
    if (mass <= 0) return 0;
    product *= mass;
    if (stage === point.length) break;
    const level = start + (reflect ? 1 - point[stage] : point[stage]) * mass;
    values[stage] = (reflect ? -1 : 1) * normal.quantile(Math.min(Math.max(level, Number.MIN_VALUE), 1 - 2e-16));
  }
  return product;
}

function primes(count: number): number[] {
  const found: number[] = [];
  for (let n = 2; found.length < count; n++) if (found.every((prime) => n % prime !== 0)) found.push(n);
  return found;
}
