import { joinLines, splitLines, type Cell, type Notebook } from "../../../notebook/ipynb.js";
import { KERNEL_METADATA } from "../../../notebook/kernel-metadata.js";
import { isText } from "../../parse-notebook.js";
import { fingerprint } from "../store/edits.js";

/** The notebook being edited: its cells in order, with undo. Fields and cells that we do not know pass through. */
export class NotebookDocument {
  cells: Cell[] = [];
  private readonly past: Cell[][] = [];
  private future: Cell[][] = [];

  constructor(
    public original: Notebook,
    edited: Cell[] | undefined,
  ) {
    this.cells = original.cells.map((cell) => ({ ...cell }));
    if (edited) this.cells = this.matched(edited);
  }

  toNotebook(): Notebook {
    return { ...this.original, cells: this.cells.map((cell) => ({ ...cell })) };
  }

  isEdited(): boolean {
    return fingerprint(this.cells) !== fingerprint(this.original.cells);
  }

  /** Removes `count` cells at `index` and puts `cells` there. */
  splice(index: number, count: number, ...cells: Cell[]): void {
    this.change([...this.cells.slice(0, index), ...cells, ...this.cells.slice(index + count)]);
  }

  replaceAll(cells: Cell[]): void {
    this.change(this.matched(cells));
  }

  undo(): boolean {
    return this.travel(this.past, this.future);
  }

  redo(): boolean {
    return this.travel(this.future, this.past);
  }

  newCell(type: string, source = "", from: Partial<Cell> = {}): Cell {
    const cell: Cell = { cell_type: type, metadata: structuredClone(from.metadata ?? {}), source: splitLines(source) };
    // Cells have ids from format 4.5 on, and must not have them before.
    if (this.original.nbformat_minor >= 5) cell.id = randomId();
    if (type === "code") Object.assign(cell, { execution_count: null, outputs: [] });
    else if (from.attachments) cell.attachments = from.attachments;
    return cell;
  }

  private change(cells: Cell[]): void {
    this.past.push(this.cells);
    this.future = [];
    this.cells = cells;
  }

  private travel(from: Cell[][], to: Cell[][]): boolean {
    const cells = from.pop();
    if (!cells) return false;
    to.push(this.cells);
    this.cells = cells;
    return true;
  }

  /** Copies of `cells`, except that one which is already here stays itself, and so keeps its outputs. */
  private matched(cells: Cell[]): Cell[] {
    const unused = new Map<string, Cell[]>();
    for (const cell of this.cells) unused.set(identity(cell), [...(unused.get(identity(cell)) ?? []), cell]);
    return cells.map((cell) => unused.get(identity(cell))?.shift() ?? { ...cell });
  }
}

export function sourceOf(cell: Cell): string {
  return isText(cell.source) ? joinLines(cell.source) : "";
}

export function blankNotebook(): Notebook {
  return { cells: [], metadata: structuredClone(KERNEL_METADATA), nbformat: 4, nbformat_minor: 5 };
}

/** As Jupyter writes it. */
export function serialise(notebook: Notebook): string {
  return `${JSON.stringify(notebook, null, 1)}\n`;
}

export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(6)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

function identity(cell: Cell): string {
  const isCode = cell.cell_type === "code";
  return JSON.stringify(isCode ? [cell.id, cell.metadata, sourceOf(cell)] : cell);
}
