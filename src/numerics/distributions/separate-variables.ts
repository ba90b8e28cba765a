import type { Dense } from "../dense.js";
import { TwosampleError } from "../error.js";
import { demand, demandFinite, demandNonNegative, demandNumber } from "../parameters.js";
import { normal } from "./normal.js";

/** At stage k, with independent standard normal y: lower ≤ y[k] + Σ loadings[j]·y[j] ≤ upper, over j < k. */
export interface Constraint {
  lower: number;
  upper: number;
  loadings: number[];
}

/** A standardised variable, with the variance that the stages so far leave unexplained. */
interface Variable extends Constraint {
  index: number;
  sd: number;
  residual: number;
  expected: number;
}

const NO_VARIANCE = 1e-10;

/**
 * Rewrites a box under a correlated normal law as constraints on independent variables, by a Cholesky factorisation
 * that takes the least probable range first. A variable that earlier ones determine adds a constraint to the stage that
 * settles it, which is how singular matrices work (Genz and Kwong, 2000). Undefined if the box is plainly impossible.
 */
export function separateVariables(
  lower: ArrayLike<number>,
  upper: ArrayLike<number>,
  covariance: Dense,
): Constraint[][] | undefined {
  const variables = standardise(lower, upper, covariance);
  if (variables.some((v) => (v.sd === 0 ? lower[v.index] > 0 || upper[v.index] < 0 : v.lower >= v.upper))) return;
  let pending = variables.filter((v) => v.sd > 0 && (v.lower > -Infinity || v.upper < Infinity));
  const unexplained = (a: Variable, b: Variable): number =>
    a.loadings.reduce(
      (rest, loading, j) => rest - loading * b.loadings[j],
      covariance.data[a.index * covariance.columns + b.index] / (a.sd * b.sd),
    );

  const stages: Constraint[][] = [];
  while (pending.length > 0) {
    const ranges = pending.map(conditionalRange);
    const choice = ranges.reduce((best, { mass }, i) => (mass < ranges[best].mass ? i : best), 0);
    const pivot = pending[choice];
    const loadings = pending.map((v) => unexplained(v, pivot) / Math.sqrt(pivot.residual));
    const stage: Constraint[] = [];
    pending.forEach((v, i) => {
      const loading = loadings[i];
      v.residual -= loading * loading;
      if (v.residual <= NO_VARIANCE) {
        const [from, to] = loading > 0 ? [v.lower, v.upper] : [v.upper, v.lower];
        stage.push({ lower: from / loading, upper: to / loading, loadings: v.loadings.map((each) => each / loading) });
      }
      v.loadings.push(loading);
      v.expected += loading * ranges[choice].mean;
    });
    for (const settled of pending.filter((v) => v.residual <= NO_VARIANCE)) {
      if (pending.every((v) => Math.abs(unexplained(settled, v)) < 1e-4)) continue;
      throw new TwosampleError("The covariance matrix is not positive semidefinite. Check its entries.");
    }
    stages.push(stage);
    pending = pending.filter((v) => v.residual > NO_VARIANCE);
  }
  return stages;
}

function standardise(lower: ArrayLike<number>, upper: ArrayLike<number>, { rows, columns, data }: Dense): Variable[] {
  const sizes = [rows, columns, lower.length, upper.length];
  const agree = sizes.every((size) => size === rows);
  demand(agree, "The covariance's rows and columns and the lengths of the limits", "equal", sizes);
  for (const entry of data) demandFinite("Each covariance", entry);
  return Array.from({ length: rows }, (_, index) => {
    demandNumber("Each lower limit", lower[index]);
    demandNumber("Each upper limit", upper[index]);
    demandNonNegative("Each variance", data[index * (rows + 1)]);
    const sd = Math.sqrt(data[index * (rows + 1)]);
    return { index, sd, lower: lower[index] / sd, upper: upper[index] / sd, loadings: [], residual: 1, expected: 0 };
  });
}

/** The chance of a variable's range and the mean within it, if earlier stages take their mean values. */
function conditionalRange({ lower, upper, expected, residual }: Variable): { mass: number; mean: number } {
  const from = (lower - expected) / Math.sqrt(residual);
  const to = (upper - expected) / Math.sqrt(residual);
  const mass = from > 0 ? normal.sf(from) - normal.sf(to) : normal.cdf(to) - normal.cdf(from);
  return { mass, mean: mass > 1e-300 ? (normal.pdf(from) - normal.pdf(to)) / mass : from > 0 ? from : to };
}
