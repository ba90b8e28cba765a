import { demand, demandCount, demandFinite } from "../numerics/parameters.js";
import { DEFAULT_SEED, type Random } from "../numerics/random.js";
import { demandKnownKeys } from "./keys.js";

/** What a test hands back: a result with a p-value, an interval or both; a bare p-value; or whether an event happened. */
export type Outcome = { pValue?: number; confInt?: ArrayLike<number> } | number | boolean;

/** Replicates `from` up to, but not including, `to`. */
export type ReplicateRange = [from: number, to: number];

/** How many replicates to run, and from which seed. */
export interface Replication {
  replicates: number;
  /** Replicate i draws from `new Random(seed, i)`. */
  seed?: number;
  /** Runs only these replicates. */
  range?: readonly number[];
  /** Names the work in progress reports and printed results. */
  label?: string;
  /** Checked before each replicate. */
  signal?: AbortSignal;
}

/** Draw data like this, run these tests, count rejections. */
export interface Study<Data = unknown, Name extends string = string> extends Replication {
  /** A test rejects when its p-value is at most this. Default 0.05. */
  alpha?: number;
  draw: (random: Random) => Data;
  /** Every test sees the same data, and must leave it unchanged. */
  tests: Record<Name, (data: Data, random: Random) => Outcome>;
  /** The value that intervals should cover: one for all tests, or one by the name of each. */
  truth?: Truth;
}

export type Truth = number | Record<string, number>;

export const REPLICATION_KEYS = ["replicates", "seed", "range", "label", "signal"];

/** The seed and range of a replication, checked and with defaults filled in. */
export function readReplication({ replicates, seed = DEFAULT_SEED, range, label, signal }: Replication): {
  seed: number;
  range: ReplicateRange;
} {
  demandCount("replicates", replicates, 1);
  demand(Number.isSafeInteger(seed), "seed", "a whole number", seed);
  demand(label === undefined || typeof label === "string", "label", "text", label);
  demandSignal(signal);
  if (range === undefined) return { seed, range: [0, replicates] };
  demand(isRange(range) && range[1] <= replicates, "range", `[from, to] with 0 ≤ from < to ≤ ${replicates}`, range);
  return { seed, range: [range[0], range[1]] };
}

export function isRange(range: unknown): range is ReplicateRange {
  const whole = Array.isArray(range) && range.length === 2 && range.every(Number.isSafeInteger);
  return whole && range[0] >= 0 && range[0] < range[1];
}

export function demandSignal(signal: AbortSignal | undefined): void {
  demand(signal === undefined || typeof signal?.throwIfAborted === "function", "signal", "an AbortSignal", signal);
}

export function checkStudy<Data>(study: Study<Data>): void {
  demandKnownKeys("The study", study, [...REPLICATION_KEYS, "alpha", "draw", "tests", "truth"]);
  const { alpha = 0.05, draw, tests, truth } = study;
  demand(typeof alpha === "number" && alpha > 0 && alpha < 1, "alpha", "between 0 and 1", alpha);
  demand(typeof draw === "function", "draw", "a function (random) => data", draw);
  const names = Object.keys(tests ?? {});
  demand(names.length > 0, "tests", "an object of named functions, such as { welch: (data) => result }", tests);
  for (const name of names) {
    demand(typeof tests[name] === "function", `The test "${name}"`, "a function (data) => result", tests[name]);
  }
  if (typeof truth === "object") {
    demandKnownKeys("truth", truth, names);
    for (const [name, value] of Object.entries(truth)) demandFinite(`The truth for "${name}"`, value);
  } else if (truth !== undefined) demandFinite("truth", truth);
}
