import { TwosampleError } from "./error.js";

const MAX_STEPS = 2000;

/**
 * A root of `f` between two points where its signs differ, by Chandrupatla's method: inverse quadratic interpolation
 * where the last three points allow it, otherwise bisection. `f` may be infinite. `tolerance` is absolute; the answer
 * is never asked to be finer than the doubles around it.
 */
export function findRoot(
  f: (x: number) => number,
  lower: number,
  upper: number,
  { tolerance = 1e-12 }: { tolerance?: number } = {},
): number {
  let [newest, opposite] = [lower, upper];
  let [fNewest, fOpposite] = [evaluate(f, lower), evaluate(f, upper)];
  if (fNewest === 0) return lower;
  if (fOpposite === 0) return upper;
  if (fNewest > 0 === fOpposite > 0) {
    throw new TwosampleError(`No root lies between ${lower} and ${upper}: the function has the same sign at both.`);
  }

  let share = 0.5;
  for (let step = 0; step < MAX_STEPS; step++) {
    const x = newest + share * (opposite - newest);
    const fx = evaluate(f, x);
    let [dropped, fDropped] = [newest, fNewest];
    if (fx > 0 !== fNewest > 0) [dropped, fDropped, opposite, fOpposite] = [opposite, fOpposite, newest, fNewest];
    [newest, fNewest] = [x, fx];

    const best = Math.abs(fNewest) < Math.abs(fOpposite) ? newest : opposite;
    const leastShare = (2 * Number.EPSILON * Math.abs(best) + tolerance / 2) / Math.abs(opposite - newest);
    if (fx === 0 || !(leastShare < 0.5)) return best;

    const position = (newest - opposite) / (dropped - opposite);
    const height = (fNewest - fOpposite) / (fDropped - fOpposite);
    const interpolated =
      (fNewest / (fOpposite - fNewest)) * (fDropped / (fOpposite - fDropped)) +
      ((dropped - newest) / (opposite - newest)) *
        (fNewest / (fDropped - fNewest)) *
        (fOpposite / (fDropped - fOpposite));
    const isSmooth = height ** 2 < position && (1 - height) ** 2 < 1 - position && Number.isFinite(interpolated);
    share = isSmooth ? Math.min(1 - leastShare, Math.max(leastShare, interpolated)) : 0.5;
  }
  throw new TwosampleError(`The search for a root between ${lower} and ${upper} did not converge.`);
}

/**
 * The first root of `f` met when walking from `start` in steps that begin at `step` (which may be negative) and
 * double, or undefined if the sign has not changed by `limit`.
 */
export function findRootFrom(
  f: (x: number) => number,
  start: number,
  { step, limit, tolerance }: { step: number; limit: number; tolerance?: number },
): number | undefined {
  let [near, fNear] = [start, evaluate(f, start)];
  if (fNear === 0) return start;
  for (let stride = step; near !== limit; stride *= 2) {
    const far = step > 0 ? Math.min(near + stride, limit) : Math.max(near + stride, limit);
    const fFar = evaluate(f, far);
    if (fFar === 0 || fFar > 0 !== fNear > 0) {
      return findRoot((x) => (x === near ? fNear : x === far ? fFar : f(x)), near, far, { tolerance });
    }
    [near, fNear] = [far, fFar];
  }
  return undefined;
}

function evaluate(f: (x: number) => number, x: number): number {
  const value = f(x);
  if (Number.isNaN(value)) throw new TwosampleError(`The search for a root met an undefined value at ${x}.`);
  return value;
}
