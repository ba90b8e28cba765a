import { asList, type MatrixLike } from "../../../../inference/input.js";
import type { Dense } from "../../../../numerics/dense.js";
import { TwosampleError } from "../../../../numerics/error.js";
import * as linear from "../../../../numerics/linear/index.js";
import { Random } from "../../../../numerics/random.js";
import { sum } from "../../../../numerics/summary.js";
import { falling, firstTrace, limitedGram, productTrace, thirdTrace, type Traces } from "./exact-traces.js";
import { KERNEL_SIZE, type SplitPlotSettings } from "./options.js";
import { requireWork, sampledThirdTrace } from "./sampled-traces.js";
import { givenDraws, randomDraws } from "./subsamples.js";

/**
 * The traces when the groups share one covariance matrix (Article 2, section 3). Each is a pooled estimate for one
 * subject times a known trace of the design; `eta` is the design's factor in the degrees of freedom.
 */
export function pooledTraces(
  residuals: readonly Dense[],
  wholePlot: Dense,
  settings: SplitPlotSettings,
): Traces & { eta: number } {
  const { method, estimator } = settings;
  const sizes = residuals.map(({ rows }) => rows);
  if (sizes.every((size) => size < KERNEL_SIZE[method])) {
    throw new TwosampleError(`Method "${method}" needs a group of at least ${KERNEL_SIZE[method]} rows.`);
  }
  const total = sum(sizes);
  const roots = sizes.map((size) => Math.sqrt(total / size));
  const design = linear.scaleRows(linear.scaleColumns(wholePlot, roots), roots);
  const second = linear.sumOfSquares(design.data);
  const third = linear.dot(linear.gram(design).data, design.data);

  const grams = residuals.map(limitedGram);
  const traces = {
    trace1: pool(grams, 2, firstTrace) * linear.trace(design),
    trace2: pool(grams, 4, (gram) => productTrace(gram, gram)) * second,
    eta: second ** 3 / third ** 2,
  };
  if (method !== "pearson") return traces;
  return { ...traces, trace3: third * (estimator === "exact" ? pool(grams, 6, thirdTrace) : sampled(grams, settings)) };
}

/** The mean over every choice of `order` subjects from one group. */
function pool(grams: readonly Dense[], order: number, estimate: (gram: Dense) => number): number {
  const large = grams.filter(({ rows }) => rows >= order);
  const weights = large.map(({ rows }) => falling(rows, order));
  return linear.dot(weights, large.map(estimate)) / sum(weights);
}

/** C₁*, whose draws are shared out in proportion to each group's sets of six. */
function sampled(grams: readonly Dense[], { subsamples, subsampleFraction, seed }: SplitPlotSettings): number {
  const lists = subsamples && asList(subsamples, "subsamples", "one list of rows for each group");
  if (lists && lists.length !== grams.length) {
    throw new TwosampleError(`With equalCovariances, subsamples needs ${grams.length} lists of rows, one per group.`);
  }
  const random = new Random(seed);
  const draws = grams.map(({ rows }, g) => {
    if (!lists) return randomDraws(random, Math.ceil((subsampleFraction * falling(rows, 6)) / 720), [rows], [6]);
    const name = `subsamples[${g}]`;
    if (asList(lists[g], name, "an array of rows").length === 0) return randomDraws(random, 0, [rows], [6]);
    return givenDraws(lists[g] as MatrixLike, name, [rows], [6]);
  });
  const count = sum(draws.map((group) => group.count));
  if (count === 0) throw new TwosampleError("subsamples has no rows for any group. Give some, or leave it out.");
  requireWork(count, 1);
  return sum(draws.map((group, g) => (group.count > 0 ? group.count * sampledThirdTrace(grams[g], group) : 0))) / count;
}
