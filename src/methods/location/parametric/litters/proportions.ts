import { alternative } from "../../../../inference/common-options.js";
import type { MatrixLike } from "../../../../inference/input.js";
import { choice, numeric, readOptions, type OptionsOf, type SettingsOf } from "../../../../inference/options.js";
import { testResult, type TestResult } from "../../../../inference/result.js";
import { underdispersion } from "../dispersion.js";
import { chiSquaredFields, liberalWarning, unusedOptions, type Outcome } from "../outcome.js";
import { likelihoodTest } from "./likelihood-tests.js";
import { isUniform, pooledProportion, readLitters, singletonWarning } from "./litters.js";
import type { LitterDetails, Litters } from "./litters.js";
import { momentTest } from "./moment-tests.js";
import { raoScottTest } from "./rao-scott.js";

const BY_LIKELIHOOD = ["likelihood-ratio", "score"] as const;
const BY_MOMENTS = ["kleinman", "quasi-breslow", "quasi-srivastava-wu", "extended-quasi"] as const;

export const betaBinomialProportionsOptions = {
  method: choice(
    [...BY_LIKELIHOOD, ...BY_MOMENTS, "rao-scott", "adjusted-rao-scott"],
    "The first three use the beta-binomial likelihood, the next three its mean and variance, and the last two no model.",
  ),
  dfLoss: numeric(
    undefined,
    { min: 0 },
    'Pearson\'s statistic is set equal to the number of litters less this: 0 for "kleinman", 1 for "quasi-breslow".',
  ),
  underdispersion,
  alternative: alternative("x has the larger proportion"),
};

export type BetaBinomialProportionsOptions = OptionsOf<typeof betaBinomialProportionsOptions>;

export type BetaBinomialProportionsResult = TestResult<LitterDetails, { estimate: number; df: number }>;

type Settings = SettingsOf<typeof betaBinomialProportionsOptions>;

const NAMES: Record<Settings["method"], string> = {
  "likelihood-ratio": "Beta-binomial likelihood ratio test",
  score: "Beta-binomial score test",
  kleinman: "Beta-binomial C(α) test with Kleinman's estimates",
  "quasi-breslow": "Quasi-likelihood C(α) test with Breslow's estimates",
  "quasi-srivastava-wu": "Quasi-likelihood C(α) test with Srivastava and Wu's estimates",
  "extended-quasi": "Extended quasi-likelihood C(α) test",
  "rao-scott": "Rao-Scott test",
  "adjusted-rao-scott": "Rao-Scott test with a pooled design effect",
};

/** Below these numbers of litters in a group, simulated levels run above the nominal one. */
const ENOUGH_LITTERS: Partial<Record<Settings["method"], number>> = {
  "likelihood-ratio": 15,
  kleinman: 10,
  "rao-scott": 20,
  "adjusted-rao-scott": 20,
};

/**
 * Tests whether two groups of litters have one proportion affected, when each has its own correlation within litters.
 * A group has one row [affected, size] for each litter or other cluster. Alam (2014), chapter 4. The three methods
 * that use the likelihood take time in proportion to the largest litter, which may have at most 100,000 members.
 *
 * @example betaBinomialProportionsTest([[0, 8], [1, 7], [3, 9], [0, 6]], [[4, 6], [2, 9], [7, 8], [3, 7]]).pValue
 */
export function betaBinomialProportionsTest(
  x: MatrixLike,
  y: MatrixLike,
  options?: BetaBinomialProportionsOptions,
): BetaBinomialProportionsResult {
  const settings = readOptions(options, betaBinomialProportionsOptions);
  const groups = [readLitters(x, "x"), readLitters(y, "y")];
  const { root, details, warnings } = compare(groups, settings);
  const [first, second] = details.proportions ?? groups.map(({ proportion }) => proportion);
  const users = { dfLoss: ["kleinman", "quasi-breslow"], underdispersion: [...BY_LIKELIHOOD, ...BY_MOMENTS] };
  return testResult({
    method: NAMES[settings.method],
    statisticName: settings.method === "likelihood-ratio" ? "LR" : "C",
    ...chiSquaredFields(root, settings.alternative),
    estimand: "proportion in x − proportion in y",
    estimate: first - second,
    details,
    warnings: [
      ...unusedOptions(settings, betaBinomialProportionsOptions, users),
      ...warnings,
      ...smallSampleWarning(groups, settings),
    ],
  });
}

function compare(groups: Litters[], settings: Settings): Outcome<LitterDetails> {
  const { method } = settings;
  const isRaoScott = method === "rao-scott" || method === "adjusted-rao-scott";
  const pooled = pooledProportion(groups);
  if (isUniform(pooled)) {
    const details = {
      nullProportion: pooled,
      ...(!isRaoScott && { nullDispersions: [0, 0] }),
      ...(method === "likelihood-ratio" && { proportions: [pooled, pooled], dispersions: [0, 0] }),
    };
    const who = pooled === 0 ? "Nobody is affected in either group" : "Everybody is affected in both groups";
    return { root: null, details, warnings: [`${who}, so there is nothing to compare.`] };
  }
  if (isRaoScott) return raoScottTest(groups, method === "adjusted-rao-scott");
  const test = method === "likelihood-ratio" || method === "score" ? likelihoodTest : momentTest;
  const outcome = test(groups, settings);
  return { ...outcome, warnings: [...groups.flatMap(singletonWarning), ...outcome.warnings] };
}

function smallSampleWarning(groups: Litters[], { method }: Settings): string[] {
  const litters = groups.map(({ sizes }) => sizes.length);
  return liberalWarning(litters, ENOUGH_LITTERS[method] ?? 0, "litters", 'Prefer the method "score".');
}
