import { TwosampleError } from "../error.js";
import { deviance, LOG_ROOT_TWO_PI, stirlingError } from "../special.js";
import { normal } from "./normal.js";

const MAX_TERMS = 5e6;
const TINY = 1e-300;

/** x^shape e^-x / Γ(shape), in a form that stays accurate for large shapes. */
export function gammaKernel(x: number, shape: number): number {
  if (x === 0 || x === Infinity) return 0;
  return Math.sqrt(shape) * Math.exp(-deviance(shape, x) - stirlingError(shape) - LOG_ROOT_TWO_PI);
}

/** x^a y^b / B(a, b), where y = 1 - x. */
export function betaKernel(x: number, y: number, a: number, b: number): number {
  if (x === 0 || y === 0) return 0;
  const n = a + b;
  const errors = stirlingError(n) - stirlingError(a) - stirlingError(b);
  return Math.sqrt((a / n) * b) * Math.exp(errors - deviance(a, n * x) - deviance(b, n * y) - LOG_ROOT_TWO_PI);
}

/** A regularised incomplete gamma function. The tail that x lies in is computed directly. */
export function incompleteGamma(x: number, shape: number, upper: boolean): number {
  if (x <= 0 || x === Infinity) return Number(x <= 0 === upper);
  if (shape > 1e10) {
    // Wilson and Hilferty's cube root, whose error of order 1 / shape is by now below that of the long series.
    const z = 3 * Math.sqrt(shape) * (Math.expm1(Math.log1p((x - shape) / shape) / 3) + 1 / (9 * shape));
    return upper ? normal.sf(z) : normal.cdf(z);
  }
  const kernel = gammaKernel(x, shape);
  if (x < shape + 1) {
    let sum = 1;
    for (let k = 1, term = 1; term > sum * 1e-17; k++) sum += term *= x / (shape + k);
    const below = Math.min(1, (kernel * sum) / shape);
    return upper ? 1 - below : below;
  }
  if (kernel === 0) return Number(!upper);
  const denominator = (m: number): number => x - shape + 1 + 2 * m;
  const above = kernel / continuedFraction(denominator(0), (m) => m * (shape - m), denominator);
  return upper ? above : 1 - above;
}

/** A regularised incomplete beta function. Taking both x and y = 1 - x keeps the digits of whichever is small. */
export function incompleteBeta(x: number, y: number, a: number, b: number, upper: boolean): number {
  if (x <= 0 || y <= 0) return Number(x <= 0 === upper);
  if (x * (b + 1) > y * (a + 1)) return incompleteBeta(y, x, b, a, !upper);
  const kernel = betaKernel(x, y, a, b);
  if (kernel === 0) return Number(upper);
  // DiDonato and Morris's (1992) continued fraction, which does not cancel when a is huge and x is near 1.
  const gap = a * y - b * x + 1;
  const fraction = continuedFraction(
    (a / (a + 1)) * gap,
    (m) => ((a + (m - 1)) / (a + (2 * m - 1))) * (((a + b + (m - 1)) * x) / (a + (2 * m - 1))) * m * (b - m) * x,
    (m) => m + (m * (b - m) * x) / (a + (2 * m - 1)) + ((a + m) / (a + 2 * m + 1)) * (gap + m * (1 + y)),
  );
  const below = Math.min(1, kernel / fraction);
  return upper ? 1 - below : below;
}

/** first + a(1) / (b(1) + a(2) / (b(2) + ...)), by Lentz's method. */
function continuedFraction(first: number, a: (m: number) => number, b: (m: number) => number): number {
  let value = first || TINY;
  let forward = value;
  let backward = 0;
  for (let m = 1; m < MAX_TERMS; m++) {
    const numerator = a(m);
    const denominator = b(m);
    backward = 1 / (denominator + numerator * backward || TINY);
    forward = denominator + numerator / forward || TINY;
    value *= forward * backward;
    if (Math.abs(forward * backward - 1) < 5e-16) return value;
  }
  throw new TwosampleError("The distribution's parameters are too large to evaluate; use its normal limit.");
}
