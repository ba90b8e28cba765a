import { dense, row, type Dense } from "../../numerics/dense.js";
import { TwosampleError } from "../../numerics/error.js";
import { gram } from "../../numerics/linear/index.js";
import { clamp, mean, sum } from "../../numerics/summary.js";
import type { Spectrum } from "./spectrum.js";

/**
 * What the null law and the local power of dᵀ(S + λI)⁻¹d depend on. Write u = e/(e + λ) for each eigenvalue e of S,
 * padded with zeros to `df` values, and γ = p/df.
 */
export interface RidgeMoments {
  lambda: number;
  /** The mean of u. */
  meanShare: number;
  /** 1 − `meanShare`, without cancellation. It is 1/(1 + γΘ1). */
  remainder: number;
  /** The variance of u, with divisor `df`. */
  shareVariance: number;
  /** Θ1 and Θ2 of Li et al. (2020), equations 2 and 3: the statistic has mean about pΘ1 and variance about 2pΘ2. */
  theta1: number;
  theta2: number;
  /** ρ0, ρ1 and ρ2 of their equation 19: the gain from a shift whose covariance is I, Σ or Σ². */
  gains: [number, number, number];
}

/**
 * The moments as a function of λ, each call O(rank). Equations 2 and 3 as printed cancel at both ends of the grid, so
 * u is measured from its value at the mean eigenvalue ē: the gap is λ(e − ē)/((e + λ)(ē + λ)).
 */
export function ridgeMoments({ values, df, columns }: Spectrum): (lambda: number) => RidgeMoments {
  const rank = values.length;
  const zeros = df - rank;
  const centre = sum(values) / df;
  const gamma = columns / df;
  return (lambda) => {
    const zeroGap = -centre / lambda;
    let inverses = 0;
    let shares = 0;
    let gaps = zeros * zeroGap;
    let squares = gaps * zeroGap;
    let products = -gaps * centre;
    for (let j = 0; j < rank; j++) {
      const value = values[j];
      const inverse = 1 / (value + lambda);
      const gap = (value - centre) * inverse;
      inverses += inverse;
      shares += value * inverse;
      gaps += gap;
      squares += gap * gap;
      products += gap * (value - centre);
    }
    const unit = lambda / (centre + lambda);
    const meanShare = shares / df;
    const remainder = (zeros + lambda * inverses) / df;
    const shareVariance = unit * unit * (squares / df - (gaps * gaps) / (df * df));
    const squared = remainder * remainder;
    const theta1 = meanShare / (gamma * remainder);
    const theta2 = shareVariance / (gamma * squared * squared);
    const first = (inverses + (columns - rank) / lambda) / columns;
    const last = (unit * products) / (columns * squared);
    return { lambda, meanShare, remainder, shareVariance, theta1, theta2, gains: [first, theta1, last] };
  };
}

/** Refuses a ridge so far from the eigenvalues that the statistic's variance overflows or vanishes. */
export function requireUsableRidge({ lambda, theta2 }: RidgeMoments): void {
  if (theta2 > 0 && theta2 < Infinity) return;
  throw new TwosampleError(
    `The ridge ${lambda} is too far from the data's variances to compute with. Bring it nearer.`,
  );
}

/** The null correlations of the statistics at these ridges (equation 25): the ordinary correlations of their u. */
export function ridgeCorrelation({ values, df }: Spectrum, lambdas: readonly number[]): Dense {
  const centre = sum(values) / df;
  const gaps = dense(lambdas.length, df);
  lambdas.forEach((lambda, i) => {
    const own = row(gaps, i);
    for (let j = 0; j < df; j++) {
      const value = j < values.length ? values[j] : 0;
      own[j] = ((value - centre) / (value + lambda)) * (1 + lambda / centre);
    }
    const average = mean(own);
    for (let j = 0; j < df; j++) own[j] -= average;
  });
  return correlationOfRows(gaps);
}

/** The cosines of the angles between rows; exactly 1 between equal rows. */
export function correlationOfRows(vectors: Dense): Dense {
  const { rows: k, data } = gram(vectors);
  const cosines = data.map((product, at) => {
    const [first, second] = [data[Math.floor(at / k) * (k + 1)], data[(at % k) * (k + 1)]];
    return product === first && product === second ? 1 : clamp(product / Math.sqrt(first) / Math.sqrt(second), -1, 1);
  });
  return dense(k, k, cosines);
}
