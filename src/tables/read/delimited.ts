import Papa from "papaparse";
import { TwosampleError } from "../../numerics/error.js";
import { isBlank, type Grid, type RawCell } from "./grid.js";
import { requireFewCells } from "./limits.js";
import { isNumberLike } from "./number-style.js";

/** In order of preference: a comma is the likeliest to be part of a value, and a space likelier still. */
const DELIMITERS: Record<string, string> = {
  "\t": "tabs",
  ";": "semicolons",
  ",": "commas",
  "|": "bars",
  " ": "spaces",
};
const SEPARATOR_LINE = /^"?sep=(.)"?[,;\t]*\n/i;
const SAMPLE_ROWS = 40;
const SAMPLE_COLUMNS = 50;

/** CSV, TSV and pasted cells. */
export function delimitedGrid(source: string, told: string | undefined): Grid {
  // Lines that are no part of the table are emptied, not removed, so that the others keep their numbers.
  const lines = source.replace(/\r\n?/g, "\n").replace(/^```\w*$/gm, "");
  const text = lines.replace(SEPARATOR_LINE, "\n");
  const delimiter = told ?? SEPARATOR_LINE.exec(lines)?.[1] ?? guessDelimiter(text);
  requireFewCells(Math.max(occurrences(text, delimiter), occurrences(text, "\n")));
  return splitBy(text, delimiter);
}

function splitBy(source: string, delimiter: string): Grid {
  const text = unpadded(source, delimiter);
  return {
    format: `text separated by ${DELIMITERS[delimiter] ?? JSON.stringify(delimiter)}`,
    delimiter,
    forEachRow(visit) {
      let row = 0;
      const step = ({ data, errors }: Papa.ParseStepResult<string[]>, parser: Papa.Parser): void => {
        row++;
        if (errors.length > 0) {
          throw new TwosampleError(
            `Row ${row} has a quotation mark that is not closed at the end of its cell. Mend it.`,
          );
        }
        if (visit(data, row) === false) parser.abort();
      };
      Papa.parse<string[]>(text, { delimiter, newline: "\n", step });
    },
  };
}

/** Removes the spaces that align columns, and those before a quoted cell, which would hide that it is quoted. */
function unpadded(text: string, delimiter: string): string {
  if (delimiter === " ") return text.replace(/("[^"]*")|^ +| +$| +(?= )/gm, "$1");
  if (!text.includes(' "')) return text;
  const mark = `\\u{${delimiter.codePointAt(0)!.toString(16)}}`;
  return text.replace(new RegExp(`(?<=^|${mark}) *("[^"]*(?:""[^"]*)*")`, "gmu"), "$1");
}

/** The separator that gives the most even rows and, after that, the most numbers. */
function guessDelimiter(text: string): string {
  const head = text.slice(0, 4_000_000);
  let [best, bestScore] = ["\t", 0];
  for (const delimiter of Object.keys(DELIMITERS)) {
    if (!head.includes(delimiter) || (delimiter === " " && bestScore > 0)) continue;
    const score = fit(firstRows(splitBy(head, delimiter)), delimiter);
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

function firstRows(grid: Grid): (readonly RawCell[])[] {
  const rows: (readonly RawCell[])[] = [];
  try {
    grid.forEachRow((cells) => isBlank(cells) || rows.push(cells) < SAMPLE_ROWS);
  } catch (error) {
    // Quotation marks fall in the wrong places under the wrong separator.
    if (!(error instanceof TwosampleError)) throw error;
  }
  return rows;
}

function fit(rows: (readonly RawCell[])[], delimiter: string): number {
  const rowsOfWidth = (width: number): (readonly RawCell[])[] => rows.filter((cells) => cells.length === width);
  const even = rows
    .map((cells) => rowsOfWidth(cells.length))
    .reduce((most, some) => (some.length >= most.length ? some : most), []);
  if (even.length === 0 || even[0].length === 1) return 0;
  // One column of numbers such as 1,5 or 1 234, under a header that has no such mark.
  const isOneColumn = even.every((cells) => isNumberLike(cells.join(delimiter)));
  if (isOneColumn && (delimiter === " " || rows[0].length === 1)) return 0;
  const cells = even.flatMap((row) => row.slice(0, SAMPLE_COLUMNS));
  const numbers = cells.filter(isNumberLike).length / cells.length;
  if (delimiter === " " && numbers === 0) return 0;
  // A file that splits evenly at tabs or semicolons is not one whose commas separate.
  return even.length / rows.length + numbers / 4 + ("\t;".includes(delimiter) ? 0.3 : 0);
}

function occurrences(text: string, mark: string): number {
  let count = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) count++;
  return count;
}
