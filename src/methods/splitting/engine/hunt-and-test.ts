import { asVector, type VectorLike } from "../../../inference/input.js";
import { structure } from "../../../inference/options.js";
import type { Dense } from "../../../numerics/dense.js";
import { drawToFront } from "../../../numerics/draws.js";
import { TwosampleError } from "../../../numerics/error.js";
import type { Random } from "../../../numerics/random.js";
import { runSplits, splitOptions, type MultiSplitResult, type SplitSettings, type Splitter } from "./run-splits.js";
import { allRows } from "./subsamples.js";

export const huntOptions = {
  ...splitOptions,
  partA: structure<VectorLike>("a list of row indices", "The rows that hunt, for one fixed split; the others test."),
};

/** A statistic that chooses what to test on part A of the rows, and tests it on part B. */
export interface Hunt extends Omit<Splitter, "on" | "leastRows"> {
  statistic(a: Int32Array, b: Int32Array, random: Random): number;
  /** The fewest rows that parts A and B may have. */
  least: [number, number];
  /** The share of the rows in part B; a half by default. */
  testFraction?: number;
}

/** `givenSplits` is the caller's option, before its default is filled in. */
export function huntAndTest(
  hunt: Hunt,
  settings: SplitSettings & { partA?: VectorLike },
  givenSplits: number | undefined,
): MultiSplitResult {
  const { n, least, statistic, testFraction = 0.5 } = hunt;
  const sizeOfB = (rows: number): number => Math.floor(rows * testFraction + 1e-9);
  const leastRows = Math.max(
    Math.floor((least[0] - 1) / (1 - testFraction) + 1e-9) + 1,
    Math.ceil(least[1] / testFraction - 1e-9),
  );
  if (settings.partA !== undefined) {
    if ((givenSplits ?? 1) > 1) throw new TwosampleError("partA fixes one split. Leave out either it or splits.");
    const [a, b] = fixedParts(settings.partA, n);
    requireSizes(a.length, b.length, least);
    return runSplits({ ...hunt, leastRows, on: () => (random) => statistic(a, b, random) }, { ...settings, splits: 1 });
  }
  requireSizes(n - sizeOfB(n), sizeOfB(n), least);
  const on: Splitter["on"] = (rows) => {
    const size = sizeOfB(rows.length);
    const [b, a] = [rows.subarray(0, size), rows.subarray(size)];
    return (random) => {
      drawToFront(rows, size, random);
      return statistic(a, b, random);
    };
  };
  return runSplits({ ...hunt, leastRows, on }, settings);
}

/** Writes the inner product of each of some rows with a direction into `scores`. */
export function project(
  { columns: p, data }: Dense,
  rows: Int32Array,
  direction: Float64Array,
  scores: Float64Array,
): Float64Array {
  let i = 0;
  // Four rows a pass share the loads of the direction, and their sums do not wait for one another.
  for (; i + 4 <= rows.length; i += 4) {
    const a = rows[i] * p;
    const b = rows[i + 1] * p;
    const c = rows[i + 2] * p;
    const d = rows[i + 3] * p;
    let first = 0;
    let second = 0;
    let third = 0;
    let fourth = 0;
    for (let j = 0; j < p; j++) {
      const weight = direction[j];
      first += data[a + j] * weight;
      second += data[b + j] * weight;
      third += data[c + j] * weight;
      fourth += data[d + j] * weight;
    }
    scores[i] = first;
    scores[i + 1] = second;
    scores[i + 2] = third;
    scores[i + 3] = fourth;
  }
  for (; i < rows.length; i++) {
    let score = 0;
    for (let j = 0, at = rows[i] * p; j < p; j++) score += data[at + j] * direction[j];
    scores[i] = score;
  }
  return scores.length === rows.length ? scores : scores.subarray(0, rows.length);
}

function fixedParts(partA: VectorLike, n: number): [Int32Array, Int32Array] {
  const chosen = new Set<number>();
  for (const i of asVector(partA, "partA")) {
    if (!Number.isInteger(i) || i < 0 || i >= n) {
      throw new TwosampleError(`partA holds ${i}, but the rows are numbered from 0 to ${n - 1}.`);
    }
    if (chosen.has(i)) throw new TwosampleError(`partA holds row ${i} twice.`);
    chosen.add(i);
  }
  return [Int32Array.from(chosen), allRows(n).filter((i) => !chosen.has(i))];
}

function requireSizes(a: number, b: number, least: [number, number]): void {
  if (a >= least[0] && b >= least[1]) return;
  throw new TwosampleError(
    `The two parts would have ${a} and ${b} rows, and this method needs at least ${least[0]} and ${least[1]}.`,
  );
}
