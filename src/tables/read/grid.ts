/** A cell as the file has it: text, or a number where the format stores numbers. Empty is "". */
export type RawCell = string | number;

/** A file as rows of cells, before anything is known of its header or types. It can be gone through again. */
export interface Grid {
  /** What kind of file it is, in words. */
  format: string;
  delimiter?: string;
  /** Whether the first row is certainly the header. */
  isHeaded?: boolean;
  /** Rows are numbered from 1, as a spreadsheet would show them. Returning false stops. */
  forEachRow(visit: (cells: readonly RawCell[], row: number) => boolean | void): void;
}

export function gridOf(format: string, rows: readonly (readonly RawCell[])[], firstRow: number = 1): Grid {
  return { format, forEachRow: (visit) => void rows.some((cells, i) => visit(cells, firstRow + i) === false) };
}

/** A value of JSON or of a workbook as a cell. */
export function rawCell(value: unknown): RawCell {
  if (typeof value === "number" || typeof value === "string") return value;
  if (value instanceof Date) return value.toISOString().replace("T00:00:00.000Z", "");
  return value === null || value === undefined ? "" : JSON.stringify(value);
}

/** A cell's text without padding, and with each accent encoded one way. */
export function cleanText(cell: RawCell | undefined): string {
  const text = String(cell ?? "").trim();
  return /^[ -~]*$/.test(text)
    ? text
    : text
        .replace(/[\0\u200b\ufeff]/g, "")
        .trim()
        .normalize("NFC");
}

export function isBlank(cells: readonly RawCell[]): boolean {
  return cells.every((cell) => cleanText(cell) === "");
}

/** The usual codes for a missing value, in lower case. */
export const MISSING = ["", "na", "n/a", "nan", "#n/a", "#na", "<na>", "null", "."];
