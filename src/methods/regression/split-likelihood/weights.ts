import { asVector, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { asSymmetric } from "../../../inference/matrices.js";
import { readOptions, required, requireNumber, structure, type Option } from "../../../inference/options.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { weightedChiSquared } from "../../../numerics/distributions/index.js";
import { add, block, cholesky, crossProduct, multiply, solve, solveLower } from "../../../numerics/linear/index.js";
import { submatrix, subtract, symmetricEigenvalues, transpose } from "../../../numerics/linear/index.js";
import { asIndices } from "../samples.js";
import { mapThree, type Three } from "./model.js";

type Group = "first" | "second";
type Name = Group | "joint";

/** The products, within one group, of the scores of model a for some parameters and of model b for others. */
export type ScoreProducts = (group: Group, a: Name, rows: number[], b: Name, columns: number[]) => Dense;

/** The weights take time cubic in the size of a model. */
export const MAX_PARAMETERS = 2000;

const indexSet = (model: string): Option<readonly number[], readonly number[]> =>
  required(structure<readonly number[]>("a list of indices", `The parameters of ${model}.`));

export const nonNestedOptions = {
  first: indexSet("the first group's model"),
  second: indexSet("the second group's model"),
  joint: indexSet("the model that both groups share"),
};

/**
 * The weights of the chi-squares in the null law of a likelihood ratio between a model for each of two equal groups
 * and a joint model, which need not be nested in them. They descend, and zeros are left out. Städler and Mukherjee,
 * Theorem 2.1 and Proposition 2.2. Time cubic in the sizes of the sets, each of at most 2000.
 *
 * @example nonNestedWeights([[1, 0.5, 0], [0.5, 1, 0.5], [0, 0.5, 1]], { first: [0, 1], second: [0], joint: [0, 2] }).weights
 */
export function nonNestedWeights(information: MatrixLike, sets: Three<readonly number[]>): { weights: number[] } {
  const matrix = asSymmetric(information, "information");
  const parameters = mapThree(readOptions(sets, nonNestedOptions), (set, name) => asIndices(set, name, matrix.rows));
  requireSmallModels(parameters);
  mapThree(parameters, (set, name) => cholesky(submatrix(matrix, set), `The information of the ${name} model`));
  return { weights: nullWeights(parameters, 0, (_, _a, rows, _b, columns) => submatrix(matrix, rows, columns)) };
}

/**
 * P(Σ wⱼ·χ²₁ > q) for independent chi-squares and weights of either sign, with a small relative error in the far tail.
 *
 * @example weightedChiSquareTail(3, [1, 0.8, -0.8])
 */
export function weightedChiSquareTail(q: number, weights: VectorLike): number {
  requireNumber(q, "q");
  // Most weights of a split test are exactly 1, and equal weights make one term.
  const counts = new Map<number, number>();
  for (const weight of asVector(weights, "weights")) counts.set(weight, (counts.get(weight) ?? 0) + 1);
  return weightedChiSquared.sf(q, [...counts.keys()], { df: [...counts.values()] });
}

export function requireSmallModels({ first, second, joint }: Three<number[]>): void {
  const largest = Math.max(first.length, second.length, joint.length);
  requireWithinLimit(largest, MAX_PARAMETERS, "Parameters in one model", "Keep fewer, as maxActive does in a test.");
}

/**
 * Both branches of Proposition 2.2 from the eigenvalues of (2.9). `unnumbered` counts parameters that all three models
 * have beside those listed. With `poolFirst` the groups' joint blocks are summed before the common parameters are
 * regressed out, as in the nethet package.
 */
export function nullWeights(
  sets: Three<number[]>,
  unnumbered: number,
  products: ScoreProducts,
  poolFirst: boolean = false,
): number[] {
  const [inFirst, inSecond] = [new Set(sets.first), new Set(sets.second)];
  const common = new Set(sets.joint.filter((parameter) => inFirst.has(parameter) && inSecond.has(parameter)));
  const ordered = mapThree(sets, (set) => [...common, ...set.filter((parameter) => !common.has(parameter))]);
  const whole = (group: Group, a: Name, b: Name): Dense => products(group, a, ordered[a], b, ordered[b]);
  const beyond = (matrix: Dense): Dense => complement(matrix, common.size);
  const extra = sets.joint.length - common.size;

  let roots: number[] = [];
  if (extra > 0) {
    let explained = dense(extra, extra);
    for (const group of ["first", "second"] as const) {
      if (sets[group].length === common.size) continue;
      const own = cholesky(beyond(whole(group, group, group)), SCORES);
      explained = add(explained, crossProduct(solveLower(own, beyond(whole(group, group, "joint")))));
    }
    const [u, v] = [whole("first", "joint", "joint"), whole("second", "joint", "joint")];
    const total = add(beyond(u), beyond(v));
    const lower = cholesky(poolFirst ? beyond(add(u, v)) : total, SCORES);
    const unexplained = solveLower(lower, transpose(solveLower(lower, subtract(total, explained))));
    // These are the values 1 − μ. Those at 1 are made exact, so that they join the other weights of 1.
    roots = Array.from(symmetricEigenvalues(unexplained))
      .filter((value) => value >= 1e-12)
      .map((value) => (Math.abs(value - 1) < 1e-12 ? 1 : Math.sqrt(value)));
  }
  const ones = sets.first.length + sets.second.length - sets.joint.length + unnumbered;
  const positive = ones >= 0 ? [...new Array<number>(ones).fill(1), ...roots] : roots.slice(-ones);
  return [...positive, ...roots.map((root) => -root)].sort((a, b) => b - a);
}

const SCORES = "The covariance of the scores";

/** What is left of a matrix once its first `size` rows and columns are regressed out. It need not be symmetric. */
function complement(matrix: Dense, size: number): Dense {
  if (size === 0) return matrix;
  const [rows, columns] = [matrix.rows - size, matrix.columns - size];
  const slopes = solve(block(matrix, 0, 0, size, size), block(matrix, 0, size, size, columns), SCORES);
  return subtract(block(matrix, size, size, rows, columns), multiply(block(matrix, size, 0, rows, size), slopes));
}
