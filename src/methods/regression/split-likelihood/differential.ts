import type { MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { networkGroups, regressionGroups, type RegressionSample, type TwoGroups } from "../samples.js";
import { ordinaryRatio, permutedDivergence } from "./comparators.js";
import type { Fit, Model } from "./model.js";
import { multiSplit, type DifferentialDetails } from "./multi-split.js";
import { networkModel, type Edge } from "./network-model.js";
import { differentialOptions, type DifferentialSettings } from "./options.js";
import { regressionModel } from "./regression-model.js";

export type DifferentialOptions = OptionsOf<typeof differentialOptions>;

/**
 * Tests whether two groups share one sparse linear regression, slopes and noise variance alike, when there are too many
 * predictors for the usual test. The lasso picks small models on half of the rows, and a likelihood ratio compares them
 * on the other half. Städler and Mukherjee, Algorithm 1. It needs about 100 rows a group. A split costs three
 * cross-validated lassos; a call of more than about 5e12 operations is refused.
 *
 * @example await loadDataset("entinostat").then((d) => differentialRegressionTest(...["lung", "digestive"].map((group) => ({ x: d.matrix(d.columns.slice(3), { group }), y: d.numbers("entinostat", { group }) })), { center: true, splits: 5 }).pValue)
 */
export function differentialRegressionTest(
  first: RegressionSample,
  second: RegressionSample,
  options?: DifferentialOptions,
): TestResult<DifferentialDetails<number>> {
  const settings = readOptions(options, differentialOptions);
  const data = regressionGroups(first, second, rulesOf(settings));
  return compare(regressionModel(data.groups[0].columns - 1), data, settings);
}

/**
 * Tests whether two groups share one sparse Gaussian graphical model, that is, one precision matrix. The graphical
 * lasso picks the edges on half of the rows, and a likelihood ratio compares the graphs on the other half. Städler and
 * Mukherjee, Algorithm 1. It needs about 100 rows a group. Time O(k³) for each of some 600 fits a split, with k
 * variables; a call of more than about 5e12 operations is refused, and a graph may have 2000 nodes and edges.
 *
 * @example differentialNetworkTest(...[0.2, 0.6].map((rho) => multivariateNormal(new Random(1), 120, { covariance: autoregressiveCovariance(6, rho) })), { splits: 5 }).pValue
 */
export function differentialNetworkTest(
  first: MatrixLike,
  second: MatrixLike,
  options?: DifferentialOptions,
): TestResult<DifferentialDetails<Edge>> {
  const settings = readOptions(options, differentialOptions);
  const data = networkGroups(first, second, rulesOf(settings));
  return compare(networkModel(data.groups[0].columns), data, settings);
}

function rulesOf({ center, method }: DifferentialSettings): { center: boolean; minRows: number } {
  return { center, minRows: method === "split" ? 4 : 2 };
}

function compare<Fitted extends Fit, Member>(
  model: Model<Fitted, Member>,
  { groups, warnings }: TwoGroups,
  settings: DifferentialSettings,
): TestResult<DifferentialDetails<Member>> {
  const comparator = settings.method === "ordinary" ? ordinaryRatio : permutedDivergence;
  const outcome =
    settings.method === "split"
      ? multiSplit(model, groups, settings)
      : { ...comparator(model, groups, settings), details: { splits: [] } };
  return testResult({ ...outcome, warnings: [...warnings, ...outcome.warnings] });
}
