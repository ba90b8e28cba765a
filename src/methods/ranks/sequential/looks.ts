import { formatNumber, plural } from "../../../inference/format.js";
import { asMatrix, asVector, requireAtLeast, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { choice } from "../../../inference/options.js";
import { TwosampleError } from "../../../numerics/error.js";
import { withoutMissing } from "../../../numerics/summary.js";
import { compare } from "../mann-whitney/comparison.js";
import { waldInference, type EffectInference } from "../wald.js";
import { zeroVarianceInference } from "../zero-variance.js";
import { brunnerMunzelFit } from "./brunner-munzel.js";

export type RankTestName = "brunner-munzel-t" | "brunner-munzel" | "log-win-odds" | "wmw";

export const testOption = /* @__PURE__ */ choice<RankTestName>(
  ["brunner-munzel-t", "brunner-munzel", "log-win-odds", "wmw"],
  'The statistic at each look. "wmw" assumes equal distributions under the null hypothesis, and has no interval.',
);

export const TEST_METHODS = {
  "brunner-munzel-t": "t",
  "brunner-munzel": "normal",
  "log-win-odds": "logit",
  wmw: "normal",
} as const;

/** The analysis of the data available at one look. */
export interface Look {
  sizes: [number, number];
  estimate: number;
  inference: EffectInference;
}

/** Checks cumulative row counts against the data, and analyses the non-missing values at each. */
export function analyseLooks(
  x: VectorLike,
  y: VectorLike,
  counts: MatrixLike,
  test: RankTestName,
  warnings: string[],
): Look[] {
  const names = ["x", "y"];
  const arms = [x, y].map((arm, g) => asVector(arm, names[g], { allowMissing: true, allowInfinite: true }));
  const rows = readCounts(counts, arms);
  const looks = rows.map((row, k) => {
    const [first, second] = arms.map((arm, g) => {
      const values = withoutMissing(arm.subarray(0, row[g]));
      requireAtLeast(values.length, 2, `At looks[${k}], ${names[g]}`, "non-missing value");
      return values;
    });
    return analyse(first, second, test);
  });
  arms.forEach((arm, g) => {
    const used = rows[rows.length - 1][g];
    const dropped = used - looks[looks.length - 1].sizes[g];
    if (dropped > 0) warnings.push(`Dropped ${plural(dropped, "missing value")} from ${names[g]}.`);
    if (used < arm.length) warnings.push(`No look uses the last ${plural(arm.length - used, "row")} of ${names[g]}.`);
  });
  return looks;
}

/**
 * The information fractions (section 3), up to the first that reaches 1. The paper leaves infinite and falling
 * information to its supplement; the two rules for them here are this library's.
 */
export function informationFractions(
  looks: readonly Look[],
  { test, maxInformation, final }: { test: RankTestName; maxInformation?: number; final: boolean },
  warnings: string[],
): number[] {
  const levels: number[] = [];
  for (const [k, { sizes, inference }] of looks.entries()) {
    const [m, n] = sizes;
    let level = inference.information;
    if (level === Infinity) {
      level = (12 * m * n) / (m + n + 1) / (test === "log-win-odds" ? 16 : 1);
      warnings.push(`At looks[${k}], alpha is spent by the information of untied data with no effect.`);
    }
    if (k > 0 && level <= levels[k - 1]) {
      level = (levels[k - 1] * (m + n)) / (looks[k - 1].sizes[0] + looks[k - 1].sizes[1]);
      warnings.push(`The information did not rise at looks[${k}], so alpha is spent as if it grew with the sample.`);
    }
    levels.push(level);
    if (level >= (maxInformation ?? Infinity)) break;
  }
  const last = levels.length - 1;
  if (levels.length < looks.length) {
    warnings.push(
      `The information reached maxInformation (${formatNumber(maxInformation!)}) at looks[${last}], ` +
        `which ends the trial. Dropped ${plural(looks.length - levels.length, "later look")}.`,
    );
  }
  return levels.map((level, k) => (final && k === last ? 1 : Math.min(1, level / (maxInformation ?? levels[last]))));
}

function analyse(x: Float64Array, y: Float64Array, test: RankTestName): Look {
  const [m, n] = [x.length, y.length];
  if (test !== "wmw") return { sizes: [m, n], ...brunnerMunzelFit(x, y, TEST_METHODS[test]) };
  const { estimate, tieFactor } = compare(x, y);
  const standardError = Math.sqrt((tieFactor * (m + n + 1)) / (12 * m * n));
  const inference =
    standardError === 0 ? zeroVarianceInference(estimate, m, n) : waldInference({ estimate, standardError }, "normal");
  return { sizes: [m, n], estimate, inference };
}

function readCounts(counts: MatrixLike, arms: Float64Array[]): number[][] {
  const { rows, columns, data } = asMatrix(counts, "looks");
  if (columns !== 2 || !data.every((count) => Number.isInteger(count) && count >= 0)) {
    throw new TwosampleError("looks must hold a pair of whole numbers for each look, as in [[50, 50], [100, 100]].");
  }
  return Array.from({ length: rows }, (_, k) => {
    const [m, n] = [data[2 * k], data[2 * k + 1]];
    if (m > arms[0].length || n > arms[1].length) {
      throw new TwosampleError(
        `looks[${k}] is [${m}, ${n}], but x has ${plural(arms[0].length, "row")} and y has ${arms[1].length}. ` +
          "List only the looks that have taken place.",
      );
    }
    const added = k === 0 ? [1, 1] : [m - data[2 * k - 2], n - data[2 * k - 1]];
    if (Math.min(...added) < 0 || Math.max(...added) === 0) {
      throw new TwosampleError(`looks[${k}] is [${m}, ${n}]. Counts are cumulative: none may fall, and one must rise.`);
    }
    return [m, n];
  });
}
