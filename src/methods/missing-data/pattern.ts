import { plural } from "../../inference/format.js";
import type { Dense } from "../../numerics/dense.js";
import { TwosampleError } from "../../numerics/error.js";

/** The rows that lack exactly the same columns. */
export interface Pattern {
  /** The columns that they lack, in increasing order. */
  missing: number[];
  /** Their row numbers, one list for each group. */
  rows: number[][];
}

/** A row that has a value in a later column although it lacks an earlier one. */
interface Offence {
  group: number;
  row: number;
  lacks: number;
  has: number;
}

const ROWS_NAMED = 8;

/** The patterns of missing values, from the fullest to the emptiest. Rows with no value at all are set apart. */
export function findPatterns(groups: readonly Dense[]): { patterns: Pattern[]; emptyRows: number[] } {
  const found = new Map<string, Pattern>();
  const emptyRows = groups.map(() => 0);
  groups.forEach(({ rows, columns, data }, g) => {
    for (let i = 0; i < rows; i++) {
      const missing: number[] = [];
      for (let j = 0; j < columns; j++) if (Number.isNaN(data[i * columns + j])) missing.push(j);
      if (missing.length === columns) {
        emptyRows[g]++;
        continue;
      }
      const key = missing.join();
      if (!found.has(key)) found.set(key, { missing, rows: groups.map(() => []) });
      found.get(key)!.rows[g].push(i);
    }
  });
  return { patterns: [...found.values()].sort((a, b) => a.missing.length - b.missing.length), emptyRows };
}

/** As `findPatterns`, for a method: it warns of empty rows, and refuses a column without a value. */
export function readPatterns(
  groups: readonly Dense[],
  names: readonly string[],
): { patterns: Pattern[]; warnings: string[] } {
  const { patterns, emptyRows } = findPatterns(groups);
  const blank = groups.findIndex(({ rows }, g) => rows === emptyRows[g]);
  if (blank >= 0) throw new TwosampleError(`Every value of ${names[blank]} is missing.`);
  const unseen = timesMissing(patterns, groups[0].columns).indexOf(patterns.length);
  if (unseen >= 0) throw new TwosampleError(`Column ${unseen} is missing in every row. Drop that column.`);
  const warnings = emptyRows.flatMap((count, g) =>
    count === 0 ? [] : `Dropped ${plural(count, "row")} of ${names[g]} with nothing observed.`,
  );
  return { patterns, warnings };
}

/** Whether the columns can be ordered so that a row, once missing, stays missing. */
export function isMonotone(patterns: readonly Pattern[]): boolean {
  return patterns.every(({ missing }, k) => {
    const lacked = new Set(missing);
    return k === 0 || patterns[k - 1].missing.every((j) => lacked.has(j));
  });
}

/** That order of the columns, as close to the given one as it can be. If there is none, it names the rows at fault. */
export function monotoneOrder(patterns: readonly Pattern[], columns: number, names: readonly string[]): number[] {
  const given = Array.from({ length: columns }, (_, j) => j);
  const gaps = timesMissing(patterns, columns, ({ rows }) => rows.reduce((count, { length }) => count + length, 0));
  const fullestFirst = [...given].sort((a, b) => gaps[a] - gaps[b]);
  if (isMonotone(patterns)) return fullestFirst;

  // Which rows are at fault depends on the order, so blame as few as either natural order allows.
  const [fewest] = [given, fullestFirst].map((order) => offences(patterns, order)).sort((a, b) => a.length - b.length);
  const named = fewest
    .slice(0, ROWS_NAMED)
    .map(({ group, row, lacks, has }) => `row ${row} of ${names[group]} lacks column ${lacks} but has column ${has}`);
  if (fewest.length > ROWS_NAMED) named.push(`and ${fewest.length - ROWS_NAMED} more`);
  throw new TwosampleError(
    `The missing values are not monotone in any order of the columns: ${named.join("; ")}. ` +
      `Drop ${fewest.length === 1 ? "that row" : "those rows"}, or mark the values after each gap as missing.`,
  );
}

/** The columns that a pattern has, in increasing order. */
export function observedColumns({ missing }: Pattern, columns: number): number[] {
  const observed: number[] = [];
  for (let j = 0, k = 0; j < columns; j++) {
    if (missing[k] === j) k++;
    else observed.push(j);
  }
  return observed;
}

function timesMissing(
  patterns: readonly Pattern[],
  columns: number,
  weightOf: (pattern: Pattern) => number = () => 1,
): Float64Array {
  const times = new Float64Array(columns);
  for (const pattern of patterns) {
    const weight = weightOf(pattern);
    for (const j of pattern.missing) times[j] += weight;
  }
  return times;
}

function offences(patterns: readonly Pattern[], order: readonly number[]): Offence[] {
  return patterns
    .flatMap(({ missing, rows }) => {
      const lacked = new Set(missing);
      const gap = order.findIndex((j) => lacked.has(j));
      const has = order.find((j, place) => gap >= 0 && place > gap && !lacked.has(j));
      if (has === undefined) return [];
      return rows.flatMap((list, group) => list.map((row) => ({ group, row, lacks: order[gap], has })));
    })
    .sort((a, b) => a.group - b.group || a.row - b.row);
}
