import { Random, TwosampleError } from "twosample";
import { askR } from "./ask-r.js";

const INPUTS = 200;

/** Named numbers, or `{ refusal }` with the text of an error. */
export type Answer = Record<string, number | number[] | string>;

export interface Trial {
  input: object;
  ours: Answer;
  theirs: Answer;
  /** The field that differs, or "refusal" when either side gave no answer. */
  field: string;
}

export interface Comparison {
  name: string;
  /** As `package::function`. */
  peer: string;
  draw: (random: Random) => object;
  ours: (input: object) => Answer;
  /** R code that sees the input's fields and returns a list with the fields of `ours`. Any others are evidence. */
  r: string;
  /** The relative difference allowed. */
  tolerance: number;
  /** Values nearer 0 than this are judged relative to it. By default 0.01, and 0 for the p-value `p`. */
  floors?: Record<string, number>;
  /** Named rules. Every field that differs must satisfy one. */
  explanations?: Record<string, (trial: Trial) => boolean>;
}

/** Runs both sides on the same inputs. `largest` is the largest difference that needed no explanation. */
export function compare(comparison: Comparison) {
  const inputs = Array.from({ length: INPUTS }, (_, i) => comparison.draw(new Random(1, i)));
  const answers = inputs.map((input) => attempt(() => comparison.ours(input)));
  const { version, replies } = askR(comparison, inputs, answers);
  // R code that reads our answer fails whenever we refuse, which says nothing about the package.
  const shared = /\bours\b/.test(comparison.r) ? {} : { "both refuse": bothRefuse };
  const rules = Object.entries({ ...shared, ...comparison.explanations });
  const explained = new Map<string, number>();
  const unexplained = [];
  let [agreeing, largest] = [0, 0];

  inputs.forEach((input, i) => {
    const [ours, theirs] = [answers[i], replies[i]];
    const differing = ours.refusal || theirs.refusal ? ["refusal"] : [];
    for (const field of differing.length > 0 ? [] : Object.keys(ours)) {
      const gap = difference(ours[field], theirs[field], comparison.floors?.[field] ?? (field === "p" ? 0 : 0.01));
      if (gap <= comparison.tolerance) largest = Math.max(largest, gap);
      else differing.push(field);
    }
    const kinds = differing.map((field) => rules.find(([, holds]) => holds({ input, ours, theirs, field }))?.[0]);
    if (kinds.length === 0) agreeing++;
    else if (kinds.includes(undefined)) unexplained.push({ i, differing, ours, theirs, input });
    else explained.set(kinds[0], (explained.get(kinds[0]) ?? 0) + 1);
  });
  return { version, inputs: INPUTS, agreeing, largest, explained, unexplained };
}

/** The largest relative difference between two numbers or lists. It is infinite for NaN, or for unequal lengths. */
export function difference(ours, theirs, floor = 0.01): number {
  const [a, b] = [ours, theirs].map((value) => [value].flat(Infinity));
  if (a.length !== b.length || a.length === 0) return Infinity;
  const gaps = a.map((value, i) => (value === b[i] ? 0 : Math.abs(value - b[i]) / Math.max(Math.abs(b[i]), floor)));
  return gaps.some(Number.isNaN) ? Infinity : Math.max(...gaps);
}

/** Our refusal, against an error or a NaN in R. */
function bothRefuse({ ours, theirs }: Trial): boolean {
  return Boolean(ours.refusal) && (Boolean(theirs.refusal) || [theirs.statistic, theirs.p].flat().some(Number.isNaN));
}

function attempt(run: () => Answer): Answer {
  try {
    return Object.fromEntries(Object.entries(run()).filter(([, value]) => value !== undefined));
  } catch (error) {
    if (error instanceof TwosampleError) return { refusal: error.message };
    throw error;
  }
}
