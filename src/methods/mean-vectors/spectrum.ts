import type { MatrixLike } from "../../inference/input.js";
import { asSymmetric } from "../../inference/matrices.js";
import { row, type Dense } from "../../numerics/dense.js";
import { TwosampleError } from "../../numerics/error.js";
import * as linear from "../../numerics/linear/index.js";
import { sum } from "../../numerics/summary.js";

/** The eigenvalues of a sample covariance matrix S. */
export interface Spectrum {
  /** The positive ones, largest first; at most `df` of them. */
  values: Float64Array;
  /** The divisor of S. */
  df: number;
  /** p, counting constant and repeated columns. */
  columns: number;
}

/** A spectrum with its unit eigenvectors, the axes. They are formed only on request. */
export interface ResidualSpectrum extends Spectrum {
  /** The coordinates along the axes of some vectors of length p, one vector a row. */
  coordinates(vectors: Dense): Dense;
  /** The coordinates of the residuals themselves. */
  scores(): Dense;
  /** One axis a row. */
  axes(): Dense;
}

/** How a vector's squared length, or a matrix's trace, divides between the axes and the null space of S. */
export interface SpectralMass {
  along: Float64Array;
  outside: number;
}

/** Decomposes S = RᵀR/df through the smaller of RᵀR and RRᵀ. Time O(N·p·min(N, p)). */
export function residualSpectrum(residuals: linear.Centred | Dense, df: number): ResidualSpectrum {
  const { rows, columns } = residuals;
  const eigen = linear.positiveEigen(linear.smallerGram(residuals));
  const rank = Math.min(df, eigen.values.length);
  const vectors = linear.rowRange(eigen.vectors, 0, rank);
  const spectrum = { values: eigen.values.slice(0, rank).map((value) => value / df), df, columns };
  if (rows > columns) {
    const coordinates = (others: linear.Centred | Dense): Dense => linear.centredGram(others, vectors);
    return { ...spectrum, coordinates, scores: () => coordinates(residuals), axes: () => vectors };
  }
  const lengths = eigen.values.slice(0, rank).map(Math.sqrt);
  const inverseLengths = lengths.map((length) => 1 / length);
  const recipes = linear.scaleRows(vectors, inverseLengths);
  return {
    ...spectrum,
    coordinates: (others) => linear.gram(linear.centredGram(others, residuals), recipes),
    scores: () => linear.transpose(linear.scaleRows(vectors, lengths)),
    axes: () => linear.multiply(recipes, linear.stored(residuals)),
  };
}

/** tr S / p. */
export function meanVariance({ values, columns }: Spectrum): number {
  return sum(values) / columns;
}

/** Whether a shrinkage statistic has any null variance. It has none if S = 0, or has `df` equal eigenvalues. */
export function hasSpread({ values, df }: Spectrum): boolean {
  return values.length > 0 && (values.length < df || values[0] - values[df - 1] > 1e-8 * values[0]);
}

export function requireSpread(spectrum: Spectrum): void {
  const { values, df } = spectrum;
  if (values.length === 0) {
    throw new TwosampleError("The residuals are all zero, so there is no variation to judge a difference against.");
  }
  if (!hasSpread(spectrum)) {
    throw new TwosampleError(
      `The covariance matrix has ${df} equal eigenvalues on ${df} degrees of freedom, so the statistic's variance is ` +
        "estimated as 0. More rows are needed.",
    );
  }
}

export function vectorMass(spectrum: ResidualSpectrum, vector: Dense): SpectralMass {
  const along = spectrum.coordinates(vector).data.map((value) => value * value);
  return splitMass(spectrum, along, linear.sumOfSquares(vector.data));
}

/** The mass of a symmetric matrix of trace `total`, given with the axes in any one orthonormal basis. */
export function matrixMass(spectrum: Spectrum, axes: Dense, matrix: Dense, total: number): SpectralMass {
  const images = linear.gram(axes, matrix);
  const along = spectrum.values.map((_, j) => linear.dot(row(images, j), row(axes, j)));
  return splitMass(spectrum, along, total);
}

/** dᵀ f(S) d for the mass of a vector d, and tr(f(S) B) for that of a matrix B. */
export function weighMass({ values }: Spectrum, { along, outside }: SpectralMass, f: (x: number) => number): number {
  let total = outside > 0 ? outside * f(0) : 0;
  for (let j = 0; j < values.length; j++) total += along[j] * f(values[j]);
  return total;
}

/** The eigenproblem of a covariance matrix that loses one direction: diag(values) − vvᵀ/df. */
export function downdate(values: Float64Array, v: Float64Array, df: number): Dense {
  return linear.add(linear.diagonalMatrix(values), linear.outer(v), -1 / df);
}

/** An option that holds a p × p covariance or precision matrix. Its diagonal is checked, but not its eigenvalues. */
export function asColumnMatrix(value: MatrixLike, name: string, columns: number): Dense {
  const matrix = asSymmetric(value, name);
  if (matrix.rows !== columns) {
    throw new TwosampleError(
      `${name} must be ${columns} × ${columns}, to match the data's columns, but is ${matrix.rows} × ${matrix.rows}.`,
    );
  }
  const diagonal = linear.diagonal(matrix);
  if (diagonal.some((entry) => entry < 0) || sum(diagonal) === 0) {
    throw new TwosampleError(`${name} must be positive semidefinite and not zero, but its diagonal rules that out.`);
  }
  return matrix;
}

function splitMass({ columns }: Spectrum, along: Float64Array, total: number): SpectralMass {
  return { along, outside: along.length === columns ? 0 : Math.max(0, total - sum(along)) };
}
