import { demand, demandCount, demandFinite, demandPositive } from "./parameters.js";

export interface Optimum {
  x: number;
  value: number;
}

export interface OptimiseOptions {
  /** The absolute error allowed in x, beyond a relative 1.5e-8 that rounding imposes. Default 1e-10. */
  tolerance?: number;
  /**
   * First tries this many evenly spaced points, the ends among them, and then searches beside the best.
   * Use it when there may be several optima, or one at an end. Without it the ends are never evaluated.
   */
  gridPoints?: number;
}

const GOLDEN = 0.3819660112501051;

/** A local minimum of `f` between finite limits, by Brent's method. `f` may be infinite, but not NaN. */
export function minimise(
  f: (x: number) => number,
  lower: number,
  upper: number,
  { tolerance = 1e-10, gridPoints }: OptimiseOptions = {},
): Optimum {
  demandFinite("lower", lower);
  demand(Number.isFinite(upper) && upper >= lower, "upper", "finite and at least lower", upper);
  demandPositive("tolerance", tolerance);
  const at = (x: number): Optimum => {
    const value = f(x);
    if (Number.isNaN(value)) demand(false, `The objective at ${x}`, "a number", value);
    return { x, value };
  };
  if (gridPoints === undefined) return brent(at, lower, upper, at(lower + GOLDEN * (upper - lower)), tolerance);

  demandCount("gridPoints", gridPoints, 2);
  const spacing = (upper - lower) / (gridPoints - 1);
  let best = at(lower);
  for (let i = 1; i < gridPoints; i++) {
    const point = at(i === gridPoints - 1 ? upper : lower + i * spacing);
    if (point.value < best.value) best = point;
  }
  return brent(at, Math.max(lower, best.x - spacing), Math.min(upper, best.x + spacing), best, tolerance);
}

/** As `minimise`, for a maximum. */
export function maximise(f: (x: number) => number, lower: number, upper: number, options?: OptimiseOptions): Optimum {
  const { x, value } = minimise((point) => -f(point), lower, upper, options);
  return { x, value: -value };
}

function brent(at: (x: number) => Optimum, lower: number, upper: number, best: Optimum, tolerance: number): Optimum {
  let [second, third] = [best, best];
  let [step, earlierStep] = [0, 0];
  for (;;) {
    const least = 1.5e-8 * Math.abs(best.x) + tolerance / 2;
    if (Math.max(best.x - lower, upper - best.x) <= 2 * least) return best;
    const widerSide = (best.x < (lower + upper) / 2 ? upper : lower) - best.x;
    const toVertex = parabolaStep(best, second, third);
    const vertex = best.x + toVertex;
    // A parabola is trusted while its steps keep halving; otherwise a golden section guarantees progress.
    if (Math.abs(earlierStep) > least && Math.abs(toVertex / earlierStep) < 0.5 && vertex > lower && vertex < upper) {
      const nearEnd = Math.min(vertex - lower, upper - vertex) < 2 * least;
      [earlierStep, step] = [step, nearEnd ? Math.sign(widerSide) * least : toVertex];
    } else [earlierStep, step] = [widerSide, GOLDEN * widerSide];

    const trial = at(best.x + (step < 0 ? -1 : 1) * Math.max(Math.abs(step), least));
    if (trial.value <= best.value) {
      if (trial.x < best.x) upper = best.x;
      else lower = best.x;
      [best, second, third] = [trial, best, second];
    } else {
      if (trial.x < best.x) lower = trial.x;
      else upper = trial.x;
      if (trial.value <= second.value || second === best) [second, third] = [trial, second];
      else if (trial.value <= third.value || third === best || third === second) third = trial;
    }
  }
}

/** From the first point to the vertex of the parabola through all three; not finite if there is none. */
function parabolaStep(a: Optimum, b: Optimum, c: Optimum): number {
  const r = (a.x - b.x) * (a.value - c.value);
  const q = (a.x - c.x) * (a.value - b.value);
  return ((a.x - b.x) * r - (a.x - c.x) * q) / (2 * (q - r));
}
