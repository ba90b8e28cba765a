import { asList, type MatrixLike } from "../../../../inference/input.js";
import { readOptions } from "../../../../inference/options.js";
import { testResult, type TestResult } from "../../../../inference/result.js";
import { binomial } from "../../../../numerics/distributions/index.js";
import { centredGram } from "../../../../numerics/linear/index.js";
import { Random } from "../../../../numerics/random.js";
import { readCentred } from "../residuals.js";
import { eigenSplitOptions, type EigenSplitOptions, type EigenSplitSettings } from "./options.js";
import { planSplits, requireFewRows } from "./splits.js";
import { vote, type EigenSplitDetails, type Vote } from "./vote.js";

/** `pValue` is null if no split could vote. */
export type EigenSplitResult = TestResult<EigenSplitDetails, { pValue: number | null }>;

/**
 * Tests whether two covariance matrices are equal when there are far more columns than rows. Many random splits each
 * compare two equal subsamples' middle eigenvalues, and vote. It is quick to see a change of overall scale, and blind
 * to any change that keeps the eigenvalues. The splits share rows, so the binomial p-value is only a guide.
 * Ding, Hu and Wang (2024). Time O(N²p + splits·n³) for parts of n rows; at most 5000 rows a sample.
 *
 * @example eigenSplitCovarianceTest(...[1, 2].map((seed) => multivariateNormal(new Random(seed), 40, { covariance: identityCovariance(500) }))).pValue
 */
export function eigenSplitCovarianceTest(x: MatrixLike, y: MatrixLike, options?: EigenSplitOptions): EigenSplitResult {
  const settings = readOptions(options, eigenSplitOptions);
  for (const [name, rows] of Object.entries({ x, y })) requireFewRows(asList(rows, name, "an array of rows").length);
  const { sets: samples, unit } = readCentred(x, y, (both) => both.map((sample) => [sample]));
  const plan = planSplits([samples[0].rows, samples[1].rows], samples[0].columns, settings);
  const grams = samples.map((sample) => centredGram(sample));
  const epsilon = settings.epsilon / unit / unit;
  const outcome = vote(grams, plan, { ...settings, epsilon }, new Random(settings.seed));
  const { votes, ratio, threshold, details } = outcome;
  return testResult({
    method: `Eigenvalue test of equal covariance matrices, by the ${settings.method}'s rules`,
    statistic: ratio,
    statisticName: "decision ratio",
    pValue: votes > 0 ? binomial.sf(details.rejections - 1, votes, settings.alpha) : null,
    criticalValue: threshold,
    details,
    warnings: warningsOf(outcome, settings),
  });
}

function warningsOf({ votes, apart, details }: Vote, { method }: EigenSplitSettings): string[] {
  const { efficient, splitStatistics } = details;
  const warnings = [];
  if (votes === 0) warnings.push("No split could vote, so there is no p-value. This is counted as a rejection.");
  if (efficient === 0) {
    warnings.push(
      "No split was efficient. Either the spectra differ greatly, or epsilon is too large: it is in the data's " +
        "squared units, so lower it if the variances are far below 1.",
    );
  }
  if (method === "package" && efficient > 0 && apart > splitStatistics.length / 2) {
    warnings.push('In most splits the two spectra do not meet, which this method can miss. Use method "paper".');
  }
  return warnings;
}
