export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** The mean, taken about the first value: a large offset costs no digits, and equal values give exactly that value. */
export function mean(values: ArrayLike<number>): number {
  const origin = values[0];
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i] - origin;
  return origin + total / values.length;
}

/** The sum of squared deviations from the mean; exactly 0 for equal values. */
export function squaredDeviations(values: ArrayLike<number>, centre: number = mean(values)): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] - centre) * (values[i] - centre);
  return total;
}

/** The sample variance, with divisor n − 1. */
export function variance(values: ArrayLike<number>): number {
  return squaredDeviations(values) / (values.length - 1);
}

/** A copy in increasing order. */
export function sorted(values: ArrayLike<number>): Float64Array {
  return new Float64Array(values).sort();
}

/** The quantile of values in increasing order, interpolating as R does by default (type 7). */
export function sortedQuantile(values: ArrayLike<number>, probability: number): number {
  const position = (values.length - 1) * probability;
  const [below, above] = [values[Math.floor(position)], values[Math.ceil(position)]];
  const share = position % 1;
  return below === above ? below : (1 - share) * below + share * above;
}

export function quantile(values: ArrayLike<number>, probability: number): number {
  return sortedQuantile(sorted(values), probability);
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function logit(probability: number): number {
  return Math.log(probability / (1 - probability));
}

/** The inverse of `logit`. */
export function expit(logOdds: number): number {
  return 1 / (1 + Math.exp(-logOdds));
}

/** A copy without the NaNs. */
export function withoutMissing(values: Float64Array): Float64Array {
  return values.includes(NaN) ? values.filter((value) => !Number.isNaN(value)) : values.slice();
}

/** Satterthwaite's degrees of freedom for a sum of variances, each estimated from a number of independent units. */
export function satterthwaiteDf(variances: readonly number[], units: readonly number[]): number {
  const total = sum(variances);
  return 1 / sum(variances.map((part, g) => (part / total) ** 2 / (units[g] - 1)));
}
