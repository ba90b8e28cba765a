import { choice, type SettingsOf } from "../../../inference/options.js";
import { chiSquared, normal } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { subtractVectors, sumOfSquares } from "../../../numerics/linear/index.js";
import { nullDeviation, skewWarnings, unbiasedSquaredTrace, unbiasedTraceOfSquare } from "../traces.js";
import type { GroupTraces, Traces } from "../traces.js";

/** The unbiased estimators of tr Σ² and (tr Σ)² average over four distinct rows. */
export const GROUP_RULES = { minRows: 4, borrow: true };

/** Below this many degrees of freedom, a dominant eigenvalue makes even the chi-squared tail too light. */
const FEW_DF = 5;
const NEARLY_NORMAL_DF = 100;

export const referenceOptions = {
  method: choice(["chi-square", "normal"], "The reference distribution. The normal one needs many degrees of freedom."),
};

export type Reference = SettingsOf<typeof referenceOptions>["method"];

/** The squared distances among some groups' means, measured against what noise alone would give. */
export interface MeanContrast {
  /** About k − 1 for k groups with one mean. */
  statistic: number;
  df: number;
  z: number;
  /** Unbiased for the sum of the squared distances between the means. */
  estimate: number;
  pValue: number;
  /** Unbiased for the square of the expected noise. */
  squaredNoise: number;
}

/** Equation 4 of Ahmad (2019) for two groups, and its sum over all pairs for more. */
export function contrastMeans(
  { groups, products }: Traces,
  members: readonly number[],
  method: Reference,
): MeanContrast {
  const others = members.length - 1;
  let [noise, distances, squaredNoise, halfVariance] = [0, 0, 0, 0];
  members.forEach((i, place) => {
    const group = groups[i];
    noise += group.trace / group.rows;
    squaredNoise += unbiasedSquaredTrace(group) / group.rows ** 2;
    halfVariance += others ** 2 * ownVariance(group);
    for (const j of members.slice(0, place)) {
      const weight = 2 / (group.rows * groups[j].rows);
      distances += sumOfSquares(subtractVectors(group.mean, groups[j].mean));
      squaredNoise += weight * group.trace * groups[j].trace;
      halfVariance += weight * products[i][j];
    }
  });
  if (squaredNoise === 0 || halfVariance === 0) {
    throw new TwosampleError(
      `Too few rows differ within groups ${members.join(" and ")} to estimate the noise in their means. More are needed.`,
    );
  }
  const rootDf = (others * nullDeviation(squaredNoise)) / nullDeviation(halfVariance);
  const statistic = distances / noise;
  const [df, z] = [rootDf ** 2, ((statistic / others - 1) * rootDf) / Math.SQRT2];
  const pValue = method === "normal" ? normal.sf(z) : chiSquared.sf((df * statistic) / others, df);
  return { statistic, df, z, estimate: distances - others * noise, pValue, squaredNoise };
}

/** Half of what one group adds to the variance of every squared distance that it is part of: equation 9. */
export function ownVariance(group: GroupTraces): number {
  return unbiasedTraceOfSquare(group) / group.rows ** 2;
}

export function referenceWarnings(df: number, method: Reference): string[] {
  if (df < FEW_DF) return skewWarnings(df, "Treat a borderline result with caution.");
  if (method !== "normal" || df >= NEARLY_NORMAL_DF) return [];
  return [`With about ${Math.round(df)} effective variables the normal reference rejects too often. Use "chi-square".`];
}
