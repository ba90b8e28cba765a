import { alternative } from "../../../../inference/common-options.js";
import type { VectorLike } from "../../../../inference/input.js";
import { choice, numeric, readOptions, type OptionsOf, type SettingsOf } from "../../../../inference/options.js";
import { testResult, type TestResult } from "../../../../inference/result.js";
import { twoSamples } from "../../../../inference/samples.js";
import { TwosampleError } from "../../../../numerics/error.js";
import { sum } from "../../../../numerics/summary.js";
import { cAlphaRoot } from "../c-alpha.js";
import { chiSquaredFields, GROUP_NAMES, liberalWarning, signedRoot, unusedOptions } from "../outcome.js";
import { highestPeak } from "../profile.js";
import { adjustedScaleScore, fitByLikelihood, logLifetimes, logScaleProfile, shapeAt } from "./likelihood.js";
import { fitByMoments, pooledScale } from "./moments.js";

const BY_MOMENTS = ["cran", "teimouri-gupta"];

export const weibullScalesOptions = {
  method: choice(
    ["likelihood-ratio", "score", "cran", "teimouri-gupta"],
    "The likelihood ratio test, or a C(α) test with maximum likelihood or moment estimates.",
  ),
  information: choice(
    ["expected", "as-printed"],
    '"as-printed" repeats an error in the thesis, to rerun its Table 5.7.',
  ),
  poolWeights: choice(["model", "sample"], "Which variances weight the two moment estimates in the common scale."),
  nullScale: numeric(undefined, { above: 0 }, "A common scale for the moment methods, in place of the pooled one."),
  alternative: alternative("x has the larger scale"),
};

export type WeibullScalesOptions = OptionsOf<typeof weibullScalesOptions>;

/** Pairs are in the order x, y, and come from the method's own estimator. */
interface WeibullDetails {
  nullScale: number;
  nullShapes: number[];
  scales: number[];
  shapes: number[];
}

export type WeibullScalesResult = TestResult<WeibullDetails, { estimate: number; df: number }>;

type Settings = SettingsOf<typeof weibullScalesOptions>;

const NAMES: Record<Settings["method"], string> = {
  "likelihood-ratio": "Weibull likelihood ratio test",
  score: "Weibull score test",
  cran: "Weibull C(α) test with Cran's estimates",
  "teimouri-gupta": "Weibull C(α) test with Teimouri and Gupta's estimates",
};

/**
 * Tests whether two samples of uncensored Weibull lifetimes have one scale, when each has its own shape. The scale is
 * the age by which 63.2% have failed; with unequal shapes, equal scales do not give equal means.
 * Alam (2014), chapter 5. Time O(n log n).
 *
 * @example weibullScalesTest([3, 5.5, 9.3, 12.5, 16], [3.2, 4.3, 4.7, 5.8, 9.4]).pValue
 */
export function weibullScalesTest(x: VectorLike, y: VectorLike, options?: WeibullScalesOptions): WeibullScalesResult {
  const settings = readOptions(options, weibullScalesOptions);
  const samples = twoSamples(x, y, { minSize: 2 });
  const groups = [samples.x, samples.y];
  const logs = groups.map((values, g) => logLifetimes(values, GROUP_NAMES[g]));
  const details = estimates(groups, logs, settings);
  const estimate = details.scales[0] - details.scales[1];
  const isRatio = settings.method === "likelihood-ratio";
  const root = isRatio ? signedRoot(likelihoodRatio(logs, details), estimate) : scoreRoot(logs, details, settings);

  const warnings = [...samples.warnings, ...settingWarnings(groups, settings)];
  if (root * Math.sign(estimate) < -1) {
    warnings.push(
      "The adjusted score and the estimate point in opposite directions, since the null fit describes the data badly. " +
        'Use the method "likelihood-ratio".',
    );
  }
  return testResult({
    method: NAMES[settings.method],
    statisticName: isRatio ? "LR" : "C",
    ...chiSquaredFields(root, settings.alternative),
    estimand: "scale of x − scale of y",
    estimate,
    details,
    warnings,
  });
}

function estimates(groups: Float64Array[], logs: Float64Array[], settings: Settings): WeibullDetails {
  const { method } = settings;
  const isByMoments = method === "cran" || method === "teimouri-gupta";
  const fits = isByMoments
    ? groups.map((values, g) => fitByMoments(values, method, GROUP_NAMES[g]))
    : logs.map(fitByLikelihood);
  const [scales, shapes] = [fits.map(({ scale }) => scale), fits.map(({ shape }) => shape)];
  if (isByMoments) {
    const nullScale = settings.nullScale ?? pooledScale(groups, fits, settings.poolWeights);
    return { nullScale, nullShapes: [...shapes], scales, shapes };
  }
  const logScale = highestPeak(logs.map(logScaleProfile), scales.map(Math.log));
  return { nullScale: Math.exp(logScale), nullShapes: logs.map((values) => shapeAt(values, logScale)), scales, shapes };
}

function likelihoodRatio(logs: Float64Array[], { scales, nullScale }: WeibullDetails): number {
  const profiles = logs.map(logScaleProfile);
  return 2 * sum(profiles.map(({ height }, g) => height(Math.log(scales[g])) - height(Math.log(nullScale))));
}

function scoreRoot(logs: Float64Array[], { nullScale, nullShapes }: WeibullDetails, { information }: Settings): number {
  const asPrinted = information === "as-printed";
  const root = cAlphaRoot(
    logs.map((values, g) => adjustedScaleScore(values, Math.log(nullScale), nullShapes[g], asPrinted)),
  );
  if (Number.isFinite(root)) return root;
  throw new TwosampleError(
    `Some lifetimes lie so far above the common scale, ${nullScale}, that the score overflows. ` +
      'Use the method "likelihood-ratio".',
  );
}

function settingWarnings(groups: Float64Array[], settings: Settings): string[] {
  const { method, information } = settings;
  const users = { information: ["score", ...BY_MOMENTS], poolWeights: BY_MOMENTS, nullScale: BY_MOMENTS };
  const warnings = unusedOptions(settings, weibullScalesOptions, users);
  if (information === "as-printed" && method !== "likelihood-ratio") {
    warnings.push("The information as printed lacks a term, and makes the result depend on the unit of time.");
  }
  const enough = { "likelihood-ratio": 15, score: 0, cran: 30, "teimouri-gupta": 0 }[method];
  const sizes = groups.map(({ length }) => length);
  return [...warnings, ...liberalWarning(sizes, enough, "lifetimes", 'Prefer the method "score".')];
}
