import { extname } from "node:path";
import type { Cell, Notebook } from "../notebook/ipynb.js";
import { fromMarkdown, toMarkdown } from "../notebook/markdown-format.js";
import { TwosampleError } from "../numerics/error.js";
import { readText, writeAtomically } from "./files.js";

/** Reads a notebook from an .ipynb or .md file. */
export function readNotebook(path: string): Notebook {
  const parse = isMarkdown(path) ? fromMarkdown : fromJson;
  const text = readText(path);
  try {
    return parse(text);
  } catch (error) {
    throw new TwosampleError(`${path} is not a notebook: ${(error as Error).message}`);
  }
}

/** Writes a notebook atomically, in the format that the file's name asks for. */
export function writeNotebook(path: string, notebook: Notebook): void {
  writeAtomically(path, isMarkdown(path) ? toMarkdown(notebook) : `${JSON.stringify(notebook, null, 1)}\n`);
}

export function isMarkdown(path: string): boolean {
  const extension = extname(path).toLowerCase();
  if (extension !== ".md" && extension !== ".ipynb") throw new TwosampleError(`${path} must end in .ipynb or .md.`);
  return extension === ".md";
}

function fromJson(text: string): Notebook {
  const notebook = JSON.parse(text) as Notebook | null;
  if (notebook?.nbformat !== 4 || !Array.isArray(notebook.cells)) throw new TwosampleError("it is not in nbformat 4.");
  const damaged = notebook.cells.findIndex((cell) => !isCell(cell));
  if (damaged >= 0) throw new TwosampleError(`cell ${damaged + 1} has no type or no source.`);
  notebook.metadata ??= {};
  for (const cell of notebook.cells) cell.metadata ??= {};
  return notebook;
}

function isCell(cell: Cell | null): boolean {
  return typeof cell?.cell_type === "string" && [cell.source].flat().every((line) => typeof line === "string");
}
