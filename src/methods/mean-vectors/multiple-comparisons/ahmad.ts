import type { MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { severalMatrices, twoMatrices } from "../../../inference/samples.js";
import type { Dense } from "../../../numerics/dense.js";
import { centred } from "../../../numerics/linear/index.js";
import { groupTraces } from "../traces.js";
import { contrastMeans, GROUP_RULES, referenceOptions, referenceWarnings, type Reference } from "./contrast.js";

export type AhmadOptions = OptionsOf<typeof referenceOptions>;

/** `z` is the statistic in standard deviations from its null mean. The estimate is unbiased, so it can be negative. */
export type AhmadResult = TestResult<{ z: number }, { df: number; estimate: number }>;

/**
 * Tests two mean vectors by their squared distance over its expected value under equality: Ahmad (2019), equation 4.
 * Covariances may differ, the data need not be normal, and there may be more variables than rows, all in one unit.
 * Each sample needs four rows. Time O(N·p·min(N, p)).
 *
 * @example ahmadTest([[1, 2], [2, 1], [4, 4], [0, 1]], [[3, 6], [5, 5], [6, 9], [4, 3]]).pValue
 */
export function ahmadTest(x: MatrixLike, y: MatrixLike, options?: AhmadOptions): AhmadResult {
  const { method } = readOptions(options, referenceOptions);
  const both = twoMatrices(x, y, GROUP_RULES);
  return testAll([both.x, both.y], method, "Ahmad's test", "the squared distance between the means");
}

/**
 * Tests whether all the groups have one mean vector, by adding up the squared distances of `ahmadTest` over every pair.
 * Ahmad (2019) cites a global test without defining it: this one is built in the same way as the pairwise test, and
 * does not give the global values printed there. Time O(N·p·min(N, p)).
 *
 * @example ahmadManovaTest([[1, 2, 4, 0], [3, 5, 6, 4], [2, 2, 7, 1]]).pValue
 */
export function ahmadManovaTest(groups: readonly MatrixLike[], options?: AhmadOptions): AhmadResult {
  const { method } = readOptions(options, referenceOptions);
  const estimand = "the sum of the squared distances between the means";
  return testAll(severalMatrices(groups, GROUP_RULES), method, "Global test of mean vectors", estimand);
}

function testAll(samples: Dense[], method: Reference, name: string, estimand: string): AhmadResult {
  const { statistic, df, z, estimate, pValue } = contrastMeans(
    groupTraces(centred(samples)),
    [...samples.keys()],
    method,
  );
  return testResult({
    method: `${name}, ${method} reference`,
    statistic,
    statisticName: "T",
    df,
    pValue,
    estimand,
    estimate,
    nullValue: 0,
    alternative: "greater",
    details: { z },
    warnings: referenceWarnings(df, method),
  });
}
