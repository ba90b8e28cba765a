import { plural } from "../../../inference/format.js";
import { asVector, type VectorLike } from "../../../inference/input.js";
import { required, requireNumber, structure, type SettingsOf } from "../../../inference/options.js";
import { TwosampleError } from "../../../numerics/error.js";
import { quotient, weightedSum, type MeanStatistic } from "./moments.js";

export const designOptions = {
  levels: required(
    structure<VectorLike>(
      "an array of whole numbers",
      "How many levels each factor has. The cells come in order, with the last factor changing fastest.",
    ),
  ),
  effect: required(
    structure<VectorLike>(
      "an array of factor indices",
      "The effect to test: [0] for the first factor, [1] for the second, [0, 1] for their interaction.",
    ),
  ),
};

/** A main effect or an interaction in a complete factorial design. */
export interface FactorialEffect {
  levels: number[];
  factors: number[];
  df: number;
  /** Such as "main effect of factor 0". */
  name: string;
}

export function readEffect(settings: SettingsOf<typeof designOptions>, cells: number): FactorialEffect {
  const levels = Array.from(asVector(settings.levels, "levels"), (count, f) =>
    requireNumber(count, `levels[${f}]`, { integer: true, min: 1 }),
  );
  const expected = levels.reduce((product, count) => product * count, 1);
  if (expected !== cells) {
    throw new TwosampleError(
      `levels [${levels.join(", ")}] describes ${plural(expected, "cell")}, but there are ${cells}. ` +
        "Give one sample for every combination of levels.",
    );
  }
  const factors = Array.from(asVector(settings.effect, "effect"), (factor, i) =>
    requireNumber(factor, `effect[${i}]`, { integer: true, min: 0, max: levels.length - 1 }),
  );
  if (factors.length === 0 || new Set(factors).size < factors.length) {
    throw new TwosampleError(`effect must list one or more different factors, but is [${factors.join(", ")}].`);
  }
  const df = factors.reduce((product, factor) => product * (levels[factor] - 1), 1);
  if (df === 0) throw new TwosampleError("effect names a factor with one level, which has no effect to test.");
  const name = `${factors.length === 1 ? "main effect of factor" : "interaction of factors"} ${factors.join(" and ")}`;
  return { levels, factors, df, name };
}

/** The effect's mean square, with all cells weighted alike, over the average variance of a cell mean. */
export function unweightedStatistic(effect: FactorialEffect, sizes: number[], dust: number = 0): MeanStatistic {
  const weights = sizes.map((n) => effect.df / (n * sizes.length));
  const parts = new Float64Array(sizes.length);
  return (means, variances) => {
    project(effect, means, parts);
    return quotient(weightedSum(parts, parts), weightedSum(weights, variances), dust * dust);
  };
}

/**
 * Writes the part of each cell's value that belongs to the effect. The projection is a Kronecker product, over the
 * factors, of centring for those in the effect and averaging for the others, so it is applied one factor at a time.
 * With `squared`, each entry of its matrix is squared first.
 */
export function project(
  { levels, factors }: FactorialEffect,
  values: ArrayLike<number>,
  into: Float64Array,
  squared: boolean = false,
): void {
  for (let c = 0; c < into.length; c++) into[c] = values[c];
  for (let f = 0, span = into.length; f < levels.length; span /= levels[f++]) {
    const count = levels[f];
    const stride = span / count;
    const isCentred = factors.includes(f);
    const own = isCentred ? (squared ? 1 - 2 / count : 1) : 0;
    const shared = squared ? 1 / (count * count) : (isCentred ? -1 : 1) / count;
    for (let start = 0; start < into.length; start += span) {
      for (let first = start; first < start + stride; first++) {
        let total = 0;
        for (let c = first; c < start + span; c += stride) total += into[c];
        for (let c = first; c < start + span; c += stride) into[c] = own * into[c] + shared * total;
      }
    }
  }
}
