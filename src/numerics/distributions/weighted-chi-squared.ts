import { TwosampleError } from "../error.js";
import {
  demand,
  demandFinite,
  demandNonNegative,
  demandNumber,
  demandPositive,
  demandProbability,
} from "../parameters.js";
import { gaussLegendre, type QuadratureRule } from "../quadrature.js";
import { findRoot } from "../roots.js";

export interface ChiSquaredTerms {
  /** The degrees of freedom of every term, or of each. Default 1. */
  df?: number | ArrayLike<number>;
  /** A term's mean is its weight times (df + noncentrality). Default 0. */
  noncentralities?: ArrayLike<number>;
}

/**
 * The distribution of Σ weight·χ²(df, noncentrality) with independent terms and weights of either sign: the law of a
 * quadratic form in normal variables. Both tails have a relative error of about 1e-10, however small they are.
 */
export const weightedChiSquared = {
  /** P(Q ≤ x). */
  cdf: (x: number, weights: ArrayLike<number>, terms?: ChiSquaredTerms): number =>
    tail(x, false, readTerms(weights, terms)),
  /** P(Q > x). */
  sf: (x: number, weights: ArrayLike<number>, terms?: ChiSquaredTerms): number =>
    tail(x, true, readTerms(weights, terms)),
  /** The x with P(Q > x) = p: the critical value at level p. */
  upperQuantile: (p: number, weights: ArrayLike<number>, terms?: ChiSquaredTerms): number =>
    upperQuantile(p, readTerms(weights, terms)),
};

interface Term {
  weight: number;
  df: number;
  noncentrality: number;
}

function readTerms(weights: ArrayLike<number>, { df = 1, noncentralities }: ChiSquaredTerms = {}): Term[] {
  for (const [name, list] of Object.entries({ df, noncentralities })) {
    if (typeof list !== "object") continue;
    demand(list.length === weights.length, `The length of ${name}`, `that of weights, ${weights.length}`, list.length);
  }
  return Array.from(weights, (weight, j) => {
    const term = { weight, df: typeof df === "number" ? df : df[j], noncentrality: noncentralities?.[j] ?? 0 };
    demandFinite("Each weight", weight);
    demandPositive("df", term.df);
    demandNonNegative("Each noncentrality", term.noncentrality);
    return term;
  }).filter(({ weight }) => weight !== 0);
}

function mean(terms: Term[]): number {
  return terms.reduce((sum, { weight, df, noncentrality }) => sum + weight * (df + noncentrality), 0);
}

function largestWeight(terms: Term[]): number {
  return terms.reduce((largest, { weight }) => Math.max(largest, Math.abs(weight)), 0);
}

function tail(x: number, upper: boolean, terms: Term[]): number {
  demandNumber("x", x);
  if (terms.length === 0 || !Number.isFinite(x)) return Number(x < 0 === upper);
  // Compute the tail that x lies in; a lower tail is the upper tail of -Q.
  const above = x >= mean(terms);
  const unit = largestWeight(terms) * (above ? 1 : -1);
  const scaled = terms.map((term) => ({ ...term, weight: term.weight / unit }));
  const beyond = upperTail(x / unit, scaled);
  return above === upper ? beyond : 1 - beyond;
}

function upperQuantile(p: number, terms: Term[]): number {
  demandProbability("p", p);
  const unbounded = (sign: number): boolean => terms.some(({ weight }) => sign * weight > 0);
  if (p === 0) return unbounded(1) ? Infinity : 0;
  if (p === 1 || terms.length === 0) return unbounded(-1) ? -Infinity : 0;
  const excess = (x: number): number => (p < 0.5 ? tail(x, true, terms) / p - 1 : 1 - tail(x, false, terms) / (1 - p));
  const centre = mean(terms);
  const direction = excess(centre) > 0 ? 1 : -1;
  let reach = direction * largestWeight(terms);
  while (direction * excess(centre + reach) > 0) reach *= 2;
  const [lower, upper] = direction > 0 ? [centre, centre + reach] : [centre + reach, centre];
  return findRoot(excess, lower, upper, { tolerance: 1e-13 * largestWeight(terms) });
}

/**
 * Inverts the moment generating function M: the tail is (1/π) Im ∫ M(s) exp(-sx) / s ds, from a point c on the positive
 * axis out into the upper half-plane. From the saddle point, along the path of steepest descent, the integrand neither
 * oscillates nor cancels, which gives a small relative error where Imhof's integral gives only a small absolute one.
 */
