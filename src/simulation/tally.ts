import { TwosampleError } from "../numerics/error.js";
import { demand } from "../numerics/parameters.js";
import type { Outcome } from "./study.js";

/** How often an interval held the true value. */
export interface Coverage {
  rate: number;
  standardError: number;
  /** The share of intervals wholly below the truth. */
  missedBelow: number;
  /** The share of intervals wholly above the truth. */
  missedAbove: number;
  /** The number of intervals. */
  replicates: number;
  truth: number;
}

/** How one test fared in a study. */
export interface TestRate {
  /** `count / replicates`; NaN only when every replicate failed. */
  rate: number;
  /** The Monte Carlo standard error of `rate`. */
  standardError: number;
  /** Rejections, or events. For an interval without a p-value: misses of the truth. */
  count: number;
  /** The replicates in which the test gave an answer. */
  replicates: number;
  /** The replicates in which it threw a TwosampleError or gave NaN. */
  failures: number;
  /** Up to ten of the different reasons, in alphabetical order. */
  failureMessages: string[];
  coverage?: Coverage;
}

const MAX_MESSAGES = 10;

/** One test's counts. They are whole numbers, so their totals do not depend on how the replicates were split up. */
export class Tally {
  private count = 0;
  private answers = 0;
  private failures = 0;
  private messages: string[] = [];
  private intervals = 0;
  private below = 0;
  private above = 0;

  constructor(
    private readonly name: string,
    private readonly alpha: number,
    private truth?: number,
  ) {}

  record(outcome: Outcome): void {
    if (typeof outcome === "boolean") return this.answer(outcome);
    const { pValue, confInt } = typeof outcome === "number" ? { pValue: outcome, confInt: undefined } : (outcome ?? {});
    const interval = this.truth === undefined ? undefined : confInt;
    this.check(pValue, interval);
    if (Number.isNaN(pValue)) return this.fail("The p-value is NaN.");
    if (interval && (Number.isNaN(interval[0]) || Number.isNaN(interval[1]))) return this.fail("The interval has NaN.");
    const missed = interval ? this.cover(interval[0], interval[1], this.truth as number) : false;
    this.answer(pValue === undefined ? missed : pValue <= this.alpha);
  }

  fail(message: string): void {
    this.failures++;
    this.note(message);
  }

  /** Adds the counts behind a summary of other replicates. */
  add({ count, replicates, failures, failureMessages, coverage }: TestRate): void {
    this.count += count;
    this.answers += replicates;
    this.failures += failures;
    for (const message of failureMessages) this.note(message);
    if (!coverage) return;
    if (coverage.truth !== (this.truth ??= coverage.truth)) {
      throw new TwosampleError(`Cannot merge results of different studies: the truth for "${this.name}" differs.`);
    }
    this.intervals += coverage.replicates;
    this.below += Math.round(coverage.missedBelow * coverage.replicates);
    this.above += Math.round(coverage.missedAbove * coverage.replicates);
  }

  summary(): TestRate {
    const { count, answers, failures, intervals, below, above, truth } = this;
    const rates = { ...share(count, answers), count, replicates: answers, failures, failureMessages: this.messages };
    if (intervals === 0 || truth === undefined) return rates;
    const missed = { missedBelow: below / intervals, missedAbove: above / intervals };
    const covered = share(intervals - below - above, intervals);
    return { ...rates, coverage: { ...covered, ...missed, replicates: intervals, truth } };
  }

  private check(pValue: number | undefined, interval: ArrayLike<number> | undefined): void {
    if (pValue === undefined && !interval) {
      throw new TwosampleError(
        `The test "${this.name}" must return a p-value, true or false, a result with a pValue, ` +
          "or a result with a confInt when the study has a truth. It cannot be async.",
      );
    }
    if (pValue !== undefined && (typeof pValue !== "number" || pValue < 0 || pValue > 1)) {
      demand(false, `The p-value of "${this.name}"`, "from 0 to 1", pValue);
    }
    if (interval && (typeof interval[0] !== "number" || typeof interval[1] !== "number" || interval[0] > interval[1])) {
      demand(false, `The confInt of "${this.name}"`, "[lower, upper]", interval);
    }
  }

  private answer(happened: boolean): void {
    this.answers++;
    if (happened) this.count++;
  }

  /** Counts an interval, and says whether it missed. */
  private cover(lower: number, upper: number, truth: number): boolean {
    this.intervals++;
    if (upper < truth) this.below++;
    if (lower > truth) this.above++;
    return upper < truth || lower > truth;
  }

  /** Keeping the first in alphabetical order, not in time, gives the same list however results are merged. */
  private note(message: string): void {
    if (!this.messages.includes(message)) this.messages = [...this.messages, message].sort().slice(0, MAX_MESSAGES);
  }
}

function share(count: number, total: number): { rate: number; standardError: number } {
  const rate = count / total;
  return { rate, standardError: Math.sqrt((rate * (1 - rate)) / total) };
}
