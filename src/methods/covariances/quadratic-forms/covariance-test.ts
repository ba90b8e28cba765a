import type { MatrixLike } from "../../../inference/input.js";
import { choice, either, numeric, readOptions, structure } from "../../../inference/options.js";
import type { OptionsOf, SettingsOf } from "../../../inference/options.js";
import type { Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { allEqual, crossed, everyEntry, groupContrasts, rowSums } from "./contrast.js";
import { engineOptions, quadraticFormTest, type QuadraticFormResult } from "./engine.js";
import { readGroups, requireGroupCount } from "./groups.js";
import { linearHypothesis, readLinearHypothesis, readNullMatrix, requireNoNullValue } from "./hypothesis.js";
import type { Stated } from "./hypothesis.js";
import { covarianceInfluence, entriesOf, upperEntries, type Entry, type Influence } from "./influence.js";

const SUBJECTS = {
  equal: "equal covariance matrices",
  "equal-trace": "equal total variances",
  "equal-diagonals": "equal variances across groups",
  "equal-variances": "equal variances across columns",
  uncorrelated: "zero covariances",
  "given-trace": "a given total variance",
  "given-matrix": "a given covariance matrix",
};

export const covarianceHypothesisOptions = {
  hypothesis: either(
    choice(
      ["equal", "equal-trace", "equal-diagonals", "equal-variances", "uncorrelated", "given-trace", "given-matrix"],
      "The first three compare the groups' covariance matrices; the others are about one group's.",
    ),
    linearHypothesis("the upper triangle of each covariance matrix row by row, diagonal included"),
  ),
  nullValue: either(
    numeric(undefined, { above: 0 }, 'The trace for "given-trace".'),
    structure<MatrixLike>("a matrix", 'Or the covariance matrix for "given-matrix".'),
  ),
  ...engineOptions,
};

export type CovarianceHypothesisOptions = OptionsOf<typeof covarianceHypothesisOptions>;

/**
 * Tests a linear hypothesis about covariance matrices, by default that they are equal, without assuming normality.
 * It needs finite fourth moments, and many more rows than columns. Sattler, Bathke and Pauly (2022). With
 * p = d(d + 1)/2, the default takes time O(N·p·min(N, p)) and then O(min(N, p)) for each resample.
 *
 * @example covarianceHypothesisTest([[[1, 3], [2, 2], [0, 4], [3, 4], [1, 5]], [[4, 1], [9, 7], [0, 2], [5, 9], [2, 0]]]).pValue
 */
export function covarianceHypothesisTest(
  groups: readonly MatrixLike[],
  options?: CovarianceHypothesisOptions,
): QuadraticFormResult {
  const settings = readOptions(options, covarianceHypothesisOptions);
  const { hypothesis } = settings;
  const isNamed = typeof hypothesis === "string";
  requireNoNullValue(settings.nullValue, hypothesis);
  const samples = readGroups(groups, 3, !isNamed || hypothesis === "equal-trace");
  return quadraticFormTest(isNamed ? SUBJECTS[hypothesis] : "covariances", state(samples, settings), settings);
}

function state(samples: Dense[], { hypothesis, nullValue }: SettingsOf<typeof covarianceHypothesisOptions>): Stated {
  const [count, d] = [samples.length, samples[0].columns];
  const all = (size: number): Entry[] => upperEntries(size, 0);
  const diagonal = (size: number): Entry[] => Array.from({ length: size }, (_, j) => [j, j]);
  const of = (entries: (size: number) => Entry[]): Influence[] =>
    samples.map((x) => covarianceInfluence(x, entries(x.columns)));

  if (typeof hypothesis !== "string") return readLinearHypothesis(hypothesis, of(all), "covariance of each group");
  if (hypothesis === "equal") {
    return { contrast: crossed(groupContrasts(count), everyEntry((d * (d + 1)) / 2)), influences: of(all) };
  }
  if (hypothesis === "equal-trace" || hypothesis === "equal-diagonals") {
    const within = hypothesis === "equal-trace" ? rowSums() : everyEntry(d);
    return { contrast: crossed(groupContrasts(count), within), influences: of(diagonal) };
  }
  requireGroupCount(samples, [1], `The hypothesis "${hypothesis}"`);
  switch (hypothesis) {
    case "equal-variances":
      return { contrast: allEqual(d), influences: of(diagonal) };
    case "uncorrelated":
      return { contrast: everyEntry((d * (d - 1)) / 2), influences: of((size) => upperEntries(size, 1)) };
    case "given-trace":
      if (typeof nullValue === "number") return { contrast: rowSums(), influences: of(diagonal), value: [nullValue] };
      throw new TwosampleError('The hypothesis "given-trace" needs a positive number as nullValue.');
    case "given-matrix": {
      const value = entriesOf(readNullMatrix(nullValue, d), all(d));
      return { contrast: everyEntry(value.length), influences: of(all), value };
    }
  }
}
