// All that a test on wide data needs of its rows, from one reading of them: memory is slower than the arithmetic.
import { dense, type Dense } from "../dense.js";
import { isBorrowed, type Borrowed } from "./borrowed.js";
import { packedInnerProducts, TILE, type Packable } from "./packed-product.js";
import { mirrorLower } from "./product.js";

/** For each group: its mean, and the sum of the squares about it in each column. */
export interface Moments {
  means: Float64Array[];
  squares: Float64Array[];
}

/** `gram` is that of all the rows, group after group. */
export type Survey = Moments & { gram: Dense };

/** A group's running totals of its rows less the origin. */
interface Tally {
  origin: Float64Array;
  sums: Float64Array;
  squares: Float64Array;
}

interface Line {
  values: ArrayLike<unknown>;
  factor: number;
  tally: Tally;
}

type Origin = (group: Borrowed) => Float64Array;

/** So many columns of a panel fit in the first-level cache. */
const STRETCH = 256;
/** Anything larger is left to the check that copying makes. */
const LARGEST_SQUARE = 1e280;
/** Moving from the first row to the mean may cancel all but this share of a sum of squares, which costs one digit. */
const LEAST_KEPT = 1 / 16;

/** The mean and X·Xᵀ. As with every survey, there is none unless the rows are borrowed and their values ordinary. */
export function surveyAboutZero(matrix: Dense): Survey | undefined {
  return surveyWithGram([matrix], ({ columns }) => new Float64Array(columns));
}

/**
 * The Gram matrix of the rows less their groups' means. They are read about each group's first, so that a constant
 * column gives exactly 0 and a large mean costs nothing. There is no survey if that row is an outlier.
 */
export function surveyAboutMeans(groups: readonly Dense[]): Survey | undefined {
  const found = surveyWithGram(groups, firstRow);
  if (!found) return undefined;
  const sizes = groups.map(({ rows }) => rows);
  const before = blockTraces(found.gram, sizes);
  centreBlocks(found.gram, sizes);
  return blockTraces(found.gram, sizes).every((after, g) => after >= LEAST_KEPT * before[g]) ? found : undefined;
}

export function surveyMoments(groups: readonly Dense[]): Moments | undefined {
  return survey(groups, firstRow, (rows) => {
    const unused = new Float64Array(4 * STRETCH);
    for (let i = 0; i < rows.count; i += 4) {
      for (let j = 0; j < rows.depth; j += STRETCH) rows.packPanel(i, j, Math.min(rows.depth, j + STRETCH), unused, 0);
    }
  });
}

function surveyWithGram(groups: readonly Dense[], originOf: Origin): Survey | undefined {
  const count = groups.reduce((total, { rows }) => total + rows, 0);
  // With more than one tile, a row would be packed, and so tallied, more than once.
  if (!groups.every(isBorrowed) || count > Math.min(groups[0].columns, TILE)) return undefined;
  const gram = dense(count, count);
  const moments = survey(groups, originOf, (rows) => packedInnerProducts(rows, rows, gram));
  return moments && { ...moments, gram: mirrorLower(gram) };
}

/** `read` must pack every value exactly once. */
function survey(groups: readonly Dense[], originOf: Origin, read: (rows: Packable) => void): Moments | undefined {
  if (!groups.every(isBorrowed)) return undefined;
  const { columns } = groups[0];
  const tallies = groups.map((group) => ({
    origin: originOf(group),
    sums: new Float64Array(columns),
    squares: new Float64Array(columns),
  }));
  const all = groups.flatMap(({ lines, factors }, g) =>
    lines.map((values, i) => ({ values, factor: factors[i], tally: tallies[g] })),
  );
  read(tallying(all, columns));
  if (!tallies.every((tally, g) => moveToMean(tally, groups[g].rows))) return undefined;
  for (const group of groups) group.isChecked = true;
  return { means: tallies.map(({ origin }) => origin), squares: tallies.map(({ squares }) => squares) };
}

function firstRow({ lines, factors, columns }: Borrowed): Float64Array {
  const origin = new Float64Array(columns);
  for (let j = 0; j < columns; j++) origin[j] = orNaN(lines[0][j]) * factors[0];
  return origin;
}

/** False if any value was missing, huge or not a number. */
function moveToMean({ origin, sums, squares }: Tally, rows: number): boolean {
  for (let j = 0; j < origin.length; j++) {
    if (!(squares[j] + origin[j] * origin[j] <= LARGEST_SQUARE)) return false;
    const shift = sums[j] / rows;
    origin[j] += shift;
    squares[j] = Math.max(0, squares[j] - shift * sums[j]);
  }
  return true;
}

/** Rows that add themselves to their tallies as they are packed. */
function tallying(lines: readonly Line[], depth: number): Packable {
  const count = lines.length;
  return {
    count,
    depth,
    packPanel(i, from, to, heap, at) {
      if (i + 3 < count && lines[i].tally === lines[i + 3].tally) return packFour(lines, i, from, to, heap, at);
      if (i + 3 >= count) heap.fill(0, at, at + 4 * (to - from));
      for (let k = i; k < Math.min(i + 4, count); k++) packOne(lines[k], from, to, heap, at + k - i);
    },
  };
}

function packOne({ values, factor, tally }: Line, from: number, to: number, heap: Float64Array, at: number): void {
  const { origin, sums, squares } = tally;
  for (let j = from; j < to; j++, at += 4) {
    const value = (heap[at] = orNaN(values[j]) * factor - origin[j]);
    sums[j] += value;
    squares[j] += value * value;
  }
}

/** The usual panel: four rows of one group, which share the loads and stores of its tally. */
function packFour(lines: readonly Line[], i: number, from: number, to: number, heap: Float64Array, at: number): void {
  const { origin, sums, squares } = lines[i].tally;
  const { values: first, factor: f0 } = lines[i];
  const { values: second, factor: f1 } = lines[i + 1];
  const { values: third, factor: f2 } = lines[i + 2];
  const { values: fourth, factor: f3 } = lines[i + 3];
  for (let j = from; j < to; j++, at += 4) {
    const centre = origin[j];
    const a = orNaN(first[j]) * f0 - centre;
    const b = orNaN(second[j]) * f1 - centre;
    const c = orNaN(third[j]) * f2 - centre;
    const d = orNaN(fourth[j]) * f3 - centre;
    heap[at] = a;
    heap[at + 1] = b;
    heap[at + 2] = c;
    heap[at + 3] = d;
    sums[j] = sums[j] + a + b + c + d;
    squares[j] = squares[j] + a * a + b * b + c * c + d * d;
  }
}

function orNaN(item: unknown): number {
  return typeof item === "number" ? item : NaN;
}

function blockTraces({ rows: n, data }: Dense, sizes: readonly number[]): number[] {
  let i = 0;
  return sizes.map((size) => {
    let total = 0;
    for (const end = i + size; i < end; i++) total += data[i * n + i];
    return total;
  });
}

/** Removes the row and column means of every block, in place, which centres each group's rows. */
function centreBlocks(gram: Dense, sizes: readonly number[]): void {
  const { rows: n, data } = gram;
  const centreRuns = (along: number, across: number): void => {
    for (let line = 0; line < n; line++) {
      let start = line * across;
      for (const size of sizes) {
        const end = start + size * along;
        let total = 0;
        for (let at = start; at < end; at += along) total += data[at];
        for (const mean = total / size; start < end; start += along) data[start] -= mean;
      }
    }
  };
  centreRuns(1, n);
  centreRuns(n, 1);
  for (let i = 0; i < n; i++) data[i * n + i] = Math.max(0, data[i * n + i]);
  mirrorLower(gram);
}
