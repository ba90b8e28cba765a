// The thesis's subsampling estimators. Z₁, Z₂, … stack, over the groups, the difference of the first, second, … pair
// of subjects in a draw, so that each Zᵀ·T·Z is four look-ups in K for every two groups.
import { requireWithinLimit } from "../../../../inference/limits.js";
import { dense, type Dense } from "../../../../numerics/dense.js";
import { withProgress } from "../../../../numerics/progress-meter.js";
import type { SubjectGram, Traces } from "./exact-traces.js";
import type { Draws } from "./subsamples.js";

/** The most draws times pairs of groups. */
const MAX_WORK = 5e8;

export interface SampledParts {
  /** Which of the higher traces to estimate, if either. */
  power?: 3 | 4;
  /** The first two traces, block by block (A* of Lemma B.2) or from the stacked vectors (C₁*, C₂* of section 3.2). */
  firstTwo?: "blocks" | "stacked";
}

export function requireWork(draws: number, groups: number): void {
  const instead = 'Ask for fewer, or use estimator "exact" with method "pearson".';
  requireWithinLimit(draws * groups * groups, MAX_WORK, "Subsamples times pairs of groups", instead);
}

/** Means over the draws: C₅* for the third trace, and C₆* of Lemma E.3 for the fourth. */
export function sampledTraces(subjects: SubjectGram, draws: Draws, { power, firstTwo }: SampledParts): Partial<Traces> {
  const { gram, starts } = subjects;
  const { data, columns } = gram;
  const { count, offsets } = draws;
  const groups = starts.length;
  requireWork(count, groups);
  let draw: Int32Array;

  /** Half the product of the difference of pair s in group i with that of pair t in group r. */
  function block(i: number, s: number, r: number, t: number): number {
    const first = (starts[i] + draw[offsets[i] + 2 * s]) * columns + starts[r];
    const second = (starts[i] + draw[offsets[i] + 2 * s + 1]) * columns + starts[r];
    const third = draw[offsets[r] + 2 * t];
    const fourth = draw[offsets[r] + 2 * t + 1];
    return (data[first + third] - data[first + fourth] - data[second + third] + data[second + fourth]) / 2;
  }
  function stacked(s: number, t: number): number {
    let total = 0;
    for (let i = 0; i < groups; i++) for (let r = 0; r < groups; r++) total += block(i, s, r, t);
    return total;
  }

  let [trace1, trace2, higher] = [0, 0, 0];
  withProgress("Subsampling", count, (update) => {
    for (let b = 0; b < count; b++) {
      draw = draws.next();
      const product = stacked(0, 1);
      if (power === 3) higher += product * stacked(1, 2) * stacked(2, 0);
      if (power === 4) higher += product ** 2 * (product ** 2 / 6 - stacked(2, 3) ** 2 / 2);
      if (firstTwo === "stacked") {
        trace1 += stacked(0, 0);
        trace2 += product ** 2;
      }
      for (let i = 0; firstTwo === "blocks" && i < groups; i++) {
        trace1 += block(i, 0, i, 0);
        for (let r = 0; r < groups; r++) trace2 += block(i, 0, r, r === i ? 1 : 0) ** 2;
      }
      update(b + 1);
    }
  });
  return {
    ...(firstTwo && { trace1: trace1 / count, trace2: trace2 / count }),
    ...(power && { [`trace${power}`]: higher / count }),
  };
}

/** The subsampled third trace of a single Gram matrix. */
export function sampledThirdTrace(gram: Dense, draws: Draws): number {
  return sampledTraces({ gram, sizes: [gram.rows], starts: [0] }, draws, { power: 3 }).trace3!;
}

/** The Gram matrix of the stacked vectors that match the groups' subjects in a permuted order, as C₇ does. */
export function matchedGram({ gram, sizes, starts }: SubjectGram, permutation: Int32Array): Dense {
  const n = Math.min(...sizes);
  const out = dense(n, n);
  for (const top of starts) {
    for (const left of starts) {
      for (let j = 0; j < n; j++) {
        const at = (top + permutation[top + j]) * gram.columns + left;
        for (let k = 0; k < n; k++) out.data[j * n + k] += gram.data[at + permutation[left + k]];
      }
    }
  }
  return out;
}
