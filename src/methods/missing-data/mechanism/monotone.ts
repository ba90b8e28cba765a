import { plural } from "../../../inference/format.js";
import { asMatrix, type MatrixLike } from "../../../inference/input.js";
import { choice, readOptions, type OptionsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { chiSquared } from "../../../numerics/distributions/index.js";
import { TwosampleError } from "../../../numerics/error.js";
import { add, choleskyLogDeterminant, squaredMahalanobis } from "../../../numerics/linear/index.js";
import { readPatterns, type Pattern } from "../pattern.js";
import { sharedFactor, twoSteps } from "./two-step.js";

export const mcarMonotoneOptions = {
  method: choice(
    ["bartlett", "uncorrected", "likelihood-ratio"],
    "The corrected statistic; the same with no Bartlett factor; or −2 log Λ, which counts rows, not degrees of freedom.",
  ),
};

export type McarMonotoneOptions = OptionsOf<typeof mcarMonotoneOptions>;

export type McarMonotoneResult = TestResult<
  {
    /** The corrected statistic is `correctionFactor` times `uncorrected`. */
    correctionFactor: number;
    uncorrected: number;
    likelihoodRatio: number;
    nComplete: number;
    nIncomplete: number;
    /** The columns that are never missing. No other plays a part. */
    sharedColumns: number[];
  },
  { df: number }
>;

const KINDS = ["complete", "incomplete"];

const VARIANTS = {
  bartlett: { symbol: "corrected T", words: "Bartlett-corrected" },
  uncorrected: { symbol: "T", words: "degrees of freedom but no Bartlett factor" },
  "likelihood-ratio": { symbol: "−2 log Λ", words: "uncorrected" },
};

/**
 * Tests whether values are missing completely at random, when all incomplete rows lack the same columns: do they have
 * the mean and the covariance matrix of the complete rows on the other d columns? Shutoh, Nishiyama and Hyodo,
 * Corollary 3.3. It needs normal data, and more than d rows of each kind. Time O(Np + Nd² + d³).
 *
 * @example mcarMonotoneTest([[1, 2], [2, 5], [4, 6], [3, 3], [5, null], [7, null], [6, null], [9, null]]).pValue
 */
export function mcarMonotoneTest(data: MatrixLike, options?: McarMonotoneOptions): McarMonotoneResult {
  const { method } = readOptions(options, mcarMonotoneOptions);
  const matrix = asMatrix(data, "data", { allowMissing: true });
  const { patterns, warnings } = readPatterns([matrix], ["data"]);
  requireTwoSteps(patterns, matrix.columns);
  const { sharedColumns, sizes, scatters, gap } = twoSteps(matrix, patterns);
  const d = sharedColumns.length;

  const own = scatters.map((scatter, g) =>
    choleskyLogDeterminant(sharedFactor(scatter, sharedColumns, `the ${KINDS[g]} rows`)),
  );
  const within = sharedFactor(add(scatters[0], scatters[1]), sharedColumns, "the rows");
  // |W + zzᵀ| = |W|(1 + zᵀW⁻¹z), which holds up however far apart the means are.
  const pooled = choleskyLogDeterminant(within) + Math.log1p(squaredMahalanobis(within, gap));
  // Equation 2.2, whose quadratic form and trace add up to the constant that it subtracts.
  const logRatio = (a: number, b: number): number =>
    Math.max(0, a * (pooled - own[0] + d * Math.log(a / (a + b))) + b * (pooled - own[1] + d * Math.log(b / (a + b))));

  const [first, second] = [sizes[0] - 1, sizes[1] - 1];
  const n = first + second;
  const correctionFactor = 1 - ((2 * d * d + 3 * d - 1) * (n / first + n / second - 1) + 6 * d) / (6 * n * (d + 3));
  const [uncorrected, likelihoodRatio] = [logRatio(first, second), logRatio(sizes[0], sizes[1])];
  const statistic = { bartlett: correctionFactor * uncorrected, uncorrected, "likelihood-ratio": likelihoodRatio }[
    method
  ];
  const df = (d * (d + 3)) / 2;

  const fewest = Math.min(...sizes);
  if (fewest < 2 * d + 2) {
    const facts = `${fewest} ${KINDS[sizes.indexOf(fewest)]} rows for ${plural(d, "shared column")}`;
    warnings.push(`With only ${facts}, the test rejects too often, even when corrected. Use fewer columns.`);
  } else if (
    method !== "bartlett" &&
    chiSquared.sf(correctionFactor * chiSquared.upperQuantile(0.05, df), df) > 0.055
  ) {
    warnings.push('At these sizes the uncorrected test rejects too often. Use method: "bartlett".');
  }
  return testResult({
    method: `Likelihood ratio test of missing completely at random, ${VARIANTS[method].words}`,
    statisticName: VARIANTS[method].symbol,
    statistic,
    df,
    pValue: chiSquared.sf(statistic, df),
    details: {
      correctionFactor,
      uncorrected,
      likelihoodRatio,
      nComplete: sizes[0],
      nIncomplete: sizes[1],
      sharedColumns,
    },
    warnings,
  });
}

function requireTwoSteps(patterns: readonly Pattern[], columns: number): void {
  if (patterns[0].missing.length > 0) {
    throw new TwosampleError("data has no complete row to compare the others with. Use littleMcarTest.");
  }
  if (patterns.length === 1) throw new TwosampleError("data has no incomplete row, so there is nothing to test.");
  if (patterns.length > 2) {
    const [usual, ...others] = patterns.slice(1).sort((a, b) => b.rows[0].length - a.rows[0].length);
    const odd = others.flatMap(({ rows }) => rows[0]).sort((a, b) => a - b);
    const lacks = ({ rows, missing }: Pattern): string => `row ${rows[0][0]} lacks ${listed("column", missing)}`;
    throw new TwosampleError(
      `All incomplete rows of data must lack the same columns, but ${lacks(usual)} and ${lacks(others[0])}. ` +
        `Use littleMcarTest, which takes any pattern, or leave out ${listed("row", odd)}.`,
    );
  }
  const shared = columns - patterns[1].missing.length;
  const few = patterns.findIndex(({ rows }) => rows[0].length <= shared);
  if (few < 0) return;
  throw new TwosampleError(
    `data has ${plural(patterns[few].rows[0].length, `${KINDS[few]} row`)}, and a covariance matrix of its ` +
      `${plural(shared, "shared column")} needs ${shared + 1}. Use fewer columns, or littleMcarTest.`,
  );
}

function listed(noun: string, items: readonly number[], most: number = 12): string {
  const rest = items.length > most ? ` and ${items.length - most} more` : "";
  return `${noun}${items.length === 1 ? "" : "s"} ${items.slice(0, most).join(", ")}${rest}`;
}
