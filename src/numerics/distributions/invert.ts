type Tail = (x: number, upper: boolean) => number;

const LOG_SMALLEST = -708;
const LOG_LARGEST = 709;

/**
 * The quantile of a distribution on the positive numbers, by Newton's method on log tail against log x, where far tails
 * are nearly straight. A bracket catches bad steps, so `start` may be rough or even NaN.
 * `logScaleDensity` is x times the density.
 */
export function invertPositive(
  p: number,
  upper: boolean,
  tail: Tail,
  logScaleDensity: (x: number) => number,
  start: number,
): number {
  if (p > 0.5) return invertPositive(1 - p, !upper, tail, logScaleDensity, start);
  if (p === 0) return upper ? Infinity : 0;
  let low = LOG_SMALLEST;
  let high = LOG_LARGEST;
  let logX = Math.abs(Math.log(start)) < 700 ? Math.log(start) : 0;
  for (let iteration = 0; high - low > 1e-15 && iteration < 120; iteration++) {
    const x = Math.exp(logX);
    const probability = tail(x, upper);
    if (probability > p === upper) low = logX;
    else high = logX;
    const step = ((upper ? 1 : -1) * Math.log(probability / p) * probability) / logScaleDensity(x);
    if (Math.abs(step) < 1e-12) return x * Math.exp(step);
    // From far above a light tail, Newton's steps shrink log x by only 1 each; bisecting now and then cuts that short.
    const trusted = logX + step > low && logX + step < high && (iteration < 8 || iteration % 2 === 1);
    logX = trusted ? logX + step : (low + high) / 2;
  }
  if (low === LOG_SMALLEST) return 0;
  return high === LOG_LARGEST ? Infinity : Math.exp(logX);
}

/** The quantile of a count that is at most `largest`, by bisection. */
export function invertCount(p: number, upper: boolean, tail: Tail, largest: number): number {
  if (p === (upper ? 0 : 1)) return largest;
  // The slack lets a probability that was computed from a count lead back to that count.
  const slack = p * Math.min(1e-12, (1 - p) / 2);
  const reached = (k: number): boolean => (upper ? tail(k, true) <= p + slack : tail(k, false) >= p - slack);
  let low = -1;
  let high = 0;
  while (!reached(high)) [low, high] = [high, Math.min(2 * high + 1, largest)];
  for (;;) {
    const middle = Math.floor((low + high) / 2);
    if (middle === low || middle === high) return high;
    if (reached(middle)) high = middle;
    else low = middle;
  }
}
