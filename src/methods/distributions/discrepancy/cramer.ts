import { asList, asVector, type MatrixLike, type VectorLike } from "../../../inference/input.js";
import { requireWithinLimit } from "../../../inference/limits.js";
import { choice, readOptions, structure, type OptionsOf, type SettingsOf } from "../../../inference/options.js";
import { testResult, type TestResult } from "../../../inference/result.js";
import { dense, type Dense } from "../../../numerics/dense.js";
import { TwosampleError } from "../../../numerics/error.js";
import { selectColumns, squaredDistances } from "../../../numerics/linear/index.js";
import { mirrorLower } from "../../../numerics/linear/product.js";
import { relabel, requireFewRelabellings, unbiasedDiscrepancy } from "./discrepancy.js";
import { energyOptions } from "./energy.js";
import { gaussianKernel, narrowKernelWarnings } from "./kernel.js";
import { poolRows, type PooledRows } from "./pooled.js";

export const cramerOptions = {
  method: choice(["joint", "marginal", "block"], "Compare all the columns together, one at a time, or block by block."),
  blocks: structure<readonly (readonly number[])[]>(
    "a list of lists of columns",
    'For method "block": every column once, counting from 0. By default consecutive pairs.',
  ),
  ...energyOptions,
};

export type ModifiedCramerOptions = OptionsOf<typeof cramerOptions>;

/**
 * The modified Cramér tests of Sarkar and Ghosh (2018), as Zhang and Smaga (2022) use them: the unbiased MMD for the
 * mean, over blocks of k columns, of the Gaussian kernel of width k. They depend on the data's units, and see only
 * differences within a block. Time O(n²p); at most 5000 rows in all, and 2e9 kernel values.
 *
 * @example modifiedCramerTest([[0, 1], [1, 0], [0, 0], [1, 1]], [[2, 3], [3, 1], [2, 2]], { method: "marginal" }).pValue
 */
export function modifiedCramerTest(
  x: MatrixLike,
  y: MatrixLike,
  options?: ModifiedCramerOptions,
): TestResult<object, { estimate: number }> {
  const settings = readOptions(options, cramerOptions);
  const pooled = poolRows(x, y, settings.standardize);
  const { rows, sizes } = pooled;
  const blocks = columnBlocks(pooled, settings);
  requireFewRelabellings(sizes, settings.resamples);
  requireWithinLimit(
    (blocks.length * rows.rows ** 2) / 2,
    2e9,
    "Kernel values",
    'Use method "joint", or larger blocks.',
  );
  const kernel = blocks.length === 1 ? gaussianKernel(squaredDistances(rows), rows.columns) : blockKernel(rows, blocks);
  const discrepancy = unbiasedDiscrepancy(kernel, sizes);
  return testResult({
    ...relabel(`Modified Cramér test, ${settings.method}`, discrepancy, settings),
    statistic: discrepancy.statistic,
    statisticName: "T",
    estimand: "squared MMD",
    estimate: discrepancy.estimate,
    details: {},
    warnings: [
      ...pooled.warnings,
      ...narrowKernelWarnings(kernel, 'Set standardize, or use mmdTest with kernelWidth "median".'),
    ],
  });
}

/** Blocks of the columns that standardising has left. */
function columnBlocks({ kept, columns }: PooledRows, { method, blocks }: SettingsOf<typeof cramerOptions>): number[][] {
  const places = kept.map((_, j) => j);
  if (!blocks) {
    const size = { joint: kept.length, marginal: 1, block: 2 }[method];
    return places.filter((j) => j % size === 0).map((j) => places.slice(j, j + size));
  }
  if (method !== "block") throw new TwosampleError('blocks needs method "block".');
  const given = Array.from(asList(blocks, "blocks", "a list of lists"), (block, k) =>
    Array.from(asVector(block as VectorLike, `blocks[${k}]`)),
  );
  const named = given.flat().sort((a, b) => a - b);
  if (named.length !== columns || named.some((column, j) => column !== j)) {
    throw new TwosampleError(`blocks must name each column from 0 to ${columns - 1} exactly once.`);
  }
  const placeOf = new Map(kept.map((column, j) => [column, j]));
  return given.map((block) => block.flatMap((column) => placeOf.get(column) ?? [])).filter(({ length }) => length > 0);
}

function blockKernel(rows: Dense, blocks: number[][]): Dense {
  const { rows: n, columns, data } = selectColumns(rows, blocks.flat());
  const lengths = Int32Array.from(blocks, (block) => block.length);
  // As in `gaussianKernel`, a kernel that is near 1 throughout is kept less that 1.
  const isWide = data.every((value, at) => Math.abs(value - data[at % columns]) < 0.5);
  const kernel = dense(n, n);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      let total = 0;
      for (let k = 0, a = i * columns, b = j * columns; k < lengths.length; k++) {
        let square = 0;
        for (const stop = a + lengths[k]; a < stop; a++, b++) square += (data[a] - data[b]) * (data[a] - data[b]);
        const exponent = -square / (2 * lengths[k]);
        total += isWide ? Math.expm1(exponent) : Math.exp(exponent);
      }
      kernel.data[i * n + j] = total / lengths.length;
    }
  }
  return mirrorLower(kernel);
}
