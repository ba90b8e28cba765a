import type { Interval } from "../../../inference/alternative.js";
import type { MatrixLike, VectorLike } from "../../../inference/input.js";
import { choice, flag, numeric, readOptions, required, structure, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { normal } from "../../../numerics/distributions/normal.js";
import { TwosampleError } from "../../../numerics/error.js";
import { clamp } from "../../../numerics/summary.js";
import { MANN_WHITNEY_ESTIMAND } from "../mann-whitney/comparison.js";
import { zeroVarianceWarning } from "../zero-variance.js";
import { boundaryOptions, spendAlpha } from "./boundaries.js";
import { smallSampleWarnings } from "./brunner-munzel.js";
import { analyseLooks, informationFractions, TEST_METHODS, testOption, type Look, type RankTestName } from "./looks.js";

export const monitorOptions = {
  looks: required(
    structure<MatrixLike>("a list of pairs", "The rows of x and of y at each look, as in [[50, 50], [100, 100]]."),
  ),
  test: testOption,
  spending: boundaryOptions.spending,
  alpha: boundaryOptions.alpha,
  alternative: choice(["greater", "less"], '"greater" means that y tends to be larger.'),
  maxInformation: numeric(
    undefined,
    { above: 0 },
    "The planned final information, on the scale of the test. By default that of the last look, as in hindsight.",
  ),
  final: flag(true, "Whether the last look ends the trial and spends all remaining alpha. False needs maxInformation."),
};

export type GroupSequentialRankOptions = OptionsOf<typeof monitorOptions>;

export interface GroupSequentialStage {
  /** The non-missing values of x and of y. */
  sizes: [number, number];
  estimate: number;
  statistic: number;
  df?: number;
  /** Nominal: compare it only with `stageLevel`. */
  pValue: number;
  information: number;
  fraction: number;
  stageLevel: number;
  /** The upper `stageLevel` point of the normal law, whatever the test and the alternative. */
  criticalValue: number;
  /** The repeated interval: those of all looks cover together with chance about 1 − 2·alpha. Null for "wmw". */
  confInt: Interval | null;
  rejected: boolean;
}

/** The shared fields describe the first look that rejects, or else the last. `pValue` is null until the trial ends. */
export type GroupSequentialRankResult = TestResult<
  { stages: GroupSequentialStage[]; rejected: boolean; looksUsed: number },
  { estimate: number; pValue: number | null; confInt: Interval | null; criticalValue: number; df?: number }
>;

const TEST_NAMES = {
  "brunner-munzel-t": "Brunner-Munzel test (t approximation)",
  "brunner-munzel": "Brunner-Munzel test (normal)",
  "log-win-odds": "log win odds test",
  wmw: "Wilcoxon-Mann-Whitney test",
};

/**
 * A one-sided rank test of p = P(X < Y) + P(X = Y)/2 against 1/2, with interim looks at x and y in order of arrival.
 * `pValue` orders outcomes stage-wise, and is at most alpha exactly when the trial rejects. `confInt` is a repeated
 * interval. `estimate` is not corrected for early stopping.
 *
 * Nowak, Mütze and Konietschke (2022), sections 2 and 3. Time O(N log N) a look.
 *
 * @example groupSequentialRankTest([1, 3, 2, 1, 2, 4], [2, 5, 4, 3, 5, 4], { looks: [[3, 3], [6, 6]] }).details.stages
 */
export function groupSequentialRankTest(
  x: VectorLike,
  y: VectorLike,
  options: GroupSequentialRankOptions,
): GroupSequentialRankResult {
  const settings = readOptions(options, monitorOptions);
  const { test, alternative } = settings;
  if (!settings.final && settings.maxInformation === undefined) {
    throw new TwosampleError(
      "final: false needs maxInformation. Take the last information that groupSequentialRankPower gives for the plan.",
    );
  }
  const warnings: string[] = [];
  const looks = analyseLooks(x, y, settings.looks, test, warnings);
  const fractions = informationFractions(looks, settings, warnings);
  const { boundaries, crossings } = spendAlpha(fractions, settings);

  const stages = fractions.map((fraction, k): GroupSequentialStage => {
    const { sizes, estimate, inference } = looks[k];
    const [pValue, stageLevel] = [inference.pValue(0.5, alternative), boundaries.stageLevels[k]];
    const limit = (side: -1 | 1): number => clamp(inference.limit(side, stageLevel), 0, 1);
    return {
      sizes,
      estimate,
      statistic: inference.statistic(0.5),
      ...(inference.df === undefined ? {} : { df: inference.df }),
      pValue,
      information: inference.information,
      fraction,
      stageLevel,
      criticalValue: boundaries.criticalValues[k],
      confInt: test === "wmw" ? null : [limit(-1), limit(1)],
      rejected: stageLevel > 0 && pValue <= stageLevel,
    };
  });

  const firstRejection = stages.findIndex((stage) => stage.rejected);
  const last = firstRejection < 0 ? stages.length - 1 : firstRejection;
  const stage = stages[last];
  const earlier = boundaries.cumulativeAlpha[last - 1] ?? 0;
  const hasEnded = stage.rejected || stage.fraction === 1;
  return testResult({
    method: `Group sequential ${TEST_NAMES[test]}, at look ${last + 1}`,
    statistic: stage.statistic,
    statisticName: test === "brunner-munzel-t" ? "t" : "z",
    df: stage.df,
    pValue: hasEnded ? Math.min(1, earlier + crossings[last](normal.upperQuantile(stage.pValue))) : null,
    criticalValue: stage.criticalValue,
    estimand: MANN_WHITNEY_ESTIMAND,
    estimate: stage.estimate,
    confInt: stage.confInt,
    confLevel: test === "wmw" ? undefined : 1 - 2 * settings.alpha,
    nullValue: 0.5,
    alternative,
    details: { stages, rejected: stage.rejected, looksUsed: last + 1 },
    warnings: [...lookWarnings(looks.slice(0, stages.length), test), ...warnings],
  });
}

function lookWarnings(looks: Look[], test: RankTestName): string[] {
  return [
    ...looks.flatMap(({ estimate, inference }, k) =>
      inference.information === Infinity ? [`At looks[${k}]: ${zeroVarianceWarning(estimate)}`] : [],
    ),
    ...(test === "wmw" ? [] : smallSampleWarnings(TEST_METHODS[test], Math.min(...looks[0].sizes))),
  ];
}
