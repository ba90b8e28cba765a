import { asList, requireAtLeast, type MatrixLike } from "../../../inference/input.js";
import { asSymmetric } from "../../../inference/matrices.js";
import { choice, either, numeric, readOptions, requireNumber, type OptionsOf } from "../../../inference/options.js";
import { testResult } from "../../../inference/result.js";
import { squaredDistances } from "../../../numerics/linear/index.js";
import { mirrorLower } from "../../../numerics/linear/product.js";
import { mmdFields, mmdGramOptions, requireFeasible, type MmdResult } from "./approximations.js";
import { gaussianKernel, medianWidth, narrowKernelWarnings } from "./kernel.js";
import { poolRows, requireKernelFits, standardizeOption } from "./pooled.js";

export const mmdOptions = {
  ...mmdGramOptions,
  kernelWidth: either(
    choice(["median", "dimension"], "σ² in exp(−d²/(2σ²)): the median distance squared, the number of columns,"),
    numeric(undefined, { above: 0 }, "or a number."),
  ),
  standardize: standardizeOption,
};

export type MmdOptions = OptionsOf<typeof mmdOptions>;
export type MmdGramOptions = OptionsOf<typeof mmdGramOptions>;

/**
 * Tests whether two samples of any sizes have one distribution, by their maximum mean discrepancy under a Gaussian
 * kernel: Zhang and Smaga (2022), equations 5, 21 and 27. Time O(n²p + n³), memory O(n²); at most 5000 rows in all.
 *
 * @example mmdTest([-0.2, 0.1, 0, 0.3, -0.1, 0.2], [-3, 2.5, -2, 4, 3, -2.5, 1.9]).pValue
 */
export function mmdTest(x: MatrixLike, y: MatrixLike, options?: MmdOptions): MmdResult<{ kernelWidth: number }> {
  const settings = readOptions(options, mmdOptions);
  const { rows, sizes, warnings } = poolRows(x, y, settings.standardize);
  requireFeasible(sizes, settings);
  const squares = squaredDistances(rows);
  const rule = settings.kernelWidth;
  const chosen =
    rule === "median" ? medianWidth(squares) : { width: rule === "dimension" ? rows.columns : rule, warnings: [] };
  const kernel = gaussianKernel(squares, chosen.width);
  const narrow = narrowKernelWarnings(kernel, 'Set standardize, or use kernelWidth "median".');
  const fields = mmdFields(kernel, sizes, settings);
  return testResult({
    ...fields,
    details: { ...fields.details, kernelWidth: chosen.width },
    warnings: [...warnings, ...chosen.warnings, ...narrow, ...fields.warnings],
  });
}

/**
 * The test of `mmdTest` for any kernel on any kind of object. `gram` holds the kernel between every two of the pooled
 * observations, the first `n1` of which are one group. Time O(n³); at most 5000 rows.
 *
 * @example mmdGramTest([[4, 3, 1, 0], [3, 4, 0, 1], [1, 0, 4, 2], [0, 1, 2, 4]], 2, { method: "permutation" }).pValue
 */
export function mmdGramTest(gram: MatrixLike, n1: number, options?: MmdGramOptions): MmdResult {
  const settings = readOptions(options, mmdGramOptions);
  requireKernelFits(asList(gram, "gram", "a square matrix").length);
  const kernel = mirrorLower(asSymmetric(gram, "gram"));
  requireAtLeast(kernel.rows, 4, "gram", "row");
  requireNumber(n1, "n1", { integer: true, min: 2, max: kernel.rows - 2 });
  const sizes = [n1, kernel.rows - n1] as const;
  requireFeasible(sizes, settings);
  const fields = mmdFields(kernel, sizes, settings);
  return testResult({
    ...fields,
    warnings: [...narrowKernelWarnings(kernel, "Widen the kernel."), ...fields.warnings],
  });
}
