import type { MatrixLike } from "../../../inference/input.js";
import { either, readOptions, required, type OptionsOf } from "../../../inference/options.js";
import { crossed } from "./contrast.js";
import { engineOptions, quadraticFormTest, type QuadraticFormResult } from "./engine.js";
import { readGroups } from "./groups.js";
import { linearHypothesis, readLinearHypothesis } from "./hypothesis.js";
import { meanInfluence } from "./influence.js";
import { designName, readDesign } from "./split-plot/design.js";

export const meanQuadraticFormOptions = {
  hypothesis: required(either(designName, linearHypothesis("the mean of each column"))),
  ...engineOptions,
};

export type MeanQuadraticFormOptions = OptionsOf<typeof meanQuadraticFormOptions>;

/**
 * Tests a linear hypothesis about the mean vectors of one or more groups, assuming neither normality nor equal
 * covariances. It needs many more rows than columns. For one group, the asymptotic Wald-type test is Hotelling's,
 * referred to χ². Sattler (2021), section 2.3.
 *
 * @example meanQuadraticFormTest([[[1, 3], [2, 2], [0, 4], [3, 4], [1, 5]]], { hypothesis: "time" }).pValue
 */
export function meanQuadraticFormTest(
  groups: readonly MatrixLike[],
  options: MeanQuadraticFormOptions,
): QuadraticFormResult {
  const { hypothesis, ...settings } = readOptions(options, meanQuadraticFormOptions);
  const samples = readGroups(groups, 2, typeof hypothesis !== "string");
  const influences = samples.map(meanInfluence);
  if (typeof hypothesis !== "string") {
    return quadraticFormTest("means", readLinearHypothesis(hypothesis, influences, "mean of each group"), settings);
  }
  const widths = samples.map(({ columns }) => columns);
  const { between, within } = readDesign(hypothesis, widths);
  return quadraticFormTest(`means (${hypothesis})`, { influences, contrast: crossed(between, within) }, settings);
}
