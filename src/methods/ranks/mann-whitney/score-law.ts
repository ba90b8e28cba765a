import { requireWithinLimit } from "../../../inference/limits.js";
import { Random } from "../../../numerics/random.js";
import { countsBelow } from "../../../numerics/ranks.js";
import { clamp } from "../../../numerics/summary.js";
import type { Comparison } from "./comparison.js";
import { scoreChain, type ScoreChain } from "./score-chain.js";

/**
 * The law of the score T under equation 18 of Fay and Malinovsky (2018), at any log(φ/(1 − φ)).
 * Each tail is a sum of positive terms, so a tiny one keeps its digits.
 */
export interface ScoreLaw {
  atLeast(score: number, logOdds: number): number;
  atMost(score: number, logOdds: number): number;
}

/** Multiplications in all, which is about half a minute's work. */
const MAX_EXACT_WORK = 2e10;
const MAX_EXACT_WIDTH = 2e7;
const MAX_STORED_LABELS = 2e8;
const INSTEAD = 'Use method: "asymptotic", which is accurate at these sizes';

/** The exact law. `passes` is about how often a tail will be asked for, which decides whether the work is refused. */
export function exactLaw({ m, n, sizes }: Pick<Comparison, "m" | "n" | "sizes">, passes: number): ScoreLaw {
  // The Lehmann model (equation 17) is proportional hazards read from the top down, with the groups exchanged.
  const reversed = sizes.slice().reverse();
  const upperTail = (xs: number, ys: number): ScoreLaw["atLeast"] => {
    const hazards = chainTail(sizes, xs, ys, passes);
    const lehmann = chainTail(reversed, ys, xs, passes);
    return (score, logOdds) => {
      const odds = toOdds(logOdds);
      return odds === 1 ? hazards(score, odds) : (hazards(score, odds) + lehmann(score, odds)) / 2;
    };
  };
  const exchanged = upperTail(n, m);
  return { atLeast: upperTail(m, n), atMost: (score, logOdds) => exchanged(2 * m * n - score, -logOdds) };
}

/** Equation 20: one set of random arrangements and the observed one, reweighted for each φ. */
export function monteCarloLaw(comparison: Comparison, resamples: number, seed: number): ScoreLaw {
  const { m, n, sizes, blocks } = comparison;
  const total = m + n;
  requireWithinLimit(total * resamples, MAX_STORED_LABELS, "Values times resamples", `${INSTEAD}, or fewer resamples.`);

  const isY = new Uint8Array(total);
  const doubledRanks = new Float64Array(total);
  let end = 0;
  countsBelow(sizes).forEach((below, k) => {
    end += sizes[k];
    isY.fill(1, end - blocks.yCounts[k], end);
    doubledRanks.fill(2 * below + 1, end - sizes[k], end);
  });

  const random = new Random(seed);
  const arrangements = new Uint8Array(total * (resamples + 1));
  const scores = new Float64Array(resamples + 1).fill(-n * (n + 1));
  for (let b = 0; b <= resamples; b++) {
    arrangements.set(b === 0 ? isY : random.shuffle(isY), b * total);
    for (let i = 0; i < total; i++) scores[b] += isY[i] * doubledRanks[i];
  }

  const share = (isCounted: (score: number) => boolean, logOdds: number): number => {
    const logWeights = scores.map((_, b) =>
      logOdds === 0 ? 0 : logProbability(arrangements.subarray(b * total, (b + 1) * total), m, n, toOdds(logOdds)),
    );
    const largest = logWeights.reduce((a, b) => Math.max(a, b));
    let [counted, all] = [0, 0];
    logWeights.forEach((logWeight, b) => {
      const weight = Math.exp(logWeight - largest);
      all += weight;
      if (isCounted(scores[b])) counted += weight;
    });
    return counted / all;
  };
  return {
    atLeast: (score, logOdds) => share((other) => other >= score, logOdds),
    atMost: (score, logOdds) => share((other) => other <= score, logOdds),
  };
}

function chainTail(sizes: Int32Array, m: number, n: number, passes: number): (score: number, odds: number) => number {
  let latest: { score: number; chain: ScoreChain } | undefined;
  return (score, odds) => {
    if (latest?.score !== score) {
      const chain = scoreChain(sizes, m, n, score, MAX_EXACT_WORK / passes);
      requireWithinLimit(chain.work * passes, MAX_EXACT_WORK, "Steps of the exact method", `${INSTEAD}.`);
      requireWithinLimit(chain.width, MAX_EXACT_WIDTH, "Probabilities held by the exact method", `${INSTEAD}.`);
      latest = { score, chain };
    }
    return latest.chain.upperTail(odds);
  };
}

/** φ = 0 and 1 stand for their limits, where no weight is exactly 0 or infinite. */
function toOdds(logOdds: number): number {
  return Math.exp(clamp(logOdds, -100, 100));
}

/** The logarithm of equation 18, up to a term that all arrangements share. */
function logProbability(isY: Uint8Array, m: number, n: number, odds: number): number {
  const hazards = m * Math.log(odds) - logRiskProduct(isY, isY.length - 1, -1, odds, 1);
  const lehmann = n * Math.log(odds) - logRiskProduct(isY, 0, 1, 1, odds);
  return Math.max(hazards, lehmann) + Math.log1p(Math.exp(-Math.abs(hazards - lehmann)));
}

/** The log of the product of the running weighted counts of x's and y's: the denominators of equations 16 and 17. */
function logRiskProduct(isY: Uint8Array, start: number, step: number, xWeight: number, yWeight: number): number {
  let [logProduct, product, ys] = [0, 1, 0];
  for (let seen = 1, i = start; seen <= isY.length; seen++, i += step) {
    ys += isY[i];
    product *= xWeight * (seen - ys) + yWeight * ys;
    if (product > 1e200 || product < 1e-200) {
      logProduct += Math.log(product);
      product = 1;
    }
  }
  return logProduct + Math.log(product);
}
