import { unzipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import { folded, suggestion } from "../../inference/suggest.js";
import { TwosampleError } from "../../numerics/error.js";
import { some } from "../table.js";
import { gridOf, isBlank, rawCell, type Grid } from "./grid.js";
import { requireFewBytes, requireFewCells } from "./limits.js";
import { isNumberLike } from "./number-style.js";

/** One sheet of an .xlsx file: the one named, or the only one that holds rows of numbers. */
export async function workbookGrid(bytes: Uint8Array, wanted: string | undefined): Promise<Grid> {
  const sheets = (await readSheets(bytes)).map(({ sheet, data }) => {
    requireFewCells(data.length * (data[0]?.length ?? 0));
    return { name: sheet, rows: data.map((row) => row.map(rawCell)) };
  });
  const names = sheets.map(({ name }) => name);
  const filled = sheets.filter(({ rows }) => !rows.every(isBlank));
  const numeric = filled.filter(({ rows }) => rows.filter((cells) => cells.some(isNumberLike)).length > 1);
  const unasked = numeric.length === 1 ? numeric : filled;
  const chosen = wanted ? sheets.filter(({ name }) => folded(name) === folded(wanted)) : unasked;
  if (chosen.length === 1) return gridOf(`the sheet ${JSON.stringify(chosen[0].name)} of a workbook`, chosen[0].rows);
  if (wanted)
    throw new TwosampleError(`There is no sheet "${wanted}".${suggestion(wanted, names)} There are ${some(names)}.`);
  if (chosen.length === 0) throw new TwosampleError("The workbook is empty.");
  throw new TwosampleError(`The workbook has several sheets: ${some(names)}. Name one with the option sheet.`);
}

async function readSheets(bytes: Uint8Array): ReturnType<typeof readWorkbook> {
  try {
    let size = 0;
    // A filter that takes nothing reads the sizes without unpacking.
    unzipSync(bytes, { filter: ({ originalSize }) => (requireFewBytes((size += originalSize)), false) });
    return await readWorkbook(new Blob([bytes as BlobPart]));
  } catch (error) {
    if (error instanceof TwosampleError) throw error;
    throw new TwosampleError("This zip file is not a whole .xlsx workbook. Save the data as .xlsx or as CSV.");
  }
}
