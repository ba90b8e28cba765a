import { asVector, type VectorLike } from "../../../inference/input.js";
import {
  numeric,
  readOptions,
  required,
  requireNumber,
  structure,
  type OptionsOf,
} from "../../../inference/options.js";
import { weightedChiSquared } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";

export const exactCdfOptions = {
  eigenvalues: required(
    structure<VectorLike>("a list of numbers", "Of the error covariance along orthonormal contrasts."),
  ),
  hypothesisDf: required(numeric(undefined, { above: 0 }, "The number of between-subject contrasts.")),
  errorDf: required(numeric(undefined, { above: 0 }, "The number of subjects less the rank of the design.")),
  noncentralities: structure<VectorLike>(
    "one number per eigenvalue",
    "The noncentrality of the hypothesis sum of squares along each eigenvector. By default zeros, the null hypothesis.",
  ),
};

export type UnirepExactCdfOptions = OptionsOf<typeof exactCdfOptions>;

/**
 * The chance that the statistic of `unirepTest` is at most f, for normal errors whose covariance has known eigenvalues:
 * Chi et al. (2012), Theorem 2. One minus it, at a critical value, is the size or the power.
 *
 * @example unirepExactCdf(2.5, { eigenvalues: [1, 4, 9], hypothesisDf: 2, errorDf: 5 }).cdf
 */
export function unirepExactCdf(f: number, options: UnirepExactCdfOptions): { cdf: number } {
  const { hypothesisDf, errorDf, ...lists } = readOptions(options, exactCdfOptions);
  requireNumber(f, "f");
  const eigenvalues = nonNegative(lists.eigenvalues, "eigenvalues");
  if (!eigenvalues.some((value) => value > 0)) throw new TwosampleError("eigenvalues needs a positive value.");
  const zeros = eigenvalues.map(() => 0);
  const shifts = nonNegative(lists.noncentralities ?? zeros, "noncentralities");
  if (shifts.length !== zeros.length) {
    throw new TwosampleError(
      `noncentralities must have ${zeros.length} values, one an eigenvalue, but has ${shifts.length}.`,
    );
  }
  if (f <= 0) return { cdf: 0 };
  const weights = [...eigenvalues, ...eigenvalues.map((value) => (-value * f * hypothesisDf) / errorDf)];
  const df = weights.map((_, j) => (j < zeros.length ? hypothesisDf : errorDf));
  return { cdf: weightedChiSquared.cdf(0, weights, { df, noncentralities: [...shifts, ...zeros] }) };
}

function nonNegative(values: VectorLike, name: string): number[] {
  return Array.from(asVector(values, name), (value, j) => requireNumber(value, `${name}[${j}]`, { min: 0 }));
}
