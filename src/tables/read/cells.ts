import { plural } from "../../inference/format.js";
import { TwosampleError } from "../../numerics/error.js";
import type { Value } from "../table.js";
import { FileTable } from "./file-table.js";
import { cleanText, isBlank, MISSING, type Grid, type RawCell } from "./grid.js";
import { distinctNames, findHeader, ROW_NAMES } from "./header.js";
import { requireFewCells } from "./limits.js";
import { MarkEvidence, numberIn, parseNumber } from "./number-style.js";
import type { ReadSettings } from "./options.js";

const SUMMARY = /^(grand |sub-? ?)?(totals?|sum|mean|average|median|sd):?$/i;

/** Types a grid's cells. It is read twice: first to learn each column's decimal mark, then to convert. */
export function tableOf(grid: Grid, settings: ReadSettings, notes: string[]): FileTable {
  const skipped = new Set(settings.skip);
  const header = findHeader(grid, settings.header, skipped);
  const { names } = header;
  notes.push(...header.notes);
  const forEachRow = (visit: (cells: readonly RawCell[], row: number) => void): void =>
    grid.forEachRow((cells, row) => {
      if (row > header.row && !skipped.has(row) && !isBlank(cells)) visit(cells, row);
    });

  const evidence = new MarkEvidence(names.length);
  const summaries = new SummaryRows();
  let [count, short] = [0, 0];
  forEachRow((cells, row) => {
    requireFewCells(++count * names.length);
    if (cells.length < names.length) short++;
    if (cells.length > names.length && !isBlank(cells.slice(names.length))) throw tooLong(row, cells, names, grid);
    for (let j = 0; j < Math.min(names.length, cells.length); j++) evidence.add(cells[j], j);
    summaries.add(cells, row);
  });
  for (const [row, label] of summaries.atEnd) {
    skipped.add(row);
    notes.push(`Left out row ${row}, ${JSON.stringify(label)}, as a summary of the rows above it.`);
  }
  if (count === 0) throw new TwosampleError(`The file has no data below its header in row ${header.row}.`);
  if (short > 0) notes.push(`${plural(short, "row")} ended early; the cells left off count as missing.`);

  const marks = names.map((_, j) => settings.decimal ?? evidence.markOf(j, grid.delimiter));
  if (marks.includes(",")) notes.push("The decimal mark is a comma.");
  const extra = (settings.missing ?? []).map(String);
  const missingTexts = new Set([...MISSING, ...extra.map((code) => cleanText(code).toLowerCase())]);
  const missingNumbers = extra.flatMap((code) => parseNumber(code, ".") ?? []);
  const convert = (cell: RawCell, j: number): Value => {
    const number = numberIn(cell, marks[j]);
    if (number !== undefined) return missingNumbers.includes(number) ? null : number;
    const text = cleanText(cell);
    return missingTexts.has(text.toLowerCase()) ? null : text;
  };

  const values: Value[][] = [];
  const rowNumbers: number[] = [];
  forEachRow((cells, row) => {
    values.push(names.map((_, j) => convert(cells[j] ?? "", j)));
    rowNumbers.push(row);
  });
  const spelling = (j: number): string[] => {
    const texts: string[] = [];
    forEachRow((cells) => texts.push(cleanText(cells[j])));
    return texts;
  };
  if (!settings.transpose) return new FileTable(names, values, notes, { rowNumbers, isTransposed: false, spelling });

  const rowNames = names.slice(1);
  const columns = distinctNames([ROW_NAMES, ...spelling(0)], notes);
  const turned = rowNames.map((name, j): Value[] => [name, ...values.map((row) => row[j + 1])]);
  notes.push("Each column of the file is an observation, and its first column names the variables.");
  return new FileTable(columns, turned, notes, {
    rowNumbers: [header.row, ...rowNumbers],
    isTransposed: true,
    rowNames,
    spelling: (j) => turned.map((row) => String(row[j])),
  });
}

/** The rows at the very end that are labelled as totals or means, with a label that no observation has. */
class SummaryRows {
  atEnd = new Map<number, string>();
  private readonly ordinary = new Set<string>();

  add(cells: readonly RawCell[], row: number): void {
    const label = cleanText(cells.find((cell) => cleanText(cell) !== ""));
    if (SUMMARY.test(label) && !this.ordinary.has(label) && ![...this.atEnd.values()].includes(label)) {
      this.atEnd.set(row, label);
    } else if (this.atEnd.size > 0) {
      for (const earlier of this.atEnd.values()) this.ordinary.add(earlier);
      this.atEnd.clear();
    }
  }
}

function tooLong(row: number, cells: readonly RawCell[], names: string[], { delimiter }: Grid): TwosampleError {
  const hint = delimiter === "," ? "Put quotation marks around a value that has a comma in it" : "Name every column";
  return new TwosampleError(
    `Row ${row} has ${cells.length} cells, but the header has ${names.length}. ${hint}, or set the option header or delimiter.`,
  );
}
