// The three quadratic forms eᵀ·E·e of section 3.4, where e is √N times the departure from the hypothesis.
import { requireWithinLimit } from "../../../inference/limits.js";
import type { Dense } from "../../../numerics/dense.js";
import * as linear from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import { nonzeroEigenvalues, parametricAnovaType, parametricResamples } from "./bootstrap.js";
import { wildAnovaType, wildResamples, type Draw, type Multipliers, type Resample } from "./bootstrap.js";
import type { Contrast } from "./contrast.js";

/** In a pseudo-inverse, an eigenvalue counts as zero at this fraction of the largest. */
const CUT = 1.5e-8;
const INSTEAD = 'Use the statistic "ats".';

export interface Problem {
  departure: Float64Array;
  /** Each group's influence rows, scaled so that their cross-product is its block of Γ. */
  raw(): Dense[];
  /** The same rows after the contrast. Their cross-products add up to CΓCᵀ. */
  contrasted: Dense[];
  contrast: Contrast;
}

export interface Form {
  statistic: number;
  /** The nonzero eigenvalues of E·CΓCᵀ: in the limit, the statistic is the sum of these times χ²₁. */
  eigenvalues: Float64Array;
  /** The statistic of one resample: parametric, or wild if given multipliers. */
  bootstrap(resamples: number, multipliers?: Multipliers): Draw<number>;
}

/** E = I/tr(CΓCᵀ). */
export function anovaType({ departure, contrasted }: Problem): Form {
  const stacked = linear.stackRows(contrasted);
  const trace = linear.sumOfSquares(stacked.data);
  const values = nonzeroEigenvalues(stacked);
  return {
    statistic: linear.sumOfSquares(departure) / trace,
    eigenvalues: values.map((value) => value / trace),
    bootstrap(_, multipliers) {
      if (!multipliers) return parametricAnovaType(contrasted, values);
      const isWide = stacked.columns > stacked.rows;
      return wildAnovaType(isWide ? rotated(contrasted, linear.crossProductEigen(stacked)) : contrasted, multipliers);
    },
  };
}

/** E = (CΓCᵀ)⁺. */
export function waldType({ departure, contrasted }: Problem): Form {
  const eigen = linear.crossProductEigen(linear.stackRows(contrasted), CUT);
  return {
    statistic: inverseForm(eigen, departure),
    eigenvalues: eigen.values.map(() => 1),
    bootstrap(resamples, multipliers) {
      const groups = rotated(contrasted, eigen);
      return refitted(groups, eigen.values.length, resamples, multipliers, (resample) => resample);
    },
  };
}

/** E = (C·diag Γ·Cᵀ)⁺. */
export function modifiedAnovaType({ departure, raw, contrasted, contrast }: Problem): Form {
  const groups = raw();
  requireWithinLimit(sum(groups.map(({ columns }) => columns)), 4000, 'Parameters for the statistic "mats"', INSTEAD);
  const blocks = groups.map(({ columns }, g) => contrast.apply(linear.identity(columns), g));
  const spreads = groups.map((group, g) => linear.scaleRows(blocks[g], columnLengths(group)));
  const eigen = linear.crossProductEigen(linear.stackRows(spreads), CUT);
  const inverseRoots = eigen.values.map((value) => 1 / Math.sqrt(value));
  return {
    statistic: inverseForm(eigen, departure),
    eigenvalues: nonzeroEigenvalues(linear.scaleColumns(linear.stackRows(rotated(contrasted, eigen)), inverseRoots)),
    bootstrap(resamples, multipliers) {
      const reduced = rotated(blocks, eigen);
      return refitted(groups, eigen.values.length, resamples, multipliers, ({ error, spread }, g) => ({
        error: linear.combineRows(reduced[g], error),
        spread: linear.scaleRows(reduced[g], columnLengths(spread)),
      }));
    },
  };
}

/** A bootstrap that inverts a new matrix of the given order each time. `view` takes a resample to its coordinates. */
function refitted(
  groups: readonly Dense[],
  order: number,
  resamples: number,
  multipliers: Multipliers | undefined,
  view: (resample: Resample, group: number) => Resample,
): Draw<number> {
  const work = resamples * order * order * sum(groups.map(({ rows, columns }) => (multipliers ? rows : 0) + columns));
  requireWithinLimit(work, 1e12, "Multiplications in the bootstrap", `Ask for fewer resamples. ${INSTEAD}`);
  const draws = groups.map((group) => (multipliers ? wildResamples(group, multipliers) : parametricResamples(group)));
  return (random) => {
    const parts = draws.map((draw, g) => view(draw(random), g));
    const error = new Float64Array(order);
    for (const part of parts) for (let j = 0; j < order; j++) error[j] += part.error[j];
    const covariance = linear.crossProduct(linear.stackRows(parts.map(({ spread }) => spread)));
    const { lower } = linear.tryCholesky(covariance, CUT);
    return lower ? linear.squaredMahalanobis(lower, error) : inverseForm(linear.positiveEigen(covariance, CUT), error);
  };
}

function inverseForm({ values, vectors }: linear.Eigen, vector: Float64Array): number {
  return sum(linear.multiplyVector(vectors, vector).map((coordinate, j) => coordinate ** 2 / values[j]));
}

function rotated(groups: readonly Dense[], { vectors }: linear.Eigen): Dense[] {
  return groups.map((group) => linear.gram(group, vectors));
}

function columnLengths({ rows, columns, data }: Dense): Float64Array {
  const squares = new Float64Array(columns);
  for (let i = 0, at = 0; i < rows; i++) for (let j = 0; j < columns; j++, at++) squares[j] += data[at] * data[at];
  return squares.map(Math.sqrt);
}
