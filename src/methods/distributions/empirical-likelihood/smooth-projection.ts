import { resamples } from "../../../inference/common-options.js";
import type { MatrixLike } from "../../../inference/input.js";
import { numeric, readOptions, type OptionsOf } from "../../../inference/options.js";
import { resample, wildWeights } from "../../../inference/resampling/index.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoMatrices } from "../../../inference/samples.js";
import { stackRows } from "../../../numerics/linear/index.js";
import { pairsAcross, planSearch, requireFeasible, searchOptions, searchWarnings } from "./search.js";
import { memberships } from "./statistic.js";
import { maximise, type Score } from "./walk.js";

export const smoothProjectionOptions = {
  terms: numeric(4, { integer: true, min: 1, max: 100 }, "How many cosines to try."),
  resamples: resamples(999),
  ...searchOptions,
};

export type SmoothProjectionOptions = OptionsOf<typeof smoothProjectionOptions>;

/**
 * A smooth test on projections, after Zhou and others (2017). If the samples share a distribution, the larger one's
 * distribution function makes the smaller one uniform on every projection. The statistic is the largest cosine
 * coefficient of any departure from that, and normal multipliers calibrate it. The basis and the number of terms are
 * our choice, and were not checked against that paper.
 *
 * @example smoothProjectionTest([1.2, 2.1, 2.5, 3.3, 4.8, 5.1], [4.4, 5.6, 6.3, 7.7, 8.2]).pValue
 */
export function smoothProjectionTest(
  x: MatrixLike,
  y: MatrixLike,
  options?: SmoothProjectionOptions,
): TestResult<{ direction: number[] }> {
  const settings = readOptions(options, smoothProjectionOptions);
  const samples = twoMatrices(x, y, { minRows: 2 });
  const [larger, smaller] = samples.x.rows >= samples.y.rows ? [samples.x, samples.y] : [samples.y, samples.x];
  const [n, m] = [larger.rows, smaller.rows];
  const search = planSearch(settings, larger.columns, false);
  requireFeasible(
    search.work(n + m, n * m, settings.terms) + settings.resamples * search.work(n, (n * n) / 2, settings.terms),
    search,
  );

  const score = cosineScore(n, settings.terms);
  const [inLarger, inSmaller] = memberships(n, m);
  const pooled = stackRows([larger, smaller]);
  const best = maximise(
    search.legs(pooled, () => pairsAcross(inSmaller)),
    inLarger,
    inSmaller,
    score,
  );
  const statistic = (Math.sqrt((n * m) / (n + m)) * best.value) / m;

  const everyPair = (): Iterable<[number, number]> => pairsAcross(Array.from({ length: n }, (_, i) => i));
  const legs = [...search.legs(larger, everyPair)];
  const ones = inLarger.subarray(0, n);
  const { pValue, standardError } = resample({
    observed: statistic,
    scheme: wildWeights(n, "normal"),
    statistic: (multipliers) => maximise(legs, ones, multipliers, score).value / Math.sqrt(n),
    resamples: settings.resamples,
    seed: settings.seed,
  });
  const hasRepeats = legs[0].order.length < n;
  return testResult({
    method: "Smooth projection test",
    statistic,
    pValue,
    pValueStandardError: standardError,
    details: { direction: best.direction() },
    warnings: [
      ...searchWarnings(search, n + m),
      ...(hasRepeats ? ["Some rows are equal, and this test assumes continuous data."] : []),
    ],
  });
}

/** The largest of |Σ w·√2·cos(πkF)| for k up to `terms`, where F is the share of x up to a place and w its y. */
function cosineScore(n: number, terms: number): Score {
  const cosines = Float64Array.from(
    { length: (n + 1) * terms },
    (_, at) => Math.SQRT2 * Math.cos((Math.PI * ((at % terms) + 1) * Math.floor(at / terms)) / n),
  );
  const sums = new Float64Array(terms);
  const add = (weight: number, reached: number): void => {
    for (let k = 0, at = (reached * terms) | 0; k < terms; k++) sums[k] += weight * cosines[at + k];
  };
  return {
    reset({ xs, ys, xBelow }) {
      sums.fill(0);
      ys.forEach((weight, place) => add(weight, xBelow[place] + xs[place]));
    },
    swapped({ xs, ys, xBelow }, place) {
      const both = xBelow[place] + xs[place] + xs[place + 1];
      add(-ys[place], both);
      add(ys[place], both - xs[place + 1]);
      add(-ys[place + 1], both - xs[place]);
      add(ys[place + 1], both);
    },
    value: () => sums.reduce((largest, total) => Math.max(largest, Math.abs(total)), 0),
  };
}
