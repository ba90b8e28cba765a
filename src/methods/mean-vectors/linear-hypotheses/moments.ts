import { TwosampleError } from "../../../numerics/error.js";
import { multiplyVector, symmetricEigen } from "../../../numerics/linear/index.js";
import type { Prior } from "../ridge-choice.js";
import { downdate, type Spectrum } from "../spectrum.js";

/** The weight that an eigenvalue of the residual covariance matrix gives its direction. */
export type ShrinkageFunction = (eigenvalue: number) => number;

/** A shrinkage function, and for one that is 1/polynomial, the polynomial's coefficients from the constant up. */
export interface Shrinkage {
  f: ShrinkageFunction;
  coefficients?: number[];
}

export interface ShrinkageMoments {
  /** Ω and Δ of Theorem 2.1 in Li, Aue and Paul (2020). */
  omega: number;
  delta: number;
  gains: Prior;
  /** Δ(f1, f2) is the inner product of these. */
  influence: Float64Array;
}

/** The estimate of Θ(z) is rational, 1 + Σ weight/(pole − z), which turns its contour integrals into sums. */
interface PartialFractions {
  poles: Float64Array;
  weights: Float64Array;
}

/** The relative step of a numerical derivative, and the gap within which two poles count as one. */
const STEP = 1e-5;

export function inversePolynomial(coefficients: number[]): Shrinkage {
  const [l0, l1 = 0, l2 = 0, l3 = 0] = coefficients;
  return { f: (x) => 1 / (l0 + x * (l1 + x * (l2 + x * l3))), coefficients };
}

/** The moments of any smooth positive f. Each call is O(rank) for 1/polynomial, and O(rank²) otherwise. */
export function shrinkageMoments(spectrum: Spectrum): (shrinkage: Shrinkage) => ShrinkageMoments {
  const { values, df, columns } = spectrum;
  const fractions = partialFractions(spectrum);
  const { poles, weights } = fractions;
  const zeros = columns - values.length;
  return ({ f, coefficients }) => {
    const at = (x: number): number => positiveValue(f, x, coefficients ? "coefficients" : "shrinkage");
    const heights = poles.map(at);
    const residues = coefficients
      ? polynomialResidues(fractions, heights, coefficients)
      : generalResidues(fractions, heights, at);
    const influence = new Float64Array(poles.length);
    let [omega, delta, last, trace] = [0, 0, 0, zeros > 0 ? zeros * at(0) : 0];
    for (let j = 0; j < poles.length; j++) {
      influence[j] = Math.sqrt(2 * weights[j] * poles[j]) * residues[j];
      omega += weights[j] * heights[j];
      delta += influence[j] * influence[j];
      last += weights[j] * poles[j] * residues[j];
      trace += at(values[j]);
    }
    return { omega, delta, gains: [trace / columns, (omega * df) / columns, (last * df) / columns], influence };
  };
}

/** With v = √e, the poles are the eigenvalues of diag(e) − vvᵀ/df, and the weights are v's squared coordinates/df. */
function partialFractions({ values, df }: Spectrum): PartialFractions {
  const roots = values.map(Math.sqrt);
  const eigen = symmetricEigen(downdate(values, roots, df));
  const poles = eigen.values.map((value) => Math.max(0, value));
  if (values.length === df) poles[df - 1] = 0;
  return { poles, weights: multiplyVector(eigen.vectors, roots).map((along) => (along * along) / df) };
}

/** f(μⱼ) − Σᵢ wᵢ·(f(μᵢ) − f(μⱼ))/(μᵢ − μⱼ). At μⱼ = 0 it is only ever multiplied by 0. */
function generalResidues(
  { poles, weights }: PartialFractions,
  heights: Float64Array,
  f: ShrinkageFunction,
): Float64Array {
  const slopes = poles.map((x) => (x > 0 ? (f(x * (1 + STEP)) - f(x * (1 - STEP))) / (2 * STEP * x) : 0));
  return heights.map((height, j) => {
    let residue = height;
    for (let i = 0; i < poles.length; i++) {
      const gap = poles[i] - poles[j];
      residue -=
        weights[i] * (Math.abs(gap) > STEP * poles[j] ? (heights[i] - height) / gap : (slopes[i] + slopes[j]) / 2);
    }
    return residue;
  });
}

/** The same sum for f = 1/P, whose divided difference is −f(μᵢ)·f(μⱼ) times that of P, a polynomial. */
function polynomialResidues(
  { poles, weights }: PartialFractions,
  heights: Float64Array,
  coefficients: number[],
): Float64Array {
  const [, l1 = 0, l2 = 0, l3 = 0] = coefficients;
  let [a0, a1, a2] = [0, 0, 0];
  for (let i = 0; i < poles.length; i++) {
    const term = weights[i] * heights[i];
    a0 += term;
    a1 += term * poles[i];
    a2 += term * poles[i] * poles[i];
  }
  return poles.map((x, j) => heights[j] * (1 + l1 * a0 + l2 * (a1 + x * a0) + l3 * (a2 + x * (a1 + x * a0))));
}

function positiveValue(f: ShrinkageFunction, x: number, name: string): number {
  const value = f(x);
  if (typeof value === "number" && value > 0 && value < Infinity) return value;
  throw new TwosampleError(
    `${name} must give a finite, positive f up to the largest eigenvalue, but f(${x}) is ${String(value)}.`,
  );
}
