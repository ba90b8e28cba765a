import { alpha } from "../../../../inference/common-options.js";
import { asList, asVector, requireAtLeast, type MatrixLike, type VectorLike } from "../../../../inference/input.js";
import { asSymmetric } from "../../../../inference/matrices.js";
import { choice, readOptions, requireNumber, type OptionsOf } from "../../../../inference/options.js";
import type { Dense } from "../../../../numerics/dense.js";
import { chiSquared } from "../../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../../numerics/error.js";
import * as linear from "../../../../numerics/linear/index.js";
import { sum } from "../../../../numerics/summary.js";
import { contrastResiduals } from "../contrast.js";
import { isOneMatrix, projectMeans, readDesign, splitPlotHypothesis } from "./design.js";
import type { Design, SplitPlotHypothesis } from "./design.js";
import { standardizedChiSquareTail } from "./tail.js";

export const splitPlotSpectrumOptions = { hypothesis: splitPlotHypothesis };
export const splitPlotPowerOptions = {
  hypothesis: splitPlotHypothesis,
  alpha,
  method: choice(["shift-scale", "shift"], "Whether the effect also widens the statistic's law, or only moves it."),
};

export type SplitPlotSpectrumOptions = OptionsOf<typeof splitPlotSpectrumOptions>;
export type SplitPlotPowerOptions = OptionsOf<typeof splitPlotPowerOptions>;

export interface SplitPlotSpectrum {
  /** 1/f of the three-moment approximation. */
  tauPearson: number;
  /** The ratio that Chen and Qin's normal limit needs to be near 0. */
  tauChenQin: number;
  /** The largest eigenvalue over the root of the sum of their squares. */
  beta1: number;
  /** Those of T·V, largest first, zeros included: one for each mean. */
  eigenvalues: number[];
}

export interface SplitPlotPower {
  power: number;
  /** The mean of the statistic. */
  shift: number;
  /** Its standard deviation. */
  scale: number;
  df: number;
}

/**
 * The eigenvalues that set the null law of `splitPlotTest`, from each group's true covariance matrix and size.
 * Sattler and Pauly (2018), Theorem 3.1 and Appendix D. Time is cubic in the rank of the hypothesis.
 *
 * @example splitPlotSpectrum([[[1, 0.5], [0.5, 1]], [[2, 0], [0, 2]]], [10, 15], { hypothesis: "identical" }).tauPearson
 */
export function splitPlotSpectrum(
  covariances: readonly MatrixLike[],
  sizes: VectorLike,
  options: SplitPlotSpectrumOptions,
): SplitPlotSpectrum {
  return population(covariances, sizes, readOptions(options, splitPlotSpectrumOptions).hypothesis).spectrum;
}

/**
 * The approximate power of `splitPlotTest` against a small effect: Theorem 3.2 of Sattler and Pauly (2018), with
 * K_f for the null law that the theorem leaves open. "shift" suits only the smallest effects.
 *
 * @example splitPlotPower([[0, 0.5]], [[[1, 0.5], [0.5, 1]]], [30], { hypothesis: "time" }).power
 */
export function splitPlotPower(
  means: readonly VectorLike[],
  covariances: readonly MatrixLike[],
  sizes: VectorLike,
  options: SplitPlotPowerOptions,
): SplitPlotPower {
  const { hypothesis, alpha, method } = readOptions(options, splitPlotPowerOptions);
  const { design, widths, total, projected, spectrum } = population(covariances, sizes, hypothesis);
  const vectors = Array.from(asList(means, "means", "an array with one vector per group"), (mean, g) =>
    asVector(mean as VectorLike, `means[${g}]`),
  );
  if (vectors.length !== widths.length || vectors.some(({ length }, g) => length !== widths[g])) {
    throw new TwosampleError(`means must hold one vector per covariance matrix, of length ${widths.join(", ")}.`);
  }
  // In units of √t₂, the root of the sum of the squared eigenvalues.
  const unit = spectrum.eigenvalues[0] / spectrum.beta1;
  const effect = projectMeans(design, vectors).map((value) => value * Math.sqrt(total / unit));
  const shift = linear.sumOfSquares(effect) / Math.SQRT2;
  const scale = method === "shift" ? 1 : Math.sqrt(1 + (2 * linear.quadraticForm(projected, effect)) / unit);
  const df = 1 / spectrum.tauPearson;
  const critical = (chiSquared.upperQuantile(alpha, df) - df) / Math.sqrt(2 * df);
  return { power: standardizedChiSquareTail((critical - shift) / scale, df).pValue, shift, scale, df };
}

interface Population {
  design: Design;
  widths: number[];
  total: number;
  /** V in the coordinates of T. */
  projected: Dense;
  spectrum: SplitPlotSpectrum;
}

function population(
  covariances: readonly MatrixLike[],
  sizes: VectorLike,
  hypothesis: SplitPlotHypothesis,
): Population {
  const matrices = Array.from(asList(covariances, "covariances", "an array with one matrix per group"), (matrix, g) =>
    asSymmetric(matrix as MatrixLike, `covariances[${g}]`),
  );
  requireAtLeast(matrices.length, 1, "covariances", "group");
  const counts = asVector(sizes, "sizes").map((size, g) => requireNumber(size, `sizes[${g}]`, { above: 0 }));
  if (counts.length !== matrices.length) {
    throw new TwosampleError(`sizes needs ${matrices.length} values, one per covariance matrix, not ${counts.length}.`);
  }
  const widths = matrices.map(({ rows }) => rows);
  if (!isOneMatrix(hypothesis) && widths.some((width) => width !== widths[0])) {
    throw new TwosampleError("The covariances differ in dimension, which needs a hypothesis of the form { matrix }.");
  }
  const design = readDesign(hypothesis, widths);
  const total = sum(counts);
  const projected = matrices
    .map((matrix, g) => {
      const within = design.within.apply(linear.transpose(contrastResiduals(design.within, matrix, g)), g);
      return { within, between: linear.scale(linear.outer(linear.column(design.between, g)), total / counts[g]) };
    })
    .reduce<Dense | undefined>((soFar, { between, within }) => {
      const term = linear.kronecker(between, within);
      return soFar ? linear.add(soFar, term) : term;
    }, undefined)!;
  return { design, widths, total, projected, spectrum: spectrumOf(projected, sum(widths)) };
}

function spectrumOf(projected: Dense, length: number): SplitPlotSpectrum {
  const values = linear.symmetricEigenvalues(projected);
  if (!(values[0] > 0) || values[values.length - 1] < -1e-8 * values[0]) {
    throw new TwosampleError(
      "covariances must be positive semidefinite, and give some variance to what the hypothesis compares.",
    );
  }
  const eigenvalues = Array.from({ length }, (_, j) => (values[j] > 1e-13 * values[0] ? values[j] : 0));
  const [second, third, fourth] = [2, 3, 4].map((k) => sum(eigenvalues.map((value) => (value / values[0]) ** k)));
  return { tauPearson: third ** 2 / second ** 3, tauChenQin: fourth / second ** 2, beta1: second ** -0.5, eigenvalues };
}
