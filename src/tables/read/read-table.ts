import { describeValue } from "../../inference/format.js";
import { readOptions } from "../../inference/options.js";
import { TwosampleError } from "../../numerics/error.js";
import { decode, gunzipped, startsWith } from "./bytes.js";
import { tableOf } from "./cells.js";
import type { FileTable } from "./file-table.js";
import type { Grid } from "./grid.js";
import { jsonGrid, looksLikeJson } from "./json.js";
import { requireFewBytes } from "./limits.js";
import { tableOptions, type ReadSettings, type ReadTableOptions } from "./options.js";

/**
 * Reads a table from a file's bytes or from text: CSV, TSV, pasted cells, JSON or xlsx, gzipped or not. It finds the
 * encoding, the separator, the header and the decimal mark, and says what it found in `notes`. What it cannot settle is
 * an error that names the row, the column and the option. At most 40 million cells and 500 MB.
 *
 * @example (await readTable("group;dose\na;1,5\nb;2,25")).numbers("dose")
 */
export async function readTable(
  content: string | Uint8Array | ArrayBuffer | Blob,
  options?: ReadTableOptions,
): Promise<FileTable> {
  const settings = readOptions(options, tableOptions);
  const { grid, encoding } = await gridFrom(typeof content === "string" ? content : await bytesOf(content), settings);
  return tableOf(grid, settings, [`Read as ${grid.format}${encoding === "utf-8" ? "" : `, in ${encoding}`}.`]);
}

async function bytesOf(content: Uint8Array | ArrayBuffer | Blob): Promise<Uint8Array> {
  const size = (content as Blob)?.size ?? (content as ArrayBuffer)?.byteLength;
  if (typeof size !== "number") {
    throw new TwosampleError(`readTable takes a file's bytes or its text, but was given ${describeValue(content)}.`);
  }
  requireFewBytes(size);
  if (ArrayBuffer.isView(content)) return gunzipped(content);
  return gunzipped(new Uint8Array("arrayBuffer" in content ? await content.arrayBuffer() : content));
}

// Each format's parser is loaded when it is needed, so that importing the library stays quick.
async function gridFrom(
  content: string | Uint8Array,
  settings: ReadSettings,
): Promise<{ grid: Grid; encoding: string }> {
  if (typeof content !== "string" && startsWith(content, 0x50, 0x4b, 3, 4)) {
    const { workbookGrid } = await import("./workbook.js");
    return { grid: await workbookGrid(content, settings.sheet), encoding: "utf-8" };
  }
  if (typeof content !== "string" && isBinary(content)) {
    throw new TwosampleError("This is not a text file or a plain .xlsx workbook. Save the data as .xlsx or as CSV.");
  }
  const { text, encoding } =
    typeof content === "string"
      ? { text: content.replace(/^\ufeff/, ""), encoding: "utf-8" }
      : decode(content, settings.encoding);
  const unfenced = text.replace(/^\s*```\w*\s*([^]*?)```\s*$/, "$1");
  if (looksLikeJson(unfenced)) return { grid: jsonGrid(unfenced), encoding };
  const { delimitedGrid } = await import("./delimited.js");
  return { grid: delimitedGrid(text, settings.delimiter), encoding };
}

/** An old or encrypted Excel file, a PDF, or anything with two NULs in a row beside control codes. */
function isBinary(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, 512);
  const hasCodes = head.some(
    (byte, i) => byte > 0 && byte < 9 && head[i + 1] === 0 && head[i + 2] === 0 && head[i + 3] === 0,
  );
  return hasCodes || startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0) || startsWith(bytes, 0x25, 0x50, 0x44, 0x46);
}
