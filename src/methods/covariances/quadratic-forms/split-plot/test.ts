import type { MatrixLike } from "../../../../inference/input.js";
import { readOptions } from "../../../../inference/options.js";
import { testResult, type TestResult } from "../../../../inference/result.js";
import { TwosampleError } from "../../../../numerics/error.js";
import * as linear from "../../../../numerics/linear/index.js";
import { sum } from "../../../../numerics/summary.js";
import { commonUnit, contrastResiduals } from "../contrast.js";
import { readGroups } from "../groups.js";
import { isOneMatrix, projectMeans, readDesign } from "./design.js";
import type { Traces } from "./exact-traces.js";
import { checkCombination, KERNEL_SIZE, splitPlotOptions, type SplitPlotOptions } from "./options.js";
import { pooledTraces } from "./pooled.js";
import { separateTraces } from "./separate.js";
import { standardizedChiSquareTail } from "./tail.js";

/** `trace1` to `trace4` estimate tr((T·V)ᵏ), where V is the covariance matrix of √N times the stacked means. */
export interface SplitPlotDetails extends Traces {
  /** Q = N·X̄ᵀTX̄. */
  quadraticForm: number;
  /** The estimate of 1/f, before f is raised to 1. Near 0 the statistic is normal; near 1, one direction rules it. */
  tau?: number;
  /** With equal covariances, the known factor that the design contributes to f. */
  eta?: number;
}

export type SplitPlotResult = TestResult<SplitPlotDetails, { df?: number }>;

const LAWS = {
  pearson: "three-moment approximation",
  "chen-qin": "Chen-Qin degrees of freedom",
  normal: "normal limit",
  "chi-square": "chi-squared limit",
};

/**
 * Tests a linear hypothesis about the mean profiles of groups of normal repeated measures, when there may be more
 * measures than subjects. Sattler and Pauly (2018); with equal covariances, Sattler (2021). The default finds the
 * third trace exactly and draws no random numbers. Time O(N²d + N³), for at most 5000 subjects.
 *
 * @example splitPlotTest([[[1, 3, 4], [2, 2, 6], [0, 4, 4], [3, 3, 7], [1, 5, 5], [2, 1, 3]]], { hypothesis: "time" }).pValue
 */
export function splitPlotTest(groups: readonly MatrixLike[], options: SplitPlotOptions): SplitPlotResult {
  const settings = readOptions(options, splitPlotOptions);
  checkCombination(settings);
  const { hypothesis, method, equalCovariances, correction } = settings;
  const samples = readGroups(groups, equalCovariances ? 1 : KERNEL_SIZE[method], isOneMatrix(hypothesis));
  const design = readDesign(
    hypothesis,
    samples.map(({ columns }) => columns),
  );
  const total = sum(samples.map(({ rows }) => rows));
  const means = samples.map((sample) => linear.columnMeans(sample));
  const residuals = samples.map((x, g) => contrastResiduals(design.within, linear.centreColumns(x, means[g]), g));
  const unit = commonUnit(residuals);

  const traces: Traces & { eta?: number } = (equalCovariances ? pooledTraces : separateTraces)(
    residuals.map((group) => linear.scale(group, 1 / unit)),
    linear.crossProduct(design.between),
    settings,
  );
  const { trace1, trace2, trace3, trace4 } = traces;
  if (!(trace2 > 1e-13 * trace1 ** 2)) {
    throw new TwosampleError("The statistic's variance is estimated as 0: too few rows differ within the groups.");
  }
  const quadraticForm = total * linear.sumOfSquares(projectMeans(design, means).map((value) => value / unit));
  const statistic = ((quadraticForm - trace1) / Math.sqrt(2 * trace2)) * (correction ? Math.sqrt(1 - 1 / total) : 1);
  const tau =
    trace3 !== undefined ? trace3 ** 2 / trace2 ** 3 : trace4 !== undefined ? trace4 / trace2 ** 2 : undefined;
  const df = method === "chi-square" ? 1 : tau !== undefined && tau > 0 ? Math.max(1, 1 / tau) : undefined;

  const details: SplitPlotDetails = { quadraticForm: quadraticForm * unit * unit, ...traces };
  (["trace1", "trace2", "trace3", "trace4"] as const).forEach((name, k) => {
    const value = traces[name];
    if (value) details[name] = value * unit ** (2 * k + 2);
  });
  if (tau !== undefined) details.tau = tau;
  return testResult({
    method: `Split-plot test${equalCovariances ? " with equal covariances" : ""}, ${LAWS[method]}`,
    statistic,
    statisticName: "W",
    df,
    pValue: statistic === Infinity ? 0 : standardizedChiSquareTail(statistic, df ?? Infinity).pValue,
    details,
    warnings: warningsOf(method, traces, df),
  });
}

function warningsOf(method: keyof typeof LAWS, { trace1, trace2 }: Traces, df: number | undefined): string[] {
  const warnings = [];
  if (method === "chen-qin") {
    warnings.push('The fourth trace is very noisy, so this method is a diagnostic. Test with "pearson".');
  }
  if (method !== "normal" && df === undefined) {
    warnings.push("The estimate of 1/f is not positive, so the p-value is from the normal tail.");
  }
  if (method === "normal" && trace1 ** 2 / trace2 < 50) {
    warnings.push('Few directions make up the statistic, so the normal tail is likely to be too thin. Use "pearson".');
  }
  return warnings;
}
