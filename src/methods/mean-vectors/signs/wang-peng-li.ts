import { symmetricPValue } from "../../../inference/alternative.js";
import { asMatrix, type MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoMatrices } from "../../../inference/samples.js";
import type { Dense } from "../../../numerics/dense.js";
import { normal } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { centred, sumOfSquares } from "../../../numerics/linear/index.js";
import { sum } from "../../../numerics/summary.js";
import { tailOption } from "../tail.js";
import { groupTraces, nullDeviation, skewWarnings, type Traces } from "../traces.js";
import { leaveOutTraceOfSquare, nullVariance, squaredDistance } from "../two-sample/chen-qin.js";
import { aboutCentre, areAlike, centreOption, describeSigns, normOption, takeSigns, type Norm } from "./signs.js";

export const wangPengLiTwoSampleOptions = { norm: normOption, alternative: tailOption };

export const wangPengLiOptions = { ...wangPengLiTwoSampleOptions, nullValue: centreOption };

export type WangPengLiOptions = OptionsOf<typeof wangPengLiOptions>;

export type WangPengLiTwoSampleOptions = OptionsOf<typeof wangPengLiTwoSampleOptions>;

/** `distance` is the linear statistic of the generalised sign test, and `variance` estimates its null variance. */
export type WangPengLiResult = TestResult<{ norm: Norm; zeroSigns: number; distance: number; variance: number }>;

/**
 * Tests whether rows are centred at `nullValue`, by the mean inner product of their signs against the normal curve:
 * Wang, Peng and Li (2015). With `norm: "none"` it is the one-sample Chen-Qin test. Time O(n·p·min(n, p)).
 *
 * @example wangPengLiTest([[1, 2], [2, -1], [4, 4], [0, 1], [-3, 1]]).pValue
 */
export function wangPengLiTest(x: MatrixLike, options?: WangPengLiOptions): WangPengLiResult {
  const { nullValue, ...settings } = readOptions(options, wangPengLiOptions);
  const rows = aboutCentre(asMatrix(x, "x", { minRows: 3, borrow: true }), nullValue, "nullValue");
  return normalTest([rows], settings, ({ groups: [signs] }) => ({
    distance: sumOfSquares(signs.mean) - signs.trace / signs.rows,
    variance: (2 * leaveOutTraceOfSquare(signs)) / (signs.rows * (signs.rows - 1)),
  }));
}

/**
 * The Chen-Qin test applied to the signs of two samples, taken from the origin: the comparator in Table 4 of Majumdar
 * and Chatterjee. The result changes when both samples are shifted. Time O(N·p·min(N, p)).
 *
 * @example wangPengLiTwoSampleTest([[1, 2], [2, -1], [-4, 4], [0, -1]], [[3, 6], [-5, 5], [6, -9], [4, 3]]).pValue
 */
export function wangPengLiTwoSampleTest(
  x: MatrixLike,
  y: MatrixLike,
  options?: WangPengLiTwoSampleOptions,
): WangPengLiResult {
  const settings = readOptions(options, wangPengLiTwoSampleOptions);
  const both = twoMatrices(x, y, { minRows: 3, borrow: true });
  return normalTest([both.x, both.y], settings, (traces) => ({
    distance: squaredDistance(traces),
    variance: nullVariance(traces, "leave-out"),
  }));
}

function normalTest(
  samples: Dense[],
  { norm, alternative }: SettingsOf<typeof wangPengLiTwoSampleOptions>,
  estimate: (traces: Traces) => { distance: number; variance: number },
): WangPengLiResult {
  const zeroSigns = sum(samples.map((rows) => takeSigns(rows, { norm })));
  const traces = groupTraces(centred(samples));
  const exactTest = samples.length === 1 ? "generalizedSignOneSampleTest" : "generalizedSignTest";
  if (traces.groups.every(({ rows, mean, trace }) => areAlike(rows, mean, (rows - 1) * trace))) {
    throw new TwosampleError(`The signs do not vary within a sample, so they give no variance. Use ${exactTest}.`);
  }
  const { distance, variance } = estimate(traces);
  const statistic = distance / nullDeviation(variance);
  const noise = sum(traces.groups.map(({ trace, rows }) => trace / rows));
  return testResult({
    method: `${samples.length === 1 ? "One" : "Two"}-sample Wang-Peng-Li test, ${describeSigns(norm)}`,
    statistic,
    statisticName: "z",
    pValue: symmetricPValue(statistic, alternative, normal.sf),
    alternative,
    details: { norm, zeroSigns, distance, variance },
    warnings: skewWarnings((2 * noise * noise) / variance, `Use ${exactTest}.`),
  });
}
