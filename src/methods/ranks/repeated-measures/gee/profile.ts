import { requireAtLeast, type MatrixLike } from "../../../../inference/input.js";
import { choice, readOptions, type OptionsOf, type SettingsOf } from "../../../../inference/options.js";
import { testResult, type TestResult } from "../../../../inference/result.js";
import { twoMatrices } from "../../../../inference/samples.js";
import { fromRows, type Dense } from "../../../../numerics/dense.js";
import * as linear from "../../../../numerics/linear/index.js";
import { median } from "../../../../numerics/summary.js";
import { reportCovariance } from "../regression/design.js";
import { CHI_SQUARED_WARNING, distribution, referWald, waldForm } from "../wald.js";
import { fitRankGee, rankGeeOptions } from "./rank.js";

export const geeProfileOptions = {
  fit: choice(["least-squares", "rank"], "How the shifts are estimated. Only the rank fit uses the later options."),
  baseline: choice(["profile", "constant"], "Whether y has a level of its own at each occasion, or one for all."),
  distribution,
  ...rankGeeOptions,
};

export type GeeProfileOptions = OptionsOf<typeof geeProfileOptions>;

export type GeeProfileResult = TestResult<
  {
    wald: number;
    /** x − y at each occasion. */
    shifts: number[];
    standardErrors: number[];
    /** 0 for least squares, whose answer here is the same for every working correlation. */
    rho: number;
  },
  { estimate: number[] }
>;

interface Shifts {
  shifts: number[];
  covariance: Dense;
  rho: number;
  warnings: string[];
}

/**
 * Tests whether the shift between two groups is the same at all k occasions, by estimating equations. Rows are
 * subjects. Gong (2011), sections 5.4 to 5.6, which have `baseline: "constant"` and `distribution: "chi-squared"`.
 * Time O(Nk²) by least squares, and O(Nk³) a step by ranks.
 *
 * @example geeProfileTest([[1, 3, 6], [2, 3, 5], [0, 4, 5]], [[1, 1, 2], [3, 2, 2], [2, 3, 1]]).pValue
 */
export function geeProfileTest(x: MatrixLike, y: MatrixLike, options?: GeeProfileOptions): GeeProfileResult {
  const settings = readOptions(options, geeProfileOptions);
  const isFlat = settings.baseline === "constant";
  const groups = twoMatrices(x, y, { minRows: isFlat ? 1 : 2 });
  const k = groups.x.columns;
  requireAtLeast(k, 2, "x", "column");
  const subjects = groups.x.rows + (isFlat ? 0 : groups.y.rows);
  const spent = isFlat ? k - 1 : k;
  requireAtLeast(subjects, spent + 1, isFlat ? "x" : "x with y", "row");

  const { shifts, covariance, rho, warnings } =
    settings.fit === "rank" ? rankShifts(groups.x, groups.y, settings) : meanShifts(groups.x, groups.y, isFlat);
  const unit = linear.identity(k);
  const successive = linear.subtract(linear.rowRange(unit, 1, k), linear.rowRange(unit, 0, k - 1));
  const singular =
    "The changes between occasions have a singular covariance. Drop an occasion that repeats or follows from others.";
  const wald = waldForm(successive, shifts, covariance, singular);
  const df = subjects - spent;
  if (isFlat)
    warnings.push("The constant baseline takes y's profile to be flat, and mistakes any shared trend for a gap.");
  const smaller = Math.min(groups.x.rows, groups.y.rows);
  if (!isFlat && smaller < 0.4 * subjects && smaller < 10 * k) {
    warnings.push("With groups this small and unequal, the test rejects too often. Consider twoSamplePageTest.");
  }
  if (settings.distribution === "chi-squared" && df < 25 * k) warnings.push(CHI_SQUARED_WARNING);
  return testResult({
    method: `GEE test of parallel profiles, ${settings.fit} fit`,
    ...referWald(wald, k - 1, { distribution: settings.distribution, df, shrink: df / subjects }),
    estimand: "shifts x − y",
    estimate: shifts,
    details: { wald, shifts, standardErrors: reportCovariance(covariance).standardErrors, rho },
    warnings,
  });
}

/** With a parameter for every mean, the estimating equations and their sandwich have closed forms. */
function meanShifts(x: Dense, y: Dense, isFlat: boolean): Shifts {
  const ofMean = (group: Dense): Dense => linear.covariance(group, group.rows ** 2);
  const baseline = isFlat ? new Float64Array(x.columns).fill(median(y.data)) : linear.columnMeans(y);
  const shifts = Array.from(linear.subtractVectors(linear.columnMeans(x), baseline));
  return { shifts, covariance: isFlat ? ofMean(x) : linear.add(ofMean(x), ofMean(y)), rho: 0, warnings: [] };
}

function rankShifts(x: Dense, y: Dense, settings: SettingsOf<typeof geeProfileOptions>): Shifts {
  const [k, total] = [x.columns, x.rows + y.rows];
  const width = settings.baseline === "profile" ? 2 * k - 1 : k;
  const design = linear.allocate(total * k, width, "The design of the rank fit");
  for (let i = 0; i < design.rows; i++) {
    const occasion = i % k;
    if (i < x.data.length) design.data[i * width + occasion] = 1;
    if (width > k && occasion > 0) design.data[i * width + k + occasion - 1] = 1;
  }
  const clusters = Array.from({ length: total }, (_, r) => Array.from({ length: k }, (_, j) => r * k + j));
  const { coefficients, covariance, rho, warnings } = fitRankGee(
    design,
    linear.stackRows([x, y]).data,
    clusters,
    settings,
  );
  return {
    shifts: coefficients.slice(0, k),
    covariance: linear.block(fromRows(covariance), 0, 0, k, k),
    rho,
    warnings,
  };
}
