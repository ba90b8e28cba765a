import { describeValue } from "../inference/format.js";
import { requireNumber } from "../inference/options.js";
import { folded, suggestion } from "../inference/suggest.js";
import { TwosampleError } from "../numerics/error.js";

/** A cell of a table; `null` is missing. */
export type Value = number | string | null;

// A column's type is known only at run time, and a cast on every use would clutter each lesson.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Row = Record<string, any>;

/** Keeps the rows in which each named column has the given value, or one of the given values; or the rows listed. */
export type Where = Record<string, Value | readonly Value[]> | number[];

/** Named columns of numbers or text, in double precision. */
export class Table {
  readonly columns: readonly string[];
  /** One array per row, in the order of `columns`. */
  readonly values: readonly (readonly Value[])[];
  private readonly positions: Map<string, number>;

  constructor(columns: readonly string[], values: readonly (readonly Value[])[]) {
    this.columns = columns;
    this.values = values;
    this.positions = new Map(columns.map((name, j) => [name, j]));
  }

  /** One object per row, as Plot and danfo take them. */
  records(where?: Where): Row[] {
    return this.select(where).map((i) => Object.fromEntries(this.columns.map((name, j) => [name, this.values[i][j]])));
  }

  /** A numeric column; a missing value is NaN. With `order`, a column of categories, scored 1, 2, … in that order. */
  numbers(column: string, where?: Where, order?: readonly string[]): number[] {
    return this.matrix([column], where, order).map(([value]) => value);
  }

  /** A column as text; a missing value is empty. */
  labels(column: string, where?: Where): string[] {
    const texts = this.texts(this.position(column));
    return this.select(where).map((i) => texts[i]);
  }

  /** Some numeric columns, one array per row; a missing value is NaN. `order` is as for `numbers`. */
  matrix(columns: readonly string[], where?: Where, order?: readonly string[]): number[][] {
    const positions = columns.map((name) => this.position(name));
    const scores = order && categoryScores(order);
    return this.select(where).map((i) =>
      positions.map((j) => {
        const value = this.values[i][j];
        if (value === null) return NaN;
        const number = scores ? scores.get(folded(String(value))) : value;
        if (typeof number === "number") return number;
        const cause = order
          ? `which is not in the order ${some(order)}. Add it there.`
          : this.whyNotANumber(String(value));
        throw new TwosampleError(`${this.locate(i, this.columns[j])} holds ${describeValue(value)}, ${cause}`);
      }),
    );
  }

  /** The table's own spelling of a column's name, which may be given in another letter case. */
  columnName(column: string): string {
    return this.columns[this.position(column)];
  }

  /** Where a cell is, for a message. */
  locate(row: number, column: string): string {
    return `Row ${row + 1}, column ${describeValue(column)}`;
  }

  /** Completes "… holds this text, ". */
  protected whyNotANumber(text: string): string {
    return `which is ${/\d/.test(text) ? "not a number" : "text"}. Pick a numeric column.`;
  }

  protected texts(column: number): string[] {
    return this.values.map((row) => String(row[column] ?? ""));
  }

  private select(where: Where = {}): number[] {
    if (Array.isArray(where)) {
      return where.map((i) => requireNumber(i, "A row's index", { integer: true, min: 0, below: this.values.length }));
    }
    const tests = Object.entries(where).map(([name, wanted]) => ({ j: this.position(name), wanted: [wanted].flat() }));
    const all = this.values.map((_, i) => i);
    if (tests.length === 0) return all;
    const rows = all.filter((i) => tests.every(({ j, wanted }) => wanted.includes(this.values[i][j])));
    if (rows.length > 0) return rows;
    const found = tests.map(({ j }) => `${this.columns[j]} has ${some(this.values.map((row) => row[j]))}`);
    throw new TwosampleError(`No row matches ${JSON.stringify(where)}: ${found.join("; ")}.`);
  }

  private position(column: string): number {
    const exact = this.positions.get(column);
    if (exact !== undefined) return exact;
    const alike = this.columns.filter((name) => folded(name) === folded(String(column)));
    if (alike.length === 1) return this.positions.get(alike[0])!;
    const hint = suggestion(String(column), this.columns);
    throw new TwosampleError(
      `There is no column ${describeValue(column)}.${hint} The columns are ${some(this.columns)}.`,
    );
  }
}

function categoryScores(order: readonly string[]): Map<string, number> {
  const scores = new Map(order.map((category, k) => [folded(String(category)), k + 1]));
  if (scores.size < order.length) throw new TwosampleError(`The order ${some(order)} names a category twice.`);
  return scores;
}

/** The first few distinct values, for a message. */
export function some(values: readonly Value[]): string {
  const distinct = [...new Set(values)];
  return distinct.slice(0, 12).map(describeValue).join(", ") + (distinct.length > 12 ? " and more" : "");
}
