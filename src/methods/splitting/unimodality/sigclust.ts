import { resamples, seed } from "../../../inference/common-options.js";
import { asLabels, asMatrix, type LabelsLike, type MatrixLike } from "../../../inference/input.js";
import { numeric, readOptions, structure, type OptionsOf } from "../../../inference/options.js";
import { resampledPValue } from "../../../inference/resampling/p-value.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { centreColumns, countPositive, selectRows, smallerGram } from "../../../numerics/linear/index.js";
import { sumOfSquares, symmetricEigenvalues } from "../../../numerics/linear/index.js";
import { withProgress } from "../../../numerics/progress-meter.js";
import type { Random } from "../../../numerics/random.js";
import { twoMeans } from "../../../numerics/two-means.js";
import { streams } from "../engine/streams.js";
import { allRows, requireFewOperations } from "../engine/subsamples.js";
import { clusterCoordinates } from "./coordinates.js";

export const sigClustOptions = {
  labels: structure<LabelsLike>(
    "one of two labels for each row",
    "The clusters to test; by default 2-means finds them.",
  ),
  restarts: numeric(10, { integer: true, min: 1 }, "How many runs of 2-means to take the best of."),
  resamples: resamples(1000),
  seed,
};

export type SigClustOptions = OptionsOf<typeof sigClustOptions>;

/**
 * SigClust (Liu, Hayes, Nobel and Marron, 2008) tests whether two clusters are tighter than those found in one normal
 * population with the sample's covariance. It mistakes other shapes of one cluster for two. Time O(n·min(n, p)) for
 * each of `restarts` × `resamples` runs; at most 5e11 steps.
 *
 * @example sigClustTest([[0, 1], [1, 0], [1, 1], [0, 0], [7, 8], [8, 7], [8, 8], [7, 7]], { resamples: 99 }).pValue
 */
export function sigClustTest(x: MatrixLike, options?: SigClustOptions): TestResult {
  const { labels, restarts, resamples, seed } = readOptions(options, sigClustOptions);
  const given = asMatrix(x, "x", { minRows: 3 });
  const n = given.rows;
  requireFewOperations(20 * resamples * restarts * n * Math.min(n, given.columns), "Lower resamples or restarts.");
  const rows = clusterCoordinates(given);
  const stream = streams(seed);
  const statistic = labels === undefined ? bestIndex(rows, restarts, stream(0)) : labelledIndex(rows, labels);

  const eigenvalues = symmetricEigenvalues(smallerGram(rows));
  const spreads = eigenvalues.subarray(0, countPositive(eigenvalues)).map(Math.sqrt);
  const sample = dense(n, spreads.length);
  const indices = withProgress("Null samples", resamples, (update) =>
    new Float64Array(resamples).map((_, b) => {
      update(b);
      const random = stream(b + 1);
      for (let at = 0; at < sample.data.length; at++) sample.data[at] = spreads[at % spreads.length] * random.normal();
      return bestIndex(centreColumns(sample), restarts, random);
    }),
  );
  const { pValue, standardError } = resampledPValue(statistic, indices, { tail: "lower" });
  return testResult({
    method: "SigClust test of one normal cluster",
    statistic,
    statisticName: "cluster index",
    pValue,
    pValueStandardError: standardError,
    details: {},
    warnings: [],
  });
}

/** The share of the sum of squares that lies within the clusters. */
function bestIndex(centred: Dense, restarts: number, random: Random): number {
  const rows = allRows(centred.rows);
  let between = 0;
  for (let run = 0; run < restarts; run++) between = Math.max(between, twoMeans(centred, rows, random)?.between ?? 0);
  return Math.max(0, 1 - between / sumOfSquares(centred.data));
}

function labelledIndex(centred: Dense, labels: LabelsLike): number {
  const { codes, levels } = asLabels(labels, "labels");
  if (codes.length !== centred.rows || levels.length !== 2) {
    throw new TwosampleError(
      `labels must put the ${centred.rows} rows in 2 clusters, but puts ${codes.length} in ${levels.length}.`,
    );
  }
  const within = (code: number): number =>
    sumOfSquares(
      centreColumns(
        selectRows(
          centred,
          allRows(codes.length).filter((i) => codes[i] === code),
        ),
      ).data,
    );
  return (within(0) + within(1)) / sumOfSquares(centred.data);
}