function upperTail(x: number, terms: Term[]): number {
  const top = terms.reduce((largest, { weight }) => Math.max(largest, weight), 0);
  if (top === 0 && x >= 0) return 0;
  const c = saddlePoint(x, terms, Math.min(0.5 / top, 1e300));
  // With s = c(1 + z) each term keeps its form, and 1 / s is one more term with two degrees of freedom.
  const factors: Factor[] = [{ rate: -1, power: 1, pull: 0 }];
  let logBound = -c * x;
  for (const { weight, df, noncentrality } of terms) {
    const gap = 1 - 2 * weight * c;
    logBound += (noncentrality * weight * c) / gap - (df / 2) * Math.log1p(-2 * weight * c);
    factors.push({ rate: (2 * weight * c) / gap, power: df / 2, pull: noncentrality / (2 * gap) });
  }
  const chernoffBound = Math.exp(logBound);
  return chernoffBound === 0 ? 0 : Math.min(1, (chernoffBound * descend(factors, c * x)) / Math.PI);
}

/** Where the integrand is least on (0, limit), by bisection of log s. */
function saddlePoint(x: number, terms: Term[], limit: number): number {
  let [low, high] = [1e-30, limit];
  while (high / low > 1 + 1e-13) {
    const s = Math.sqrt(low) * Math.sqrt(high);
    let slope = -x - 1 / s;
    for (const { weight, df, noncentrality } of terms) {
      const gap = 1 - 2 * weight * s;
      slope += (weight * (df + noncentrality / gap)) / gap;
    }
    if (slope < 0) low = s;
    else high = s;
  }
  return low;
}

/** (1 - rate·z)^-power · exp(pull·rate·z / (1 - rate·z)). */
interface Factor {
  rate: number;
  power: number;
  pull: number;
}

interface Complex {
  re: number;
  im: number;
}

let segmentRule: QuadratureRule | undefined;

/** Im ∫ exp(-drift·z) Π factors dz from 0, on straight segments that follow the steepest descent. */
function descend(factors: Factor[], drift: number): number {
  const { nodes, weights } = (segmentRule ??= gaussLegendre(8, 0, 1));
  const curvature = factors.reduce((sum, { rate, power, pull }) => sum + (power + 2 * pull) * rate * rate, 0);
  const z = { re: 0, im: 0 };
  let step = { re: 0, im: 0.5 / Math.sqrt(curvature) };
  let integral = 0;
  for (let segment = 0; segment < 20_000; segment++) {
    for (let i = 0; i < nodes.length; i++) {
      const { re, im } = logIntegrand(factors, drift, z.re + nodes[i] * step.re, z.im + nodes[i] * step.im);
      integral += weights[i] * Math.exp(re) * (Math.cos(im) * step.im + Math.sin(im) * step.re);
    }
    z.re += step.re;
    z.im += step.im;
    const log = logIntegrand(factors, drift, z.re, z.im);
    if (Math.exp(log.re) * Math.hypot(z.re, z.im) < 1e-13 * integral) return integral;
    // Newton's step towards a logarithm that is lower by 3 and real. All singularities are on the real axis,
    // so keeping the step below the height above it keeps the quadrature exact.
    const slope = logSlope(factors, drift, z);
    const steepness = Math.hypot(slope.re, slope.im);
    const fall = Math.min(3, 0.6 * z.im * steepness);
    const turn = Math.max(-fall / 2, Math.min(fall / 2, log.im));
    step = {
      re: -(fall * slope.re + turn * slope.im) / steepness ** 2,
      im: (fall * slope.im - turn * slope.re) / steepness ** 2,
    };
  }
  throw new TwosampleError("The weighted chi-squared tail did not converge: its degrees of freedom are too small.");
}

function logIntegrand(factors: Factor[], drift: number, x: number, y: number): Complex {
  let re = -drift * x;
  let im = -drift * y;
  for (const { rate, power, pull } of factors) {
    const u = rate * x;
    const v = rate * y;
    const square = (1 - u) * (1 - u) + v * v;
    const logSquare = square < 0.5 ? Math.log(square) : Math.log1p(u * (u - 2) + v * v);
    re += (pull * (u * (1 - u) - v * v)) / square - (power / 2) * logSquare;
    im += (pull * v) / square + power * Math.atan2(v, 1 - u);
  }
  return { re, im };
}

function logSlope(factors: Factor[], drift: number, z: Complex): Complex {
  const slope = { re: -drift, im: 0 };
  for (const { rate, power, pull } of factors) {
    const square = (1 - rate * z.re) ** 2 + (rate * z.im) ** 2;
    const re = (1 - rate * z.re) / square;
    const im = (rate * z.im) / square;
    slope.re += rate * (power * re + pull * (re * re - im * im));
    slope.im += rate * im * (power + 2 * pull * re);
  }
  return slope;
}
