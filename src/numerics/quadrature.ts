import { TwosampleError } from "./error.js";
import { demand, demandCount, demandFinite, demandNumber } from "./parameters.js";

export interface QuadratureRule {
  nodes: Float64Array;
  weights: Float64Array;
}

export interface IntegrationOptions {
  /** The relative error to aim for. Default 1e-10. */
  tolerance?: number;
  /** An error that is small enough whatever the integral's size. Default 0, which suits tail probabilities. */
  absoluteTolerance?: number;
  /** Points inside the range where the integrand has a kink, a jump or a narrow peak that sampling could miss. */
  breaks?: readonly number[];
}

/** The `n`-point Gauss-Legendre rule, exact for polynomials of degree 2n - 1. Nodes ascend. Time O(n²). */
export function gaussLegendre(n: number, lower = -1, upper = 1): QuadratureRule {
  demandCount("n", n, 1);
  demandFinite("lower", lower);
  demandFinite("upper", upper);
  const rule = { nodes: new Float64Array(n), weights: new Float64Array(n) };
  const half = (upper - lower) / 2;
  for (let i = 0; i < n / 2; i++) {
    let x = Math.cos((Math.PI * (i + 0.75)) / (n + 0.5));
    let slope = 0;
    // From this start Newton's method on the Legendre polynomial is exact to rounding within five steps.
    for (let step = 0; step < 6; step++) {
      let [value, previous] = [1, 0];
      for (let k = 1; k <= n; k++) [value, previous] = [((2 * k - 1) * x * value - (k - 1) * previous) / k, value];
      slope = (n * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    rule.nodes[i] = lower + half * (1 - x);
    rule.nodes[n - 1 - i] = upper - half * (1 - x);
    rule.weights[i] = rule.weights[n - 1 - i] = (2 * half) / ((1 - x * x) * slope * slope);
  }
  return rule;
}

const MAX_PANELS = 2000;

/**
 * The integral of `f`, by adaptive Gauss-Kronrod quadrature. Either limit may be infinite, and `f` is not evaluated at
 * a limit. Throws if the tolerance is out of reach. A singularity is best placed at 0, where doubles are densest.
 */
export function integrate(
  f: (x: number) => number,
  lower: number,
  upper: number,
  options: IntegrationOptions = {},
): number {
  demandNumber("lower", lower);
  demandNumber("upper", upper);
  if (lower === upper) return 0;
  if (lower > upper) return -integrate(f, upper, lower, options);
  const { tolerance = 1e-10, absoluteTolerance = 0, breaks = [] } = options;
  const checked = (x: number): number => {
    const value = f(x);
    if (!Number.isFinite(value)) demand(false, `The integrand at ${x}`, "finite", value);
    return value;
  };
  const inner = [...new Set(breaks)].filter((x) => x > lower && x < upper).sort((a, b) => a - b);
  if (inner.length === 0 && lower === -Infinity && upper === Infinity) inner.push(0);
  const edges = [lower, ...inner, upper];
  const panels = edges.slice(1).map((to, i) => firstPanel(checked, edges[i], to));

  for (let splits = 0; splits < MAX_PANELS; splits++) {
    let [total, error, size, worst] = [0, 0, 0, 0];
    panels.forEach((each, i) => {
      total += each.value;
      error += each.error;
      size += each.size;
      if (each.error > panels[worst].error) worst = i;
    });
    // The last term is the rounding error, which is all that can be asked of an integral that cancels to 0.
    if (error <= Math.max(tolerance * Math.abs(total), absoluteTolerance, 1e-14 * size) && size < Infinity)
      return total;
    const { integrand, from, to } = panels[worst];
    const middle = (from + to) / 2;
    if (to - from < Math.max(1e-13 * Math.abs(middle), 1e-150)) break;
    panels[worst] = panel(integrand, from, middle);
    panels.push(panel(integrand, middle, to));
  }
  throw new TwosampleError(`The integral from ${lower} to ${upper} did not converge: it may diverge or oscillate.`);
}

interface Panel {
  integrand: (x: number) => number;
  from: number;
  to: number;
  value: number;
  error: number;
  /** The integral of the absolute value. */
  size: number;
}

/** An infinite range is mapped onto (0, 1), with infinity at 0. */
function firstPanel(f: (x: number) => number, from: number, to: number): Panel {
  if (to === Infinity) return panel((t) => f(from + (1 - t) / t) / t / t, 0, 1);
  if (from === -Infinity) return panel((t) => f(to - (1 - t) / t) / t / t, 0, 1);
  return panel(f, from, to);
}

// The positive half of the 15-point Kronrod rule, and of the 7-point Gauss rule within it.
const NODES = [
  0.9914553711208126, 0.9491079123427585, 0.8648644233597691, 0.7415311855993945, 0.5860872354676911,
  0.4058451513773972, 0.20778495500789848, 0,
];
const KRONROD = [
  0.022935322010529224, 0.06309209262997856, 0.10479001032225019, 0.14065325971552592, 0.1690047266392679,
  0.19035057806478542, 0.20443294007529889, 0.20948214108472782,
];
const GAUSS = [0, 0.1294849661688697, 0, 0.27970539148927664, 0, 0.3818300505051189, 0, 0.4179591836734694];

function panel(integrand: (x: number) => number, from: number, to: number): Panel {
  const half = (to - from) / 2;
  const centre = from + half;
  let [fine, coarse, size] = [0, 0, 0];
  for (let i = 0; i < NODES.length; i++) {
    const left = integrand(centre - half * NODES[i]);
    const right = NODES[i] === 0 ? 0 : integrand(centre + half * NODES[i]);
    fine += KRONROD[i] * (left + right);
    coarse += GAUSS[i] * (left + right);
    size += KRONROD[i] * (Math.abs(left) + Math.abs(right));
  }
  // On a panel that neither rule resolves they can agree by luck, so a gap that is not tiny is inflated, as in QUADPACK.
  const gap = Math.abs(fine - coarse);
  const error = gap === 0 ? 0 : Math.max(gap, size * Math.min(1, ((200 * gap) / size) ** 1.5));
  return { integrand, from, to, value: half * fine, error: half * error, size: half * size };
}
