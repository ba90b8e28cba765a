import { asMatrix, type MatrixLike } from "../../../../inference/input.js";
import { requireWithinLimit } from "../../../../inference/limits.js";
import type { Dense } from "../../../../numerics/dense.js";
import { Random } from "../../../../numerics/random.js";
import { isOneMatrix } from "./design.js";
import { exactTraces, subjectGram, thirdTrace, type SubjectGram, type Traces } from "./exact-traces.js";
import { KERNEL_SIZE, type SplitPlotSettings } from "./options.js";
import { matchedGram, requireWork, sampledThirdTrace, sampledTraces, type SampledParts } from "./sampled-traces.js";
import { givenDraws, randomDraws, type Draws } from "./subsamples.js";

/** The traces when each group has its own covariance matrix (Article 1 and section 3.2). */
export function separateTraces(residuals: readonly Dense[], wholePlot: Dense, settings: SplitPlotSettings): Traces {
  const { method, estimator, hypothesis } = settings;
  const subjects = subjectGram(residuals, wholePlot);
  const isPearson = method === "pearson";
  const traces = exactTraces(subjects, isPearson && estimator === "exact");
  if (isPearson && estimator.startsWith("permuted")) return { ...traces, trace3: permutedTrace(subjects, settings) };

  const parts: SampledParts = {};
  if (method === "chen-qin") parts.power = 4;
  if (isPearson && estimator !== "exact") parts.power = 3;
  if (estimator === "subsample-all") parts.firstTwo = isOneMatrix(hypothesis) ? "stacked" : "blocks";
  if (!parts.power && !parts.firstTwo) return traces;
  return { ...traces, ...sampledTraces(subjects, subsamplesOf(subjects.sizes, subjects.gram.rows, settings), parts) };
}

/** C₇ and C₇* of Article 1, Appendix C. Every permutation meets the same subsamples. */
function permutedTrace(subjects: SubjectGram, settings: SplitPlotSettings): number {
  const { permutations, estimator, seed } = settings;
  const { sizes, gram } = subjects;
  const smallest = Math.min(...sizes);
  const orders =
    typeof permutations === "number"
      ? randomDraws(new Random(seed, 1), permutations, sizes, sizes)
      : givenDraws(permutations, "permutations", sizes, sizes);
  const work = orders.count * (smallest ** 3 + gram.data.length);
  requireWithinLimit(work, 2e11, "Steps over all permutations", 'Ask for fewer, or use estimator "exact".');
  let total = 0;
  for (let j = 0; j < orders.count; j++) {
    const matched = matchedGram(subjects, orders.next());
    if (estimator === "permuted") total += thirdTrace(matched);
    else {
      const draws = subsamplesOf([smallest], gram.rows, settings);
      requireWork(orders.count * draws.count, 1);
      total += sampledThirdTrace(matched, draws);
    }
  }
  return total / orders.count;
}

function subsamplesOf(sizes: number[], total: number, settings: SplitPlotSettings): Draws {
  const { method, subsamples, resamples = 500 * total, seed } = settings;
  const each = (width: number): number[] => sizes.map(() => width);
  const needed = KERNEL_SIZE[method];
  if (!subsamples) return randomDraws(new Random(seed), resamples, sizes, each(needed));
  // The fixed limits use only two pairs, but also take the rows made for the third trace.
  const hasSix = needed === 4 && asMatrix(subsamples as MatrixLike, "subsamples").columns !== 4 * sizes.length;
  return givenDraws(subsamples as MatrixLike, "subsamples", sizes, each(hasSix ? 6 : needed));
}
