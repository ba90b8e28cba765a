import type { Random } from "../../numerics/random.js";
import { type Estimand, type Family, type Scenario, type Sizes, standardError } from "./family.js";

interface Shape {
  words: string;
  /** A value with variance 1. */
  draw(random: Random): number;
  /** What must be added to one such value for it to agree in the estimand with `spread` times another. */
  offset?(spread: number, estimand: Estimand): number;
  record?(value: number): number;
}

const normal: Shape = { words: "Normal values", draw: (random) => random.normal() };
const heavy: Shape = { words: "Values from t on 3 degrees of freedom", draw: (random) => random.t(3) / Math.sqrt(3) };

// Rounding is symmetric about 0, so it keeps every centre of a symmetric distribution where it was.
const tied: Shape = {
  ...normal,
  words: "Normal values rounded to a scale of five points",
  record: (value) => 3 + Math.max(-2, Math.min(2, Math.round(value))),
};

const skewed: Shape = {
  words: "Exponential values",
  draw: (random) => random.exponential(),
  offset(spread, estimand) {
    if (estimand === "mean") return spread - 1;
    if (estimand === "median") return (spread - 1) * Math.LN2;
    // Solves P(sE > E' + c) = exp(-c / s) s / (s + 1) = 1/2, which holds for s ≥ 1.
    return spread * Math.log((2 * spread) / (spread + 1));
  },
};

const SHIFT = 2.5;

function scenario(shape: Shape, sizes: Sizes, spread: number = 1): Scenario {
  const { words, draw, offset, record = (value) => value } = shape;
  const spreads = spread === 1 ? "equal spreads" : `x ${spread} times as spread out as y`;
  return {
    description: `${words}, ${sizes[0]} in x and ${sizes[1]} in y, with ${spreads}.`,
    draw(random, effect, estimand) {
      const shift = (offset?.(spread, estimand) ?? 0) + (effect === "none" ? 0 : SHIFT * standardError(sizes, spread));
      return [
        random.vector(sizes[0], () => record(spread * draw(random))),
        random.vector(sizes[1], () => record(shift + draw(random))),
      ];
    },
  };
}

export const univariate: Family = {
  effects: { shift: `y is moved up by ${SHIFT} standard errors of the difference between the means.` },
  scenarios: {
    normal: scenario(normal, [20, 20]),
    tiny: scenario(normal, [6, 6]),
    unbalanced: scenario(normal, [10, 30]),
    "unequal spreads": scenario(normal, [20, 20], 3),
    "small group wider": scenario(normal, [10, 30], 3),
    "large group wider": scenario(normal, [30, 10], 3),
    "heavy tails": scenario(heavy, [20, 20]),
    ties: scenario(tied, [20, 20]),
    "ties, small group wider": scenario(tied, [10, 30], 2),
    skewed: scenario(skewed, [20, 20]),
    "skewed, unbalanced": scenario(skewed, [10, 30]),
    "skewed, small group wider": scenario(skewed, [10, 30], 3),
  },
  tests: {
    "Pooled t": { name: "pooledTTest", estimand: "mean" },
    Welch: { name: "welchTest", estimand: "mean" },
    "Bootstrap t": { name: "bootstrapMeanTest", options: { resamples: 199 }, estimand: "mean" },
    Wilcoxon: { name: "wmwTest", options: { interval: false }, estimand: "Mann-Whitney effect" },
    "Brunner-Munzel": { name: "brunnerMunzelTest", estimand: "Mann-Whitney effect" },
    "Fligner-Policello": { name: "flignerPolicelloTest", estimand: "Mann-Whitney effect" },
    "Bootstrap ranks": {
      name: "bootstrapMannWhitneyTest",
      options: { resamples: 199 },
      estimand: "Mann-Whitney effect",
    },
    Median: { name: "medianTest", options: { resamples: 199 }, estimand: "median" },
  },
};
