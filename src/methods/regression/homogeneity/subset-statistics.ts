import { readOptions, required, structure, type OptionsOf } from "../../../inference/options.js";
import { TwosampleError } from "../../../numerics/error.js";
import { selectColumns } from "../../../numerics/linear/index.js";
import { center, indicesBelow, regressionGroups, type RegressionSample } from "../samples.js";
import { asSubset } from "./plan.js";
import { GroupProducts } from "./products.js";
import { SubsetFit } from "./subset-fit.js";
import { logFisherTail, logVarianceTail } from "./tails.js";

export const subsetOptions = {
  subset: required(structure<readonly number[]>("a list of columns", "The predictors to fit.")),
  center,
};

export type SubsetOptions = OptionsOf<typeof subsetOptions>;

export interface SubsetStatistics {
  /** Compares the residual variances (5). */
  fV: number;
  /** Compare the slopes (6), in units of the first group's residual variance and of the second's. */
  f1: number;
  f2: number;
  /** The exact p-value of `fV` (14). */
  qV: number;
  /** Upper bounds on the p-values of `f1` and `f2` (18). */
  q1: number;
  q2: number;
  /** The classical F statistic for equal slopes (41), and its p-value. */
  fisher: number;
  qFisher: number;
}

/**
 * Compares two groups' regressions through the origin on one subset of predictors, chosen in advance.
 * Charbonnier, Verzelen and Villers (2015), section 3.2. Time O(ns² + s³) for s predictors.
 *
 * @example subsetHomogeneityStatistics({ x: [1, 2, 3, 4], y: [1.1, 1.8, 3.2, 3.9] }, { x: [1, 2, 3, 4], y: [2.3, 3.8, 6.1, 8.2] }, { subset: [0] }).q1
 */
export function subsetHomogeneityStatistics(
  first: RegressionSample,
  second: RegressionSample,
  options: SubsetOptions,
): SubsetStatistics {
  const settings = readOptions(options, subsetOptions);
  const { groups } = regressionGroups(first, second, { center: settings.center, minRows: 2 });
  const p = groups[0].columns - 1;
  const subset = asSubset(settings.subset, "subset", p);
  const size = subset.length;
  const products = new GroupProducts(groups.map((rows) => selectColumns(rows, [...subset, p])));
  const { sizes } = products;
  const fit = size < Math.min(...sizes) ? new SubsetFit(products, size) : undefined;
  fit?.reset(size);
  if (!fit?.fit(indicesBelow(size), size)) {
    throw new TwosampleError(
      "In one group the predictors of subset are singular, or fit the response perfectly. Leave some of them out.",
    );
  }
  const [ratio, fisher] = [fit.varianceRatio(), fit.fisher()];
  return {
    fV: ((ratio - 1) / ratio) * (ratio - 1),
    f1: fit.distance(0),
    f2: fit.distance(1),
    qV: Math.exp(logVarianceTail(ratio, size, sizes)),
    q1: Math.exp(fit.logBound(0)),
    q2: Math.exp(fit.logBound(1)),
    fisher,
    qFisher: Math.exp(logFisherTail(fisher, size, sizes[0] + sizes[1] - 2 * size)),
  };
}
