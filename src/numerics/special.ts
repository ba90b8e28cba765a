import { demandPositive } from "./parameters.js";

export const LOG_ROOT_TWO_PI = 0.9189385332046728;

/** From here on the asymptotic series below are exact to rounding; smaller arguments step up to it. */
const ASYMPTOTIC = 15;

/** log Γ(x), for x > 0. */
export function logGamma(x: number): number {
  demandPositive("The argument of logGamma", x);
  if (x === 1 || x === 2) return 0;
  let product = 1;
  for (; x < ASYMPTOTIC; x++) product *= x;
  return stirling(x) + stirlingError(x) - Math.log(product);
}

/** The derivative of log Γ(x), for x > 0. */
export function digamma(x: number): number {
  demandPositive("The argument of digamma", x);
  let steps = 0;
  for (; x < ASYMPTOTIC; x++) steps += 1 / x;
  const s = 1 / (x * x);
  return Math.log(x) - 0.5 / x - s * (1 / 12 - s * (1 / 120 - s * (1 / 252 - s * (1 / 240 - s / 132)))) - steps;
}

/** The second derivative of log Γ(x), for x > 0. */
export function trigamma(x: number): number {
  demandPositive("The argument of trigamma", x);
  let steps = 0;
  for (; x < ASYMPTOTIC; x++) steps += 1 / (x * x);
  const s = 1 / (x * x);
  return steps + s / 2 + (1 + s * (1 / 6 - s * (1 / 30 - s * (1 / 42 - s * (1 / 30 - (s * 5) / 66))))) / x;
}

/** log B(a, b), without the cancellation of three log-gammas when a or b is large. */
export function logBeta(a: number, b: number): number {
  const errors = stirlingError(a) + stirlingError(b) - stirlingError(a + b);
  return LOG_ROOT_TWO_PI + errors - a * Math.log1p(b / a) - b * Math.log1p(a / b) + 0.5 * Math.log(1 / a + 1 / b);
}

/** The logarithm of the binomial coefficient; -Infinity when k is outside 0 to n. */
export function logChoose(n: number, k: number): number {
  if (k < 0 || k > n) return -Infinity;
  return k === 0 || k === n ? 0 : -Math.log(n + 1) - logBeta(k + 1, n - k + 1);
}

/** The binomial coefficient of whole numbers: exact while k times it is below 2^53, Infinity if it overflows. */
export function choose(n: number, k: number): number {
  if (k < 0 || k > n) return 0;
  const fewer = Math.min(k, n - k);
  let ways = 1;
  for (let i = 1; i <= fewer && ways < Infinity; i++) ways = (ways * (n - fewer + i)) / i;
  return Math.round(ways);
}

/** log Γ(x) less Stirling's approximation to it. */
export function stirlingError(x: number): number {
  if (!(x >= ASYMPTOTIC)) return logGamma(x) - stirling(x);
  const s = 1 / (x * x);
  return (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s / 1188)))) / x;
}

/** x log(x / mean) + mean - x, by a series where its terms would cancel (Loader, 2000). */
export function deviance(x: number, mean: number): number {
  if (x === 0) return mean;
  const v = (x - mean) / (x + mean);
  if (Math.abs(v) > 0.1) {
    const ratio = x / mean;
    return x * (ratio > 0 && ratio < Infinity ? Math.log(ratio) : Math.log(x) - Math.log(mean)) + mean - x;
  }
  let sum = (x - mean) * v;
  let power = 2 * x * v;
  for (let odd = 3; odd <= 19; odd += 2) {
    power *= v * v;
    sum += power / odd;
  }
  return sum;
}

/** The polynomial with these coefficients, highest power first, at x. */
export function polynomial(coefficients: readonly number[], x: number): number {
  let value = 0;
  for (let i = 0; i < coefficients.length; i++) value = value * x + coefficients[i];
  return value;
}

function stirling(x: number): number {
  return (x - 0.5) * Math.log(x) - x + LOG_ROOT_TWO_PI;
}
