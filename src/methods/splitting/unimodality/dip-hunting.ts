import { resamples } from "../../../inference/common-options.js";
import { asMatrix, type MatrixLike } from "../../../inference/input.js";
import { readOptions, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { dipFinder } from "../../../numerics/dip.js";
import { twoMeans } from "../../../numerics/two-means.js";
import { huntAndTest, huntOptions, project, type Hunt } from "../engine/hunt-and-test.js";
import { randomisedPValue } from "../engine/randomised-p-value.js";
import type { MultiSplitResult } from "../engine/run-splits.js";
import { streams } from "../engine/streams.js";
import { requireFewOperations } from "../engine/subsamples.js";
import { clusterCoordinates } from "./coordinates.js";
import { likelihoodBandwidth, modeCurvature } from "./curvature.js";
import { hasTies, sortToUnitRange, TIES_WARNING } from "./dip-test.js";
import { calibrationOption, dipCost, flatTopWarnings, matchedLaw, nullDips, placeAmong, UNIFORM } from "./null-dips.js";

export const dipHuntingOptions = { ...huntOptions, calibration: calibrationOption, resamples: resamples(2000) };

export type DipHuntingOptions = OptionsOf<typeof dipHuntingOptions>;

/** About how many tables of null dips a call needs. */
const TABLES = 20;

/**
 * Tests whether multivariate data form one cluster, in that every projection has one mode. A split finds two centres in
 * half of the rows, and takes the p-value of `dipTest` for the others along the line between them: Guo and Shah (2025),
 * section 4.1.2. A single split also gives its `dip`. Time O(np) for each of `splits` × `repeats` runs; at most 5e11
 * steps.
 *
 * @example dipHuntingTest(Array.from({ length: 100 }, (_, i) => [Math.sin(i) + 5 * (i % 2), Math.cos(3 * i)]), { splits: 1 }).pValue
 */
export function dipHuntingTest(x: MatrixLike, options?: DipHuntingOptions): MultiSplitResult<{ dip?: number }> {
  const settings = readOptions(options, dipHuntingOptions);
  const given = asMatrix(x, "x", { minRows: 6 });
  const n = given.rows;
  requireFewOperations(TABLES * settings.resamples * dipCost(n / 2), "Lower resamples.");
  const rows = clusterCoordinates(given);
  const [dipOf, scores, tableFor] = [dipFinder(n), new Float64Array(n), nullTables(settings)];
  let [dip, isTied] = [0, false];
  const hunt: Hunt = {
    name: "Dip hunting test of unimodality",
    n,
    nullLaw: "uniform",
    statistic(a, b, random) {
      const clusters = twoMeans(rows, a, random);
      if (clusters === undefined) return NaN;
      const values = project(rows, b, clusters.direction, scores);
      if (!sortToUnitRange(values)) return NaN;
      isTied ||= hasTies(values);
      dip = dipOf(values);
      const { greater, tied } = placeAmong(tableFor(values), dip);
      return randomisedPValue(greater, tied, settings.resamples, random);
    },
    whyMissing: "Nearly all the rows of x are equal.",
    least: [2, 4],
    cost: (size) => size * (10 * rows.columns + 1000),
    costOptions: "splits or repeats",
  };
  const result = huntAndTest(hunt, settings, options?.splits);
  if (isTied) result.warnings.push(TIES_WARNING);
  result.warnings.push(...flatTopWarnings(settings.calibration, result.pValue));
  return testResult(result.details.count > 0 ? result : { ...result, details: { ...result.details, dip } });
}

/** Splits of one size share a table of null dips when the logarithms of their curvatures round to the same tenth. */
function nullTables({
  calibration,
  resamples,
  seed,
}: SettingsOf<typeof dipHuntingOptions>): (values: Float64Array) => Float64Array {
  const tables = new Map<string, Float64Array>();
  const random = streams(seed)("tables");
  const isUniform = calibration === "uniform";
  return (values) => {
    const tenths = isUniform ? 0 : Math.round(10 * Math.log(modeCurvature(values, likelihoodBandwidth(values))));
    const key = `${values.length} ${tenths}`;
    if (!tables.has(key)) {
      const law = isUniform ? UNIFORM : matchedLaw(Math.exp(tenths / 10), calibration);
      tables.set(key, nullDips(values.length, law, resamples, random));
    }
    return tables.get(key)!;
  };
}
