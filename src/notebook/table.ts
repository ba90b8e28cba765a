import { plural } from "../inference/format.js";
import { numeric, readOptions, type OptionsOf } from "../inference/options.js";
import { TwosampleError } from "../numerics/error.js";
import type { MimeBundle } from "./host.js";
import { escapeHtml, paragraph } from "./html.js";
import { inspect } from "./inspect.js";
import { displayable, type Displayable } from "./output.js";

const tableOptions = {
  digits: numeric(4, { integer: true, min: 1, max: 17 }, "Significant digits."),
  maxRows: numeric(40, { integer: true, min: 1 }, "The most rows to show."),
};

const MAX_COLUMNS = 14;
const NUMBER_AS_TEXT = /^[<>≤≥]? ?[-−+]?[\d.][\d.,e+-]*%?( ± [\d.]+%?)?$/;

/**
 * Shows objects as the rows of a table, with their keys as its header.
 *
 * @example table([{ test: "exact", "p-value": 0.063 }])
 */
export function table(rows: readonly object[], options?: OptionsOf<typeof tableOptions>): Displayable {
  if (!Array.isArray(rows) || !rows.every((row) => typeof row === "object" && row !== null)) {
    throw new TwosampleError("table takes an array with one object per row, such as [{ name: 'a', value: 1 }].");
  }
  const header = [...new Set(rows.flatMap((row) => Object.keys(row)))];
  const cells = rows.map((row) => header.map((name) => row[name]));
  return displayable(gridBundle(header, cells, readOptions(options, tableOptions)));
}

export interface GridStyle {
  digits?: number;
  maxRows?: number;
  className?: string;
  /** Written as `data-status` on each row. */
  statuses?: string[];
  notes?: string[];
}

/** A grid of values as an HTML table and as aligned text. A large one shows its top left corner, and says so. */
export function gridBundle(
  header: readonly string[],
  rows: readonly (readonly unknown[])[],
  { digits = 4, maxRows = 40, className = "twosample-table", statuses, notes = [] }: GridStyle = {},
): MimeBundle {
  const names = header.slice(0, MAX_COLUMNS);
  const cells = rows.slice(0, maxRows).map((row) => names.map((_, j) => cellText(row[j], digits)));
  const isCut = cells.length < rows.length || names.length < header.length;
  const footer = isCut
    ? [`${plural(rows.length, "row")} and ${plural(header.length, "column")} in all.`, ...notes]
    : notes;
  const isNumeric = names.map((_, j) => cells.every((row) => row[j] === "" || NUMBER_AS_TEXT.test(row[j])));

  const widths = names.map((name, j) => Math.max(name.length, ...cells.map((row) => row[j].length)));
  const textRow = (row: string[]): string =>
    row
      .map((text, j) => (isNumeric[j] ? text.padStart(widths[j]) : text.padEnd(widths[j])))
      .join("  ")
      .trimEnd();
  const htmlCells = (tag: string, row: string[]): string =>
    row.map((text, j) => `<${tag}${isNumeric[j] ? ' class="number"' : ""}>${escapeHtml(text)}</${tag}>`).join("");
  const body = cells.map(
    (row, i) => `<tr${statuses ? ` data-status="${statuses[i]}"` : ""}>${htmlCells("td", row)}</tr>`,
  );

  return {
    "text/plain": [...[names, ...cells].map(textRow), ...footer].join("\n"),
    "text/html":
      `<table class="${className}"><thead><tr>${htmlCells("th", names)}</tr></thead>` +
      `<tbody>${body.join("")}</tbody></table>${footer.map((note) => paragraph("note", note)).join("")}`,
  };
}

function cellText(value: unknown, digits: number): string {
  return value === null || value === undefined ? "" : inspect(value, digits).replace(/\s*\n\s*/g, " ");
}
