import type { Notebook } from "../notebook/ipynb.js";
import { TwosampleError } from "../numerics/error.js";

export const MAX_NOTEBOOK_BYTES = 20_000_000;
const MAX_CELLS = 2000;

export function checkNotebookSize(name: string, bytes: number): void {
  if (bytes <= MAX_NOTEBOOK_BYTES) return;
  throw new TwosampleError(
    `${name} is too large: it has ${(bytes / 1e6).toFixed(1)} MB, and the page opens notebooks of up to ` +
      `${MAX_NOTEBOOK_BYTES / 1e6} MB. Clear its outputs in Jupyter and try again.`,
  );
}

/** Reads an .ipynb file, checking only what the page relies on and keeping everything else as it is. */
export function parseNotebook(name: string, text: string): Notebook {
  checkNotebookSize(name, text.length);
  const damaged = (why: string): Error => new TwosampleError(`${name} is damaged, or is not a notebook: ${why}.`);
  let notebook: unknown;
  try {
    notebook = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw damaged(`it is not valid JSON (${(error as Error).message})`);
  }
  if (isRecord(notebook) && typeof notebook.nbformat === "number" && notebook.nbformat !== 4) {
    throw new TwosampleError(`${name} is in notebook format ${notebook.nbformat}, and the page reads format 4.`);
  }
  if (!isRecord(notebook) || !Array.isArray(notebook.cells)) throw damaged("it has no list of cells");
  if (notebook.cells.length > MAX_CELLS) {
    throw new TwosampleError(`${name} has ${notebook.cells.length} cells, and the page opens up to ${MAX_CELLS}.`);
  }
  if (!isRecord((notebook.metadata ??= {}))) throw damaged("its metadata is not an object");
  notebook.cells.forEach((cell, index) => {
    const fault = faultOf(cell);
    if (fault) throw damaged(`cell ${index + 1} ${fault}`);
  });
  return notebook as unknown as Notebook;
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isText(value: unknown): value is string | string[] {
  return typeof value === "string" || (Array.isArray(value) && value.every((line) => typeof line === "string"));
}

function faultOf(cell: unknown): string | undefined {
  if (!isRecord(cell) || typeof cell.cell_type !== "string") return "has no type";
  if (cell.cell_type !== "code" && cell.cell_type !== "markdown") return undefined;
  if (!isText(cell.source)) return "has no source text";
  if (!isRecord((cell.metadata ??= {}))) return "has metadata that is not an object";
  if (cell.outputs !== undefined && !(Array.isArray(cell.outputs) && cell.outputs.every(isRecord))) {
    return "has outputs that are not a list of objects";
  }
  return undefined;
}
