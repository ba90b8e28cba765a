import type { Random } from "../../numerics/random.js";
import { autoregressiveCovariance, compoundSymmetryCovariance, type CovarianceModel } from "../covariances.js";
import { independentComponents, multivariateNormal, multivariateT } from "../generators.js";
import type { Sizes } from "./family.js";

/** How the rows of a multivariate scenario are drawn. */
export interface Setting {
  sizes: Sizes;
  dimension: number;
  shape?: keyof typeof SHAPES;
  correlation?: keyof typeof CORRELATIONS;
}

const DF = 5;

/** Each gives rows with mean 0 and the covariance asked for. */
const SHAPES = {
  normal: (random, n, covariance) => multivariateNormal(random, n, { covariance }),
  "heavy-tailed": (random, n, covariance) =>
    mapped(multivariateT(random, n, { covariance, df: DF }), (value) => value * Math.sqrt((DF - 2) / DF)),
  skewed: (random, n, covariance) =>
    independentComponents(random, n, { covariance, component: () => random.exponential() - 1 }),
} satisfies Record<string, (random: Random, n: number, covariance: CovarianceModel) => number[][]>;

const CORRELATIONS = {
  weak: { words: "correlation 0.2 between neighbours", model: (p: number) => autoregressiveCovariance(p, 0.2) },
  strong: { words: "correlation 0.6 between all pairs", model: (p: number) => compoundSymmetryCovariance(p, 0.6) },
};

/** Rows with mean 0 and variance 1 in every column. */
export function drawRows(random: Random, n: number, setting: Setting): number[][] {
  const { dimension, shape = "normal", correlation = "weak" } = setting;
  return SHAPES[shape](random, n, CORRELATIONS[correlation].model(dimension));
}

export function mapped(rows: number[][], change: (value: number, column: number, row: number[]) => number): number[][] {
  return rows.map((row) => row.map(change));
}

export function describe({ sizes, dimension, shape = "normal", correlation = "weak" }: Setting): string {
  const kind = shape === "heavy-tailed" ? `multivariate t (${DF} degrees of freedom)` : shape;
  return `${sizes[0]} and ${sizes[1]} ${kind} rows of ${dimension} variables, with ${CORRELATIONS[correlation].words}`;
}
