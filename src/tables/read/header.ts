import { TwosampleError } from "../../numerics/error.js";
import { cleanText, isBlank, MISSING, type Grid } from "./grid.js";
import { isNumberLike, parseNumber } from "./number-style.js";

export interface Header {
  names: string[];
  /** The data start below this row. */
  row: number;
  notes: string[];
}

interface Line {
  row: number;
  cells: string[];
  /** The number of cells, counting empty ones at the end. */
  length: number;
}

/** What a first column without a name is called. R and pandas keep their row names there. */
export const ROW_NAMES = "row";

const LOOK_AHEAD = 60;

/** Finds the row of column names, below any title. */
export function findHeader(grid: Grid, told: number | "auto" | "none", skipped: ReadonlySet<number>): Header {
  const lines: Line[] = [];
  grid.forEachRow((raw, row) => {
    if (skipped.has(row) || isBlank(raw) || (typeof told === "number" && row < told)) return true;
    const cells = raw.map(cleanText);
    while (cells.at(-1) === "") cells.pop();
    return lines.push({ row, cells, length: raw.length }) < LOOK_AHEAD;
  });
  if (lines.length === 0)
    throw new TwosampleError(`The file is empty${typeof told === "number" ? ` from row ${told} on` : ""}.`);

  const width = usualWidth(lines);
  const at = grid.isHeaded || typeof told === "number" ? 0 : firstOfTable(lines, width);
  const [first, ...below] = lines.slice(at);
  const notes = at > 0 ? [`Passed over the title above row ${first.row}.`] : [];
  if (told === "none" || (told === "auto" && !grid.isHeaded && holdsData(first, below))) {
    const count = Math.max(...lines.slice(at).map(({ cells }) => cells.length));
    const names = Array.from({ length: count }, (_, j) => `column ${j + 1}`);
    return { names, row: first.row - 1, notes: [...notes, "There is no header, so the columns are numbered."] };
  }
  const names = lacksRowNames(first, below) ? ["", ...first.cells] : first.cells;
  const unnamed = Array<string>(Math.max(0, Math.min(first.length, width) - names.length)).fill("");
  return { names: distinctNames([...names, ...unnamed], notes), row: first.row, notes };
}

/** Names the nameless, and numbers a repeated name each time, so that asking for it cannot pick one unnoticed. */
export function distinctNames(given: readonly string[], notes: string[]): string[] {
  const names = given.map((name, j) => name || (j === 0 ? ROW_NAMES : `column ${j + 1}`));
  const totals = new Map<string, number>();
  for (const name of names) totals.set(name, (totals.get(name) ?? 0) + 1);
  const seen = new Map<string, number>();
  const distinct = names.map((name) => {
    if (totals.get(name) === 1) return name;
    let copy = seen.get(name) ?? 0;
    while (totals.has(`${name} (${++copy})`));
    seen.set(name, copy);
    return `${name} (${copy})`;
  });
  if (seen.size > 0)
    notes.push(`Numbered the columns that share a name, such as ${JSON.stringify([...seen.keys()][0])}.`);
  return distinct;
}

/** The greatest width that two rows reach. */
function usualWidth(lines: Line[]): number {
  const widths = lines.map(({ cells }) => cells.length).sort((a, b) => b - a);
  return widths[1] ?? widths[0];
}

/** A title fills few cells, a heading over several columns repeats or leaves gaps, and either may end in an empty row. */
function firstOfTable(lines: Line[], width: number): number {
  const isFull = (line: Line | undefined, k: number): line is Line => {
    if (line === undefined) return false;
    const names = lacksRowNames(line, lines.slice(k + 1)) ? ["", ...line.cells] : line.cells;
    return names.length >= width && (width === 1 || names.slice(1).filter(Boolean).length > (width - 1) / 2);
  };
  let at = Math.max(0, lines.findIndex(isFull));
  const afterGap = lines.findIndex((line, k) => k > at && line.row > lines[k - 1].row + 1);
  const startsTable = (k: number): boolean =>
    isFull(lines[k], k) &&
    isText(lines[k]) &&
    !holdsData(lines[k], lines.slice(k + 1)) &&
    lines[k].cells.every((cell, j) => !isMissing(cell) && cell !== lines[at].cells[j]) &&
    lines.slice(k + 1).some((line) => !isText(line));
  if (afterGap > 0 && lines.slice(at, afterGap).filter((line) => !isText(line)).length <= 1 && startsTable(afterGap)) {
    at = afterGap;
  }
  const { cells } = lines[at];
  return isText(lines[at]) && new Set(cells).size < cells.length && startsTable(at + 1) ? at + 1 : at;
}

function isText({ cells }: Line): boolean {
  return !cells.some(isNumberLike);
}

/** R's write.table leaves its header one short, with nothing over the row names, which are all different. */
function lacksRowNames(header: Line, below: Line[]): boolean {
  return (
    below.length > 0 &&
    !namesNumbers(below[0], below.slice(1)) &&
    below.every(({ length }) => length === header.length + 1) &&
    below.some(({ cells }) => cells.length > header.length) &&
    new Set(below.map(({ cells }) => cells[0])).size === below.length &&
    below.every(({ cells }) => cells[0] !== "")
  );
}

/** Whether a row is the header of numbers: words that do not recur, above at least one column that holds a number. */
function namesNumbers({ cells }: Line, below: Line[]): boolean {
  const isName = (cell: string, j: number): boolean =>
    /\p{L}/u.test(cell) && !isNumberLike(cell) && !isMissing(cell) && below.every((line) => line.cells[j] !== cell);
  return cells.every(isName) && !below.every(isText);
}

function isMissing(cell: string): boolean {
  return cell !== "" && MISSING.includes(cell.toLowerCase());
}

/** Whether the first row is an observation. Days or doses can name columns too, so whole numbers alone do not tell. */
function holdsData({ cells, row }: Line, below: Line[]): boolean {
  const numbers = cells.filter(isNumberLike);
  const recurs = (cell: string, j: number): boolean => below.some((line) => line.cells[j] === cell);
  const labels = cells.map((cell, j) => (cell === "" || isNumberLike(cell) ? undefined : recurs(cell, j)));
  if (numbers.length === 0) return cells.length === 1 && labels[0] === true;
  if (labels.includes(true)) return true;
  if (labels.includes(false) || cells[0] === "") return false;
  const values = numbers.map((cell) => parseNumber(cell, ".") ?? parseNumber(cell, ",")!);
  if (values.length === 1 || values.some((value, j) => j > 0 && value <= values[j - 1])) return true;
  throw new TwosampleError(
    `Row ${row} holds only numbers, which could be names or data. Set the option header to ${row} or to "none".`,
  );
}
