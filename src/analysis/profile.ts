import { COLUMNS_JUDGED, standardMoment } from "../inference/liberal.js";
import { findPatterns, isMonotone } from "../methods/missing-data/pattern.js";
import { row, type Dense } from "../numerics/dense.js";
import { centreColumns, sumOfSquares } from "../numerics/linear/index.js";
import { mean, variance } from "../numerics/summary.js";

/** What the choice of a test depends on. */
export interface DataProfile {
  /** The observations in each group. With one variable, missing values are not counted. */
  sizes: number[];
  dimension: number;
  /** The share of values that repeat another in their column. */
  tiedShare: number;
  /** Whether every value is a whole number of at least 0. */
  isCounts: boolean;
  isPositive: boolean;
  /** `monotone` means that the columns can be ordered so that a row, once missing, stays missing. */
  missing: "none" | "monotone" | "scattered";
  /** The number of different patterns of missing values, the complete one included and empty rows left out. */
  patterns: number;
  /** The rows of each group with nothing missing. */
  completeRows: number[];
  /** The number of clusters in each group, if observations are clustered. */
  clusters?: number[];
  hasResponse: boolean;
  /** Each group's standard deviation; with several variables, the root of their mean variance. */
  spreads: number[];
  /** The largest group's spread over the smallest's, in standard deviations. */
  spreadRatio: number;
  /** Of the values about their group's mean, averaged over the columns. The normal distribution has 0 and 3. */
  skewness: number;
  kurtosis: number;
  /**
   * The variance of a row's squared distance from its group's mean, over the square of its mean. It is 2/p for p
   * independent normal columns of one spread; heavy tails and strong correlation raise it.
   */
  lengthVariation: number;
}

export function profileOf(groups: readonly Dense[], clusters: number[] | undefined, hasResponse: boolean): DataProfile {
  const dimension = groups[0].columns;
  const step = Math.ceil(dimension / COLUMNS_JUDGED);
  const columns = Array.from({ length: Math.ceil(dimension / step) }, (_, k) =>
    groups.map((group) => present(group, k * step)),
  );
  const everyValue = (holds: (value: number) => boolean): boolean =>
    groups.every(({ data }) => data.every((value) => Number.isNaN(value) || holds(value)));
  const spreads = groups.map((_, g) => mean(columns.map((column) => (column[g].length > 1 ? variance(column[g]) : 0))));
  const [least, most] = [spreads.reduce((a, b) => Math.min(a, b)), spreads.reduce((a, b) => Math.max(a, b))];
  return {
    sizes: dimension === 1 ? columns[0].map(({ length }) => length) : groups.map(({ rows }) => rows),
    dimension,
    tiedShare: mean(
      columns.map((column) => column.flat()).map((all) => 1 - (new Set(all).size || 1) / (all.length || 1)),
    ),
    isCounts: everyValue((value) => Number.isInteger(value) && value >= 0),
    isPositive: everyValue((value) => value > 0),
    ...missingPattern(groups),
    clusters,
    hasResponse,
    spreads: spreads.map(Math.sqrt),
    spreadRatio: most === least ? 1 : Math.sqrt(most / least),
    skewness: mean(columns.map((column) => standardMoment(column, 3) ?? 0)),
    kurtosis: mean(columns.map((column) => standardMoment(column, 4) ?? 3)),
    lengthVariation: mean(groups.map(lengthVariationOf)),
  };
}

function lengthVariationOf(group: Dense): number {
  if (group.rows < 2) return 0;
  const residuals = centreColumns(group);
  const lengths = Array.from({ length: group.rows }, (_, i) => sumOfSquares(row(residuals, i)));
  const typical = mean(lengths);
  return typical > 0 ? variance(lengths.map((length) => length / typical)) : 0;
}

function present({ rows, columns, data }: Dense, j: number): number[] {
  return Array.from({ length: rows }, (_, i) => data[i * columns + j]).filter((value) => !Number.isNaN(value));
}

function missingPattern(groups: readonly Dense[]): Pick<DataProfile, "missing" | "patterns" | "completeRows"> {
  const { patterns } = findPatterns(groups);
  const complete = patterns.find(({ missing }) => missing.length === 0);
  const completeRows = groups.map((_, g) => complete?.rows[g].length ?? 0);
  const isWhole = groups.every(({ rows }, g) => rows === completeRows[g]);
  const missing = isWhole ? "none" : isMonotone(patterns) ? "monotone" : "scattered";
  return { missing, patterns: patterns.length, completeRows };
}
