import { plural } from "../../../inference/format.js";
import { asList, requireAtLeast } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import type { TestResult } from "../../../inference/result.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { selectRows } from "../../../numerics/linear/index.js";
import { withProgress } from "../../../numerics/progress-meter.js";
import { Random } from "../../../numerics/random.js";
import { median, sorted } from "../../../numerics/summary.js";
import { asIndices, indicesBelow } from "../samples.js";
import { mapThree, type Fit, type Model, type Penalty, type Three } from "./model.js";
import { rowsOfModels, testModels } from "./one-split.js";
import type { DifferentialSettings } from "./options.js";
import { requireSmallModels } from "./weights.js";

export interface Split<Member> {
  /** The restricted likelihood ratio; null if a model could not be fitted, and then `pValue` is 1. */
  statistic: number | null;
  pValue: number;
  pValueStandardError?: number;
  /** Of the chi-squares in the null law, descending. Empty under calibration by permutation. */
  weights: number[];
  activeSets: Three<Member[]>;
}

export interface DifferentialDetails<Member> {
  /** Empty for the methods that do not split. */
  splits: Split<Member>[];
}

/** Some tens of minutes. */
const MAX_OPERATIONS = 5e12;
const MAX_PERMUTED_FITS = 1e7;

/** Algorithm 1: screens on some rows and tests on the others, for each split, and aggregates the p-values. */
export function multiSplit<Fitted extends Fit, Member>(
  model: Model<Fitted, Member>,
  groups: Dense[],
  settings: DifferentialSettings,
): TestResult<DifferentialDetails<Member>> {
  const { activeSets, maxActive, calibration } = settings;
  const listed =
    typeof settings.splits === "number" ? undefined : readSplits(settings.splits, groups, activeSets ? 0 : 2);
  const count = listed?.length ?? (settings.splits as number);
  const given = activeSets && mapThree(activeSets, (set, name) => model.read(set, `activeSets.${name}`));
  if (given) requireSmallModels(given);
  else requireFewFits(model, 3 * count, (groups[0].rows + groups[1].rows) / 2, settings);
  if (calibration === "permutation") {
    requireWithinLimit(
      count * (settings.resamples ?? 999),
      MAX_PERMUTED_FITS,
      "Permutations over all splits",
      "Lower splits or resamples.",
    );
  }

  const failures: string[] = [];
  function oneSplit(index: number): Split<Member> {
    const random = new Random(settings.seed, index);
    const chosen = listed?.[index] ?? groups.map(({ rows }) => random.sample(rows, Math.floor(rows / 2)));
    const part = (rowsOf: (g: number) => number[]): Three<Dense> =>
      rowsOfModels(selectRows(groups[0], rowsOf(0)), selectRows(groups[1], rowsOf(1)));
    let sets: Three<number[]> = given ?? { first: [], second: [], joint: [] };
    try {
      if (!given)
        sets = mapThree(
          part((g) => chosen[g]),
          (rows) => model.screen(rows, settings, maxActive),
        );
      requireSmallModels(sets);
      const testRows = part((g) => otherRows(groups[g].rows, chosen[g]));
      return { ...testModels(model, testRows, sets, settings, random.seed()), activeSets: mapThree(sets, model.show) };
    } catch (error) {
      if (!(error instanceof TwosampleError)) throw error;
      failures.push(error.message);
      return { statistic: null, pValue: 1, weights: [], activeSets: mapThree(sets, model.show) };
    }
  }
  const splits = withProgress("Splitting", count, (update) =>
    indicesBelow(count).map((index) => {
      update(index);
      return oneSplit(index);
    }),
  );

  if (failures.length === count) {
    throw new TwosampleError(`No split could be tested. ${failures[0]} Smaller models may help: see maxActive.`);
  }
  const warnings = calibration === "asymptotic" ? smallSampleWarnings(groups, count, model.name) : [];
  if (failures.length > 0) {
    warnings.push(`Of ${plural(count, "split")}, ${failures.length} failed and got a p-value of 1. ${failures[0]}`);
  }
  return {
    method: `Differential ${model.name}, ${plural(count, "split")}${calibration === "permutation" ? ", by permutation" : ""}`,
    statistic: median(splits.flatMap(({ statistic }) => statistic ?? [])),
    statisticName: count === 1 ? "LR" : "median LR",
    pValue:
      count === 1
        ? splits[0].pValue
        : aggregate(
            splits.map(({ pValue }) => pValue),
            settings.gammaMin,
          ),
    pValueStandardError: count === 1 ? splits[0].pValueStandardError : undefined,
    details: { splits },
    warnings,
  };
}

/** Refuses more penalised fits, to so many rows each, than would end in reasonable time. */
export function requireFewFits(
  model: Model<Fit, unknown>,
  fits: number,
  rows: number,
  { lambda, folds }: Penalty,
): void {
  requireWithinLimit(
    fits * (lambda === "cv" ? Math.min(folds, rows) + 1 : 0.3) * model.screeningCost(rows),
    MAX_OPERATIONS,
    "Operations for the penalised fits",
    "Give lambda as a number, lower splits or resamples, or keep fewer columns.",
  );
}

/** The rule of Meinshausen, Meier and Bühlmann (2009). The paper misprints its factor as 1 − γ. */
function aggregate(pValues: number[], gammaMin: number): number {
  const least = sorted(pValues).reduce((best, p, k) => {
    const gamma = (k + 1) / pValues.length;
    return gamma > gammaMin ? Math.min(best, p / gamma) : best;
  }, 1);
  return Math.min(1, (1 - Math.log(gammaMin)) * least);
}

function readSplits(value: unknown, groups: Dense[], leastScreened: number): number[][][] {
  const list = Array.from(asList(value, "splits", "a number or a list"));
  requireAtLeast(list.length, 1, "splits", "split");
  return list.map((split, k) => {
    if (!Array.isArray(split) || split.length !== 2) {
      throw new TwosampleError(`splits[${k}] must be two lists: the screening rows of first, and those of second.`);
    }
    return groups.map(({ rows }, g) => {
      const name = `splits[${k}][${g}]`;
      const chosen = asIndices(split[g], name, rows);
      requireAtLeast(chosen.length, leastScreened, name, "row");
      requireAtLeast(rows - chosen.length, 2, `The test part left by ${name}`, "row");
      return chosen;
    });
  });
}

function otherRows(count: number, rows: number[]): number[] {
  const taken = new Set(rows);
  return indicesBelow(count).filter((i) => !taken.has(i));
}

function smallSampleWarnings([first, second]: Dense[], splits: number, name: string): string[] {
  const rows = Math.min(first.rows, second.rows);
  if (rows < 100) {
    return [
      `With ${rows} rows in a group, the weighted chi-squares can give p-values that are far too small. ` +
        `Use calibration "permutation", or ${name}HomogeneityTest.`,
    ];
  }
  if (splits > 1 || rows >= 500) return [];
  return ["One split rejects too often below about 500 rows a group, and its p-value depends on the split. Use more."];
}
