import { resamples, seed } from "../../../inference/common-options.js";
import { asMatrix, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { commonCovarianceWarnings } from "../../../inference/liberal.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { choice, either, readOptions, structure, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { resample } from "../../../inference/resampling/index.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { twoMatrices } from "../../../inference/samples.js";
import type { Dense } from "../../../numerics/dense.js";
import {
  centred,
  centredGram,
  centredWithoutGram,
  column,
  stackRows,
  trace,
  type Centred,
} from "../../../numerics/linear/index.js";
import { median, sum } from "../../../numerics/summary.js";
import { offDiagonalProducts, isLinear, kernelOptions, kernelTable, reversalTable, type Kernel } from "./kernel.js";
import { relabellings, reversals, type Rearrangements } from "./rearrange.js";
import { aboutCentre, areAlike, centreOption, describeSigns, signOptions, takeSigns, type Norm } from "./signs.js";

const sharedOptions = { ...signOptions, ...kernelOptions, resamples: resamples(1000), seed };

export const oneSampleOptions = {
  nullValue: centreOption,
  method: choice(["randomization", "exact"], "Random sign flips, or all of them, for up to 24 rows."),
  ...sharedOptions,
};

export const twoSampleOptions = {
  center: either(
    choice(
      ["none", "pooled-median"],
      "What is subtracted first: nothing, as published, or each column's pooled median.",
    ),
    structure<VectorLike>("one number per column", "Or give the point to subtract."),
  ),
  method: choice(["permutation", "exact"], "Random relabellings of the rows, or all of them, up to ten million."),
  ...sharedOptions,
};

export type GeneralizedSignOneSampleOptions = OptionsOf<typeof oneSampleOptions>;

export type GeneralizedSignOptions = OptionsOf<typeof twoSampleOptions>;

/** `zeroSigns` rows got the sign 0; they stay in the sample. `resamples` counts the arrangements tried. */
export type GeneralizedSignResult = TestResult<{
  norm: Norm;
  kernel: Kernel["kernel"];
  zeroSigns: number;
  resamples: number;
}>;

/** Several tables with an entry for each pair of rows are held at once. */
const MAX_ROWS = 5000;

/**
 * Tests whether rows are centred at `nullValue`, by the mean kernel of their generalised signs: Majumdar and
 * Chatterjee, equations 8 and 10. Sign flips make it exact when the rows are symmetric about that point; skewed rows
 * with that mean can be rejected. At most 5000 rows. Time O(n²(p + resamples)).
 *
 * @example generalizedSignOneSampleTest([[1, 2], [2, -1], [4, 4], [0, 1], [3, 1]], { norm: "l1", method: "exact" })
 */
export function generalizedSignOneSampleTest(
  x: MatrixLike,
  options?: GeneralizedSignOneSampleOptions,
): GeneralizedSignResult {
  const settings = readOptions(options, oneSampleOptions);
  const signs = aboutCentre(asMatrix(x, "x", { minRows: 2 }), settings.nullValue, "nullValue");
  const zeroSigns = takeSigns(signs, settings);
  const products = offDiagonalProducts(signGram(signs));
  const table = kernelTable(products, settings);
  const losses = isLinear(settings) ? table : reversalTable(products, settings);
  const observed = sum(table.shares.data) / (signs.rows * (signs.rows - 1));
  const warnings: string[] = [];
  if (losses.logUnit === -Infinity) {
    const cause =
      table.logUnit === -Infinity
        ? "All the signs are 0 or orthogonal"
        : "An even degree with offset 0 ignores direction";
    warnings.push(`${cause}, so no flip changes the statistic and the p-value is 1.`);
  }
  return conclude("One-sample", reversals(losses), { observed, logUnit: table.logUnit, zeroSigns, warnings }, settings);
}

/**
 * Tests whether two samples share a centre, by the distance between their generalised signs: Majumdar and Chatterjee,
 * equation 14. Relabelling makes it exact when the two distributions are equal; equal means are not enough. Signs are
 * directions from the origin, so the result changes when both samples are shifted, unless `center` is "pooled-median",
 * and it cannot see one sample being a multiple of the other. At most 5000 rows. Time O(N²(p + resamples)).
 *
 * @example generalizedSignTest([[1, 2], [2, 1], [4, 4], [0, 1]], [[3, 6], [5, 5], [6, 9]], { center: "pooled-median" })
 */
export function generalizedSignTest(
  x: MatrixLike,
  y: MatrixLike,
  options?: GeneralizedSignOptions,
): GeneralizedSignResult {
  const settings = readOptions(options, twoSampleOptions);
  const both = twoMatrices(x, y, { minRows: 2, borrow: true });
  const unequalSpreads = commonCovarianceWarnings(centredWithoutGram([both.x, both.y]));
  const pooled = stackRows([both.x, both.y]);
  const { center } = settings;
  const centre = center === "none" ? undefined : center === "pooled-median" ? columnMedians(pooled) : center;
  const signs = aboutCentre(pooled, centre, "center");
  const zeroSigns = takeSigns(signs, settings);

  // The linear statistic ignores a shift of all the signs, and removing their mean keeps its digits.
  const residuals = centred([signs]);
  const aboutMean = signGram(residuals);
  const alike = areAlike(signs.rows, residuals.means[0], trace(aboutMean));
  if (alike) aboutMean.data.fill(0);
  const table = kernelTable(offDiagonalProducts(alike || isLinear(settings) ? aboutMean : signGram(signs)), settings);
  const { observed, ...rearrangements } = relabellings(table, both.x.rows);
  const warnings = alike ? ["All the rows have the same sign, so the p-value is 1."] : unequalSpreads;
  return conclude("Two-sample", rearrangements, { observed, logUnit: table.logUnit, zeroSigns, warnings }, settings);
}

function signGram(signs: Centred | Dense): Dense {
  requireWithinLimit(signs.rows, MAX_ROWS, "Rows", "Use the Wang-Peng-Li test, which needs no resampling.");
  return centredGram(signs);
}

function columnMedians(rows: Dense): Float64Array {
  return new Float64Array(rows.columns).map((_, j) => median(column(rows, j)));
}

function conclude<Resample>(
  name: string,
  { scheme, change }: Rearrangements<Resample>,
  found: { observed: number; logUnit: number; zeroSigns: number; warnings: string[] },
  settings: SettingsOf<typeof sharedOptions> & { method: string },
): GeneralizedSignResult {
  const { norm, kernel, offset, degree, resamples, seed } = settings;
  const { observed, logUnit, zeroSigns, warnings } = found;
  const method = settings.method === "exact" ? "exact" : "monte-carlo";
  const tail = resample({ observed: 0, scheme, statistic: change, method, resamples, seed, label: "Sign test" });
  const statistic = Math.sign(observed) * Math.exp(Math.log(Math.abs(observed)) + logUnit);
  if (!Number.isFinite(statistic))
    warnings.push("The statistic is too large to represent. The p-value is not affected.");
  if (kernel === "linear" && (offset !== 1 || degree !== 1)) {
    warnings.push('offset and degree have no effect without kernel: "polynomial".');
  }
  return testResult({
    method: `${name} generalised sign test, ${describeSigns(norm)}, ${kernel} kernel${tail.exact ? ", exact" : ""}`,
    statistic,
    statisticName: "T",
    pValue: tail.pValue,
    pValueStandardError: tail.exact ? undefined : tail.standardError,
    details: { norm, kernel, zeroSigns, resamples: tail.resamples },
    warnings,
  });
}
