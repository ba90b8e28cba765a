import { confidenceInterval, tailPValue, type Alternative, type Interval } from "../../../inference/alternative.js";
import { normal } from "../../../numerics/distributions/normal.js";
import { findRootFrom } from "../../../numerics/roots.js";
import { clamp, expit, logit } from "../../../numerics/summary.js";
import { leastScore, type Comparison } from "./comparison.js";
import type { ScoreLaw } from "./score-law.js";

interface Settings {
  alternative: Alternative;
  twoSided: "central" | "absolute";
  nullValue: number;
  confLevel: number;
}

/** The question whose answer is a lower limit. An upper limit is 1 minus the lower limit with the groups exchanged. */
interface LowerProblem {
  law: ScoreLaw;
  observed: number;
  least: number;
  /** 2mn, the score at φ = 1. */
  scale: number;
}

/** Allowed for when a mirrored score is rounded to an integer. */
const ROUNDING = 1e-9;
const PRECISION = 1e-10;
const FARTHEST_LOG_ODDS = 60;

export function isAbsolute({ alternative, twoSided }: Settings): boolean {
  return alternative === "two-sided" && twoSided === "absolute";
}

/** Fay and Malinovsky (2018), equation 15. */
export function lawPValue(law: ScoreLaw, { m, n, score }: Comparison, settings: Settings): number {
  const logOdds = logit(settings.nullValue);
  if (!isAbsolute(settings)) {
    return tailPValue(
      settings.alternative,
      () => law.atMost(score, logOdds),
      () => law.atLeast(score, logOdds),
    );
  }
  const mirrored = 4 * m * n * settings.nullValue - score;
  const low = Math.floor(Math.min(score, mirrored) + ROUNDING);
  const high = Math.ceil(Math.max(score, mirrored) - ROUNDING);
  return low >= high ? 1 : Math.min(1, law.atMost(low, logOdds) + law.atLeast(high, logOdds));
}

/** The least interval that holds every φ that the test does not reject. The search starts from `guess`. */
export function lawInterval(
  law: ScoreLaw,
  { m, n, sizes, score }: Comparison,
  settings: Settings,
  guess: Interval,
): { confInt: Interval; warnings: string[] } {
  const scale = 2 * m * n;
  const direct: LowerProblem = { law, observed: score, least: leastScore(sizes, n), scale };
  const exchanged: LowerProblem = {
    law: {
      atLeast: (other, logOdds) => law.atMost(scale - other, -logOdds),
      atMost: (other, logOdds) => law.atLeast(scale - other, -logOdds),
    },
    observed: scale - score,
    least: leastScore(sizes, m),
    scale,
  };

  const warnings: string[] = [];
  const limit = (side: -1 | 1, tail: number): number => {
    const [problem, start] = side < 0 ? [direct, guess[0]] : [exchanged, 1 - guess[1]];
    const lower = isAbsolute(settings) ? absoluteLimit(problem, 2 * tail) : centralLimit(problem, tail, start);
    if (lower === undefined) {
      const [which, end] = side < 0 ? ["lower", 0] : ["upper", 1];
      warnings.push(`The resamples do not locate the ${which} limit, so it is given as ${end}. Use another method.`);
    }
    return side < 0 ? (lower ?? 0) : 1 - (lower ?? 0);
  };
  return { confInt: confidenceInterval(settings, limit, [0, 1]), warnings };
}

/** The φ at which the upper tail is `tail`. It rises with φ, nearly in a line on the normal and logit scales. */
function centralLimit({ law, observed, least }: LowerProblem, tail: number, guess: number): number | undefined {
  if (observed <= least) return 0;
  const level = normal.quantile(tail);
  const excess = (logOdds: number): number => normal.quantile(Math.min(1, law.atLeast(observed, logOdds))) - level;
  const start = clamp(logit(guess), -5, 5);
  const atStart = excess(start);
  const direction = atStart > 0 ? -1 : 1;
  const root = findRootFrom((logOdds) => (logOdds === start ? atStart : excess(logOdds)), start, {
    step: direction / 8,
    limit: direction * FARTHEST_LOG_ODDS,
    tolerance: PRECISION,
  });
  return root === undefined ? undefined : expit(root);
}

/**
 * The least φ whose absolute p-value exceeds `alpha`. That p-value jumps and is not monotone, so no root finder will
 * do. But on [a, b] below the estimate it is at most the upper tail at b plus the widest lower tail at a: bisect, left
 * half first, and discard each piece whose bound is at most `alpha`.
 */
function absoluteLimit({ law, observed, least, scale }: LowerProblem, alpha: number): number {
  if (observed <= least) return 0;
  const search = (a: number, b: number, upperTail: number): number | undefined => {
    const mirrored = Math.floor(2 * scale * b - observed + ROUNDING);
    if (upperTail <= alpha && upperTail + law.atMost(mirrored, logit(a)) <= alpha) return undefined;
    if (b - a < PRECISION) return a;
    const middle = (a + b) / 2;
    return search(a, middle, law.atLeast(observed, logit(middle))) ?? search(middle, b, upperTail);
  };
  const estimate = observed / scale;
  const limit = search(0, estimate, law.atLeast(observed, logit(estimate))) ?? estimate;
  // A limit often sits on a jump. Left a hair off 1/2, it could contradict the test.
  const jump = Math.round(limit * 2 * scale) / (2 * scale);
  return Math.abs(jump - limit) < ROUNDING ? jump : limit;
}
