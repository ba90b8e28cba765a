import { describeValue } from "../../inference/format.js";
import { Table, type Value } from "../table.js";
import { isNumberLike } from "./number-style.js";

/** How a table's cells lie in its file. */
export interface Source {
  /** The file's number for a row of the table; when transposed, for a column. */
  rowNumbers: readonly number[];
  isTransposed: boolean;
  /** The file's own names for what became the rows, when transposed. */
  rowNames?: readonly string[];
  /** A column as it was spelt: as labels, 1.1 and 1.10 differ. */
  spelling(column: number): string[];
}

/** A table read from a user's file. Its errors point at the file's own rows. */
export class FileTable extends Table {
  /** How the file was read, and whatever was passed over. */
  readonly notes: readonly string[];
  private readonly source: Source;

  constructor(columns: readonly string[], values: readonly Value[][], notes: readonly string[], source: Source) {
    super(columns, values);
    this.notes = notes;
    this.source = source;
  }

  override locate(row: number, column: string): string {
    const { rowNumbers, isTransposed, rowNames = [] } = this.source;
    const [number, name] = isTransposed
      ? [rowNumbers[this.columns.indexOf(column)], rowNames[row]]
      : [rowNumbers[row], column];
    return `Row ${number}, column ${describeValue(name)}`;
  }

  protected override whyNotANumber(text: string): string {
    if (isNumberLike(text)) {
      return 'and the file does not settle its decimal mark. Correct the cell, or set the option decimal to "." or ",".';
    }
    return (
      "which is not a number. Correct it, or use the option missing if it stands for no value, " +
      "the option order for ordered categories, or the option skip to leave out the row."
    );
  }

  protected override texts(column: number): string[] {
    const hasNumbers = this.values.some((row) => typeof row[column] === "number");
    if (!hasNumbers) return super.texts(column);
    return this.source.spelling(column).map((text, i) => (this.values[i][column] === null ? "" : text));
  }
}
