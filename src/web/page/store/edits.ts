// The reader's edits. They go to localStorage, because its writes are done by the time a keystroke has been handled.
import type { Cell, Notebook } from "../../../notebook/ipynb.js";
import { TwosampleError } from "../../../numerics/error.js";
import { parseNotebook } from "../../parse-notebook.js";
import { readText, writeText } from "./storage.js";

/** A stored format: every later release must read this version. */
export interface Edits {
  version: 1;
  /** The `fingerprint` of the original on which the edits began. */
  base: string;
  /** Whether the reader had allowed the notebook to run. */
  trusted: boolean;
  /** All the cells, so that they open whole whatever becomes of the original. Outputs are left out. */
  cells: Cell[];
}

/** Sites under different paths, and folders served on the same port, keep separate edits. */
export function editsKey(scope: string, name: string): string {
  return `twosample:edits:${location.pathname.replace(/[^/]*$/, "")}:${scope}:${name}`;
}

/** The names of the notebooks that have edits. */
export function editedNames(scope: string): string[] {
  const prefix = editsKey(scope, "");
  try {
    return Object.keys(localStorage).flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
  } catch {
    return [];
  }
}

/** Throws if there are edits that this release cannot read. */
export function readEdits(key: string): Edits | undefined {
  const text = readText(key);
  if (text === undefined) return undefined;
  const edits = parseNotebook("The record of your edits", text) as Notebook & Edits;
  if (edits.version !== 1) throw new TwosampleError("Your edits were stored by a later release of twosample.");
  return edits;
}

export function writeEdits(key: string, edits: Edits | undefined): void {
  writeText(key, edits && JSON.stringify({ ...edits, cells: edits.cells.map(withoutOutputs) }));
}

/** Tells whether cells have changed, outputs apart. This hash is part of the stored format. */
export function fingerprint(cells: Cell[]): string {
  const text = JSON.stringify(cells.map(({ cell_type, source }) => [cell_type, [source].flat().join("")]));
  let [a, b] = [0x811c9dc5, 0x9e3779b9];
  for (let i = 0; i < text.length; i++) {
    a = Math.imul(a ^ text.charCodeAt(i), 0x01000193);
    b = Math.imul(b ^ text.charCodeAt(i), 0x5bd1e995);
  }
  return `${(a >>> 0).toString(16)}-${(b >>> 0).toString(16)}`;
}

function withoutOutputs(cell: Cell): Cell {
  return cell.cell_type === "code" ? { ...cell, outputs: [], execution_count: null } : cell;
}
