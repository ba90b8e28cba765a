import type { RawCell } from "./grid.js";

/** The mark before the decimals. The other one, a space or an apostrophe may then group the thousands. */
export type DecimalMark = "." | ",";

/** A decimal under one mark, and thousands under the other. */
const EITHER_WAY = /^-?[1-9]\d{0,2}\.\d{3}$/;
const ALREADY_PLAIN = /^[-+\d.,eE]*$/;
const INFINITE = /^[-+]?(?:inf|infinity|∞)$/i;
const STYLES = {
  ".": /^[-+]?(?=\.?\d)(?:\d*|[1-9]\d{0,2}([, '])\d{3}(?:\1\d{3})*|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?(?:e[-+]?\d+)?$/i,
  ",": /^[-+]?(?=,?\d)(?:\d*|[1-9]\d{0,2}([. '])\d{3}(?:\1\d{3})*)(?:,\d*)?(?:e[-+]?\d+)?$/i,
};

/** The number that a cell spells under a decimal mark, if any. */
export function parseNumber(cell: RawCell, mark: DecimalMark): number | undefined {
  if (typeof cell === "number") return cell;
  const short = shortDecimal(cell, mark);
  if (!Number.isNaN(short)) return short;
  const text = plainSpelling(cell);
  if (INFINITE.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  if (!STYLES[mark].test(text)) return undefined;
  return Number(mark === "." ? text.replace(/[, ']/g, "") : text.replace(/[. ']/g, "").replace(",", "."));
}

/**
 * The usual cell: up to 15 digits, perhaps with a minus and the mark. Otherwise NaN. The digits and their power of ten
 * are both exact in a double, so the quotient is rounded correctly.
 */
function shortDecimal(cell: string, mark: DecimalMark): number {
  const start = cell.startsWith("-") ? 1 : 0;
  let [whole, digits, unit] = [0, 0, 0];
  for (let i = start; i < cell.length; i++) {
    const digit = cell.charCodeAt(i) - 48;
    if (digit >= 0 && digit <= 9 && ++digits <= 15) {
      whole = 10 * whole + digit;
      unit *= 10;
    } else if (cell[i] === mark && unit === 0) unit = 1;
    else return NaN;
  }
  return digits === 0 ? NaN : (start === 1 ? -whole : whole) / (unit || 1);
}

/** With ordinary digits, signs and spaces in place of typographic ones. */
function plainSpelling(cell: string): string {
  if (ALREADY_PLAIN.test(cell)) return cell;
  return cell.normalize("NFKC").trim().replace(/[−–]/g, "-").replaceAll("’", "'");
}

export function isNumberLike(cell: RawCell): boolean {
  return parseNumber(cell, ".") !== undefined || parseNumber(cell, ",") !== undefined;
}

/** Learns each column's decimal mark from the cells that can be read in only one way, as 0.5 can and 1.500 cannot. */
export class MarkEvidence {
  private readonly votes: Record<DecimalMark, Uint32Array>;
  private readonly hasComma: Uint8Array;
  private readonly inFile = new Set<DecimalMark>();

  constructor(columns: number) {
    this.votes = { ".": new Uint32Array(columns), ",": new Uint32Array(columns) };
    this.hasComma = new Uint8Array(columns);
  }

  add(cell: RawCell, column: number): void {
    if (typeof cell === "number") return;
    const hasComma = cell.includes(",");
    // Most cells add nothing to what is known, and are passed over cheaply.
    if (!hasComma && (this.votes["."][column] > this.votes[","][column] || !cell.includes("."))) return;
    if (EITHER_WAY.test(cell)) return;
    const text = plainSpelling(cell);
    const fitsPoint = STYLES["."].test(text);
    const fitsComma = STYLES[","].test(text);
    if (hasComma && (fitsPoint || fitsComma)) this.hasComma[column] = 1;
    if (fitsPoint === fitsComma) return;
    const mark = fitsPoint ? "." : ",";
    this.votes[mark][column]++;
    this.inFile.add(mark);
  }

  /** Undefined if nothing settles it. A point is taken for granted unless the file's separator hints otherwise. */
  markOf(column: number, delimiter: string | undefined): DecimalMark | undefined {
    const [points, commas] = [this.votes["."][column], this.votes[","][column]];
    if (points + commas > 0) return commas > points ? "," : ".";
    if (delimiter === "," && !this.hasComma[column]) return ".";
    if (this.inFile.size === 1) return this.inFile.has(",") ? "," : ".";
    return this.inFile.size === 0 && !this.hasComma[column] && delimiter !== ";" ? "." : undefined;
  }
}

/** As `parseNumber`; with no known mark, only a number that both marks read alike. */
export function numberIn(cell: RawCell, mark: DecimalMark | undefined): number | undefined {
  const value = parseNumber(cell, mark ?? ".");
  return mark !== undefined || value === parseNumber(cell, ",") ? value : undefined;
}
