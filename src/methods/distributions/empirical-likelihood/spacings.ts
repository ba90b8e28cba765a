import type { Line, Score } from "./walk.js";

export interface SpacingSettings {
  delta: number;
  windowRule: "round" | "outer";
  ties: "index" | "pooled";
}

export type Window = [narrowest: number, widest: number];

/** The half-widths that a sample of n is tried with. The limits are real numbers, and the rule makes them whole. */
export function windowOf(n: number, { delta, windowRule }: SpacingSettings): Window {
  const [from, to] = [n ** (0.5 + delta), n ** (1 - delta)];
  const ends =
    windowRule === "round"
      ? [roundHalfToEven(from), Math.min(roundHalfToEven(to), roundHalfToEven(n / 2))]
      : [Math.floor(from), Math.ceil(Math.min(to, n / 2))];
  // In small samples the limits cross.
  return [Math.min(...ends), Math.max(...ends)];
}

export function windowCount(n: number, m: number, settings: SpacingSettings): number {
  return [n, m].map((size) => windowOf(size, settings)).reduce((count, [low, high]) => count + high - low + 1, 0);
}

/** The log of the likelihood ratio of section 2.1, for samples of n and m. */
export function spacingScore(n: number, m: number, settings: SpacingSettings): Score {
  const logs = Float64Array.from({ length: n + m + 1 }, (_, gap) => Math.log(Math.max(1, gap)));
  const [x, y] = [n, m].map((size) => new Spacings(size, windowOf(size, settings), logs, settings.ties === "pooled"));
  return {
    reset({ xs, ys, xBelow, yBelow }: Line) {
      x.reset(xs, xBelow, ys, yBelow);
      y.reset(ys, yBelow, xs, xBelow);
    },
    swapped({ xs, ys, xBelow, yBelow }: Line, place: number) {
      for (let k = place; k <= place + 1; k++) {
        x.update(xs[k], xBelow[k], yBelow[k] + ys[k]);
        y.update(ys[k], yBelow[k], xBelow[k] + xs[k]);
      }
    },
    value: () => x.least() + y.least(),
  };
}

/** One sample's part. For each half-width r it keeps the sum of log(2rN / (n·gap)) over the sample. */
class Spacings {
  /** The pooled rank of each of the sample's values, from the smallest up. */
  private readonly ranks: Int32Array;
  private readonly sums: Float64Array;
  private readonly narrowest: number;

  constructor(
    size: number,
    [narrowest, widest]: Window,
    private readonly logs: Float64Array,
    private readonly sharesRanks: boolean,
  ) {
    this.ranks = new Int32Array(size);
    this.sums = new Float64Array(widest - narrowest + 1);
    this.narrowest = narrowest;
  }

  reset(own: Float64Array, ownBelow: Float64Array, other: Float64Array, otherBelow: Float64Array): void {
    const { ranks, sums, logs } = this;
    for (let place = 0; place < own.length; place++) {
      const end = ownBelow[place] + own[place];
      for (let i = ownBelow[place] | 0; i < end; i++)
        ranks[i] = (this.sharesRanks ? end : i + 1) + otherBelow[place] + other[place];
    }
    const last = ranks.length - 1;
    for (let k = 0, r = this.narrowest; k < sums.length; k++, r++) {
      let sum = ranks.length * Math.log((2 * r * (logs.length - 1)) / ranks.length);
      for (let i = 0; i <= last; i++) sum -= logs[ranks[i + r < last ? i + r : last] - ranks[i > r ? i - r : 0]];
      sums[k] = sum;
    }
  }

  /** Ranks afresh the `count` values at one place, which has `below` of this sample and `others` of the other under it. */
  update(count: number, below: number, others: number): void {
    for (let i = below | 0; i < below + count; i++) {
      const rank = ((this.sharesRanks ? below + count : i + 1) + others) | 0;
      if (rank !== this.ranks[i]) this.move(i, rank);
    }
  }

  least(): number {
    let least = Infinity;
    for (let k = 0; k < this.sums.length; k++) if (this.sums[k] < least) least = this.sums[k];
    return least;
  }

  /** A value ends two windows of each width, or if it is the first or the last, all those that are cut short there. */
  private move(i: number, rank: number): void {
    const { ranks, sums } = this;
    const last = ranks.length - 1;
    const old = ranks[i];
    for (let k = 0, r = this.narrowest; k < sums.length; k++, r++) {
      let change = 0;
      for (let centre = Math.max(0, i - r); centre <= (i === last ? last : i - r); centre++) {
        const lower = ranks[centre > r ? centre - r : 0];
        change += this.log(old - lower) - this.log(rank - lower);
      }
      for (let centre = i === 0 ? 0 : i + r; centre <= Math.min(last, i + r); centre++) {
        const upper = ranks[centre + r < last ? centre + r : last];
        change += this.log(upper - old) - this.log(upper - rank);
      }
      sums[k] += change;
    }
    ranks[i] = rank;
  }

  /** While tied values move one by one, a gap can be negative for a moment. */
  private log(gap: number): number {
    return this.logs[gap > 0 ? gap : 0];
  }
}

function roundHalfToEven(value: number): number {
  return value % 1 === 0.5 ? 2 * Math.round(value / 2) : Math.round(value);
}
