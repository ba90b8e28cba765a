import type { MatrixLike, VectorLike } from "../inference/input.js";
import { requireNumber } from "../inference/options.js";
import { allocate } from "../numerics/linear/index.js";
import { demand, demandDf, demandFinite } from "../numerics/parameters.js";
import type { Random } from "../numerics/random.js";
import { type CovarianceModel, matrixCovariance, perVariable } from "./covariances.js";
import { demandKnownKeys } from "./keys.js";

export interface Population {
  /** A model, or a matrix. A matrix is factored on every call, so in a study wrap it once in `matrixCovariance`. */
  covariance: CovarianceModel | MatrixLike;
  /** One mean for all variables, or one for each. Default 0. */
  mean?: number | VectorLike;
}

/**
 * `n` rows from a multivariate normal distribution.
 *
 * @example multivariateNormal(new Random(), 20, { covariance: autoregressiveCovariance(500, 0.6) })
 */
export function multivariateNormal(random: Random, n: number, population: Population): number[][] {
  demandKnownKeys("The population", population, ["covariance", "mean"]);
  return drawRows(random, n, population, () => random.normal());
}

/**
 * `n` rows from a multivariate t distribution: each normal row is divided by its own √(χ²/df).
 * `covariance` is that of the normal rows, so the result's is df / (df - 2) times as large.
 */
export function multivariateT(random: Random, n: number, population: Population & { df: number }): number[][] {
  demandKnownKeys("The population", population, ["covariance", "mean", "df"]);
  const { df } = population;
  demandDf("df", df);
  const radius = (): number => (df === Infinity ? 1 : Math.sqrt(df / random.chiSquared(df)));
  return drawRows(random, n, population, () => random.normal(), radius);
}

/**
 * `n` rows of mean + Az, where the entries of z are independent draws of `component`.
 * They have the stated mean and covariance if the component has mean 0 and variance 1.
 *
 * @example independentComponents(new Random(), 20, { covariance: identityCovariance(5), component: (random) => random.exponential() - 1 })
 */
export function independentComponents(
  random: Random,
  n: number,
  population: Population & { component: (random: Random, variable: number) => number },
): number[][] {
  demandKnownKeys("The population", population, ["covariance", "mean", "component"]);
  const { component } = population;
  demand(typeof component === "function", "component", "a function (random) => number", component);
  return drawRows(random, n, population, (variable) => {
    const value = component(random, variable);
    demandFinite("Each draw of component", value);
    return value;
  });
}

function drawRows(
  random: Random,
  n: number,
  { covariance, mean = 0 }: Population,
  component: (variable: number) => number,
  radius: () => number = () => 1,
): number[][] {
  demand(typeof random?.normal === "function", "The first argument", "a Random", random);
  requireNumber(n, "n", { integer: true, min: 1 });
  const model = isModel(covariance) ? covariance : matrixCovariance(covariance);
  const p = model.dimension;
  const means = perVariable(mean, p, "mean");
  const sample = allocate(n, p, "The sample");
  const { data } = sample;
  for (let i = 0; i < n; i++) for (let j = 0; j < p; j++) data[i * p + j] = component(j);
  model.correlate(sample);
  return random.vector(n, (_, i) => {
    const scale = radius();
    const values = new Array<number>(p);
    for (let j = 0; j < p; j++) values[j] = means[j] + scale * data[i * p + j];
    return values;
  });
}

function isModel(covariance: CovarianceModel | MatrixLike): covariance is CovarianceModel {
  return typeof (covariance as CovarianceModel | undefined)?.correlate === "function";
}
