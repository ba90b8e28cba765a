import { describeValue } from "../inference/format.js";
import { TwosampleError } from "../numerics/error.js";

/** A cell of a table; `null` is missing. */
export type Value = number | string | null;

// A column's type is known only at run time, and a cast on every use would clutter each lesson.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Row = Record<string, any>;

/** Keeps the rows in which each named column has the given value, or one of the given values. */
export type Where = Record<string, Value | readonly Value[]>;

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
    return this.select(where).map((row) => Object.fromEntries(this.columns.map((name, j) => [name, row[j]])));
  }

  /** A numeric column; a missing value is NaN. */
  numbers(column: string, where?: Where): number[] {
    return this.matrix([column], where).map(([value]) => value);
  }

  /** A column as text; a missing value is empty. */
  labels(column: string, where?: Where): string[] {
    const j = this.position(column);
    return this.select(where).map((row) => String(row[j] ?? ""));
  }

  /** Some numeric columns, one array per row; a missing value is NaN. */
  matrix(columns: readonly string[], where?: Where): number[][] {
    const positions = columns.map((name) => this.position(name));
    return this.select(where).map((row) =>
      positions.map((j) => {
        const value = row[j];
        if (typeof value !== "string") return value ?? NaN;
        throw new TwosampleError(
          `The column "${this.columns[j]}" holds text, such as ${describeValue(value)}. Pick a numeric column.`,
        );
      }),
    );
  }

  private select(where: Where = {}): readonly (readonly Value[])[] {
    const tests = Object.entries(where).map(([name, wanted]) => ({ j: this.position(name), wanted: [wanted].flat() }));
    if (tests.length === 0) return this.values;
    const rows = this.values.filter((row) => tests.every(({ j, wanted }) => wanted.includes(row[j])));
    if (rows.length > 0) return rows;
    const found = tests.map(({ j }) => `${this.columns[j]} has ${some(this.values.map((row) => row[j]))}`);
    throw new TwosampleError(`No row matches ${JSON.stringify(where)}: ${found.join("; ")}.`);
  }

  private position(column: string): number {
    const j = this.positions.get(column);
    if (j !== undefined) return j;
    throw new TwosampleError(`There is no column ${describeValue(column)}. The columns are ${some(this.columns)}.`);
  }
}

function some(values: readonly Value[]): string {
  const distinct = [...new Set(values)];
  return distinct.slice(0, 12).map(describeValue).join(", ") + (distinct.length > 12 ? " and more" : "");
}
