import { asMatrix, asVector, requireAtLeast, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { structure } from "../../../inference/options.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { asColumn, choleskySolve, combineRows, gram, multiplyVector, qr } from "../../../numerics/linear/index.js";
import { scaleColumns, stackColumns, tryCholesky } from "../../../numerics/linear/index.js";
import { expit } from "../../../numerics/summary.js";
import { asColumnOf, withIntercept } from "../columns.js";

export const propensityOption = structure<VectorLike>(
  "a probability for each row",
  "The chance that second is 1, given the past; by default from a logistic regression on first and interim.",
);

/** A trial with two treatments in turn, each 0 or 1. */
export interface Trial {
  first: Float64Array;
  second: Float64Array;
  outcome: Float64Array;
  /** The chance that each subject had of the second treatment that they received. */
  chances: Float64Array;
}

export function readTrial(
  first: VectorLike,
  interim: MatrixLike,
  second: VectorLike,
  outcome: VectorLike,
  propensity: VectorLike | undefined,
): Trial {
  const early = requireTwoArms(asVector(first, "first"), "first");
  const n = early.length;
  const between = asMatrix(interim, "interim");
  if (between.rows !== n) throw new TwosampleError(`interim has ${between.rows} rows, but first has ${n}.`);
  const late = requireTwoArms(asColumnOf(second, "second", n, "first"), "second");
  const response = asColumnOf(outcome, "outcome", n, "first");
  const chances =
    propensity === undefined
      ? fittedChances(stackColumns([asColumn(early), between]), late)
      : asColumnOf(propensity, "propensity", n, "first").map((chance, i) => {
          if (chance > 0 && chance < 1) return late[i] === 1 ? chance : 1 - chance;
          throw new TwosampleError(`propensity[${i}] is ${chance}, but both treatments must have been possible.`);
        });
  return { first: early, second: late, outcome: response, chances };
}

function requireTwoArms(arms: Float64Array, name: string): Float64Array {
  requireAtLeast(arms.length, 4, name, "value");
  const stray = arms.findIndex((arm) => arm !== 0 && arm !== 1);
  if (stray >= 0) throw new TwosampleError(`${name}[${stray}] is ${arms[stray]}. Code each treatment as 0 or 1.`);
  if (arms.every((arm) => arm === arms[0])) throw new TwosampleError(`${name} is ${arms[0]} for all, and must vary.`);
  return arms;
}

/** Logistic regression by Newton's method, on an orthonormal basis of the past. */
function fittedChances(past: Dense, second: Float64Array): Float64Array {
  const { basis } = qr(withIntercept(past));
  const logOdds = new Float64Array(second.length);
  for (let round = 0; round < 50; round++) {
    const missed = logOdds.map((value, i) => (second[i] === 1 ? expit(-value) : -expit(value)));
    const spreads = logOdds.map((value) => Math.sqrt(expit(value) * expit(-value)));
    const { lower } = tryCholesky(gram(scaleColumns(basis, spreads)));
    if (lower === undefined) break;
    const step = combineRows(basis, choleskySolve(lower, multiplyVector(basis, missed)));
    step.forEach((change, i) => (logOdds[i] += change));
    if (step.every((change, i) => Math.abs(change) < 1e-8 * (1 + Math.abs(logOdds[i])))) {
      return logOdds.map((value, i) => expit(second[i] === 1 ? value : -value));
    }
  }
  throw new TwosampleError(
    "first and interim predict second perfectly for some rows, so its chances cannot be estimated. Give propensity.",
  );
}
