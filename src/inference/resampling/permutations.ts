import { drawToBack, drawToFront, swap } from "../../numerics/draws.js";
import { demandCount } from "../../numerics/parameters.js";
import { choose } from "../../numerics/special.js";
import type { Scheme } from "./scheme.js";

/**
 * Deals pooled rows out to groups of these sizes. A resample lists row indices: the first `sizes[0]` are group 0,
 * the next `sizes[1]` group 1, and so on. The order within a group is arbitrary, and must not matter to the statistic.
 */
export function groupPermutations(sizes: readonly number[]): Scheme<Int32Array> {
  const labels = sortedLabels(sizes);
  const n = labels.length;
  const rows = labels.map((_, i) => i);
  // Only the other groups need dealing: the larger end group takes whatever is left.
  const fromFront = sizes[0] <= sizes[sizes.length - 1];
  const dealt = n - sizes[fromFront ? sizes.length - 1 : 0];
  const starts = new Int32Array(sizes.length);
  for (let group = 1; group < sizes.length; group++) starts[group] = starts[group - 1] + sizes[group - 1];
  const cursors = starts.slice();
  return {
    draw(random) {
      if (fromFront) drawToFront(rows, dealt, random);
      else drawToBack(rows, dealt, random);
      return rows;
    },
    all: {
      count: arrangements(sizes),
      forEach(visit) {
        labels.sort();
        do {
          cursors.set(starts);
          for (let i = 0; i < n; i++) rows[cursors[labels[i]]++] = i;
          visit(rows);
        } while (advance(labels));
      },
    },
  };
}

/** As `groupPermutations`, but a resample gives each pooled row its group, from 0. */
export function groupLabels(sizes: readonly number[]): Scheme<Int32Array> {
  const labels = sortedLabels(sizes);
  return {
    draw: (random) => random.shuffle(labels),
    all: {
      count: arrangements(sizes),
      forEach(visit) {
        labels.sort();
        do visit(labels);
        while (advance(labels));
      },
    },
  };
}

/** Every order of n rows, as for a change point or a test of independence. */
export function orderings(n: number): Scheme<Int32Array> {
  demandCount("n", n, 1);
  return groupLabels(new Array<number>(n).fill(1));
}

/**
 * A sign, 1 or -1, for each of n rows. With `even`, for a statistic that is unchanged when all signs are reversed,
 * enumeration visits only one of each such pair.
 */
export function signFlips(n: number, { even = false }: { even?: boolean } = {}): Scheme<Float64Array> {
  demandCount("n", n, 1);
  const signs = new Float64Array(n);
  const count = 2 ** (even ? n - 1 : n);
  return {
    draw(random) {
      for (let i = 0; i < n; i++) signs[i] = random.sign();
      return signs;
    },
    all: {
      count,
      forEach(visit) {
        visit(signs.fill(1));
        for (let step = 1; step < count; step++) {
          // A Gray code: each step flips the one sign at its lowest set bit.
          signs[31 - Math.clz32(step & -step)] *= -1;
          visit(signs);
        }
      },
    },
  };
}

function sortedLabels(sizes: readonly number[]): Int32Array {
  demandCount("The number of groups", sizes.length, 1);
  for (const size of sizes) demandCount("Each group's size", size, 1);
  const labels = new Int32Array(sizes.reduce((a, b) => a + b));
  let end = 0;
  sizes.forEach((size, group) => labels.fill(group, end, (end += size)));
  return labels;
}

function arrangements(sizes: readonly number[]): number {
  let placed = 0;
  return sizes.reduce((count, size) => count * choose((placed += size), size), 1);
}

/** Moves to the next arrangement in dictionary order; false after the last. */
function advance(labels: Int32Array): boolean {
  let pivot = labels.length - 2;
  while (pivot >= 0 && labels[pivot] >= labels[pivot + 1]) pivot--;
  if (pivot < 0) return false;
  let larger = labels.length - 1;
  while (labels[larger] <= labels[pivot]) larger--;
  swap(labels, pivot, larger);
  for (let i = pivot + 1, j = labels.length - 1; i < j; i++, j--) swap(labels, i, j);
  return true;
}
