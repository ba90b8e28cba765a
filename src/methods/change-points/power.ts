import { resamples } from "../../inference/common-options.js";
import { asMatrix, asVector, type MatrixLike, type VectorLike } from "../../inference/input.js";
import { numeric, readOptions, required, structure, type OptionsOf } from "../../inference/options.js";
import { requireDefined } from "../../inference/result.js";
import { dense, row } from "../../numerics/dense.js";
import { TwosampleError } from "../../numerics/error.js";
import { centreColumns, combineRows } from "../../numerics/linear/index.js";
import { clamp, quantile } from "../../numerics/summary.js";
import { asPopulation, populationOptions, ridgeLimit, shiftMass } from "../mean-vectors/population.js";
import { requireOneOf } from "../mean-vectors/ridge-choice.js";
import { normsFromSums } from "./contrasts.js";
import { criticalValueOptions, forEachPath } from "./critical-value.js";
import { asLinearPrior, formulaOption } from "./ridge-choice.js";
import { largest, makeScan, type Scan } from "./scan.js";

export const changePointPowerOptions = {
  ...populationOptions,
  lambda: required(numeric(undefined, { above: 0 }, "The ridge.")),
  signal: required(numeric(undefined, { min: 0 }, "A jump has covariance signal·B/p^(3/2), where prior sets B.")),
  prior: structure<VectorLike>("two weights", "The weights of I and Σ in B. By default B = I."),
  mass: structure<VectorLike>("one value per eigenvalue", "The share of tr B/p on each eigenvalue, in place of prior."),
  changes: structure<VectorLike>("increasing times between 0 and 1", "When the mean changes. By default once, at 0.5."),
  levels: structure<MatrixLike>(
    "one number or one row per segment",
    "Each segment's mean, as multiples of independent jumps: [0, 1, 0] is an epidemic. By default [0, 1].",
  ),
  ...criticalValueOptions,
  resamples: resamples(10_000),
  criticalValue: numeric(undefined, {}, "The test's threshold. By default it is simulated."),
  formula: formulaOption,
};

export type RidgeChangePointPowerOptions = OptionsOf<typeof changePointPowerOptions>;

export interface RidgeChangePointPower {
  power: number;
  /** The largest mean of D over the scan. */
  drift: number;
  signalToNoise: number;
  criticalValue: number;
}

/**
 * The limiting local power of the ridge change point test, from the eigenvalues of Σ: Theorems 3.3 to 3.6 of Li and Xu.
 * A change inflates S as well as moving the means, so the printed drift is multiplied by (1 − γΘ)².
 *
 * @example ridgeChangePointPower([0.6, 4.6], { weights: [0.9, 0.1], gamma: 0.5, lambda: 0.05, signal: 6 }).power
 */
export function ridgeChangePointPower(
  eigenvalues: VectorLike,
  options: RidgeChangePointPowerOptions,
): RidgeChangePointPower {
  const settings = readOptions(options, changePointPowerOptions);
  requireOneOf(settings, ["prior", "mass"]);
  const { gamma, lambda, signal, prior, mass } = settings;
  const population = asPopulation(eigenvalues, settings.weights);
  const limit = ridgeLimit(population, gamma, lambda);
  const gain = limit.gain(shiftMass(population, { prior: prior && asLinearPrior(prior, "prior"), mass }));
  // Γ = 2β⁴Θ2, so the correction β² cancels against √Γ.
  const signalToNoise =
    gain / Math.sqrt(2 * limit.theta2) / (settings.formula === "printed" ? limit.remainder ** 2 : 1);

  const scan = makeScan(settings.points, settings);
  const drifts = visibility(scan, settings).map((share) => (signal * signalToNoise * share) / gamma);
  const [quiet, shifted] = [new Float64Array(settings.resamples), new Float64Array(settings.resamples)];
  forEachPath(scan, settings, (path, i) => {
    quiet[i] = largest(path);
    for (let t = 0; t < path.length; t++) path[t] += drifts[t];
    shifted[i] = largest(path);
  });
  const criticalValue = settings.criticalValue ?? quantile(quiet, 1 - settings.alpha);
  const power = shifted.filter((value) => value > criticalValue).length / shifted.length;
  return requireDefined({ power, drift: largest(drifts), signalToNoise, criticalValue }, "The power");
}

/** ‖Ωᵀψ‖² of Theorem 3.6 at each triple: the squared contrast of the means themselves, per row. */
function visibility(
  scan: Scan,
  { changes = [0.5], levels = [0, 1], points }: { changes?: VectorLike; levels?: MatrixLike; points: number },
): Float64Array {
  const edges = [0, ...asVector(changes, "changes"), 1];
  if (edges.some((time, j) => j > 0 && time <= edges[j - 1])) {
    throw new TwosampleError("changes must be increasing times, strictly between 0 and 1.");
  }
  const means = centreColumns(asMatrix(levels, "levels"));
  if (means.rows !== edges.length - 1) {
    throw new TwosampleError(`levels must have ${edges.length - 1} entries, one per segment, but has ${means.rows}.`);
  }
  const sums = dense(scan.boundaries.length, means.columns);
  scan.boundaries.forEach((boundary, i) => {
    const lengths = edges
      .slice(1)
      .map((edge, j) => clamp(boundary, points * edges[j], points * edge) - points * edges[j]);
    combineRows(means, lengths, row(sums, i));
  });
  return normsFromSums(scan, sums, "l2", new Float64Array(scan.size)).map((value) => value / points);
}
