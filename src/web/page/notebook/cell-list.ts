import type { Cell } from "../../../notebook/ipynb.js";
import { button } from "../chrome.js";
import { toast } from "../dialog.js";
import { h, setChildren } from "../dom.js";
import { CellView, type CellContext } from "./cell-view.js";
import { sourceOf, type NotebookDocument } from "./document.js";

/** The cells on the page, and the commands that add, remove and rearrange them. */
export class CellList {
  readonly element = h("div", { class: "notebook" });
  views: CellView[] = [];
  /** A removed cell keeps its view, so undo brings back its editor's history too. */
  private readonly known = new WeakMap<Cell, CellView>();
  private copied: Cell | undefined;

  constructor(
    private readonly notebook: NotebookDocument,
    private readonly context: CellContext,
    private readonly onChange: () => void,
  ) {}

  viewAt(target: EventTarget | null): CellView | undefined {
    return this.views.find(({ element }) => element.contains(target as Node));
  }

  /** The nearest cell above (-1) or below (1) that is on show. */
  neighbour(view: CellView, step: number): CellView | undefined {
    let index = this.views.indexOf(view) + step;
    while (this.views[index]?.element.offsetParent === null) index += step;
    return this.views[index];
  }

  /** Adds a cell below (1) or above (0) another, or at the end. */
  add(type: string, beside?: CellView, offset = 1): CellView {
    return this.insert(this.notebook.newCell(type), beside ? this.views.indexOf(beside) + offset : this.views.length);
  }

  remove(view: CellView): void {
    const next = this.neighbour(view, 1) ?? this.neighbour(view, -1);
    this.notebook.splice(this.views.indexOf(view), 1);
    this.changed();
    next?.element.focus();
    toast(
      "Cell deleted.",
      button("Undo", () => this.undo()),
    );
  }

  move(view: CellView, step: 1 | -1): void {
    const index = this.views.indexOf(view);
    const other = this.views[index + step];
    if (!other) return;
    const pair = step === 1 ? [other.cell, view.cell] : [view.cell, other.cell];
    this.notebook.splice(Math.min(index, index + step), 2, ...pair);
    this.changed();
    view.element.focus();
  }

  convert(view: CellView, type: string): void {
    if (view.cell.cell_type === type) return;
    this.insert(this.notebook.newCell(type, sourceOf(view.cell), view.cell), this.views.indexOf(view), 1);
  }

  copy(view: CellView): void {
    this.copied = { ...view.cell };
  }

  paste(below: CellView): void {
    if (!this.copied) return;
    const cell = this.notebook.newCell(this.copied.cell_type, sourceOf(this.copied), this.copied);
    this.insert(cell, this.views.indexOf(below) + 1);
  }

  replaceAll(cells: Cell[]): void {
    this.notebook.replaceAll(cells);
    this.changed();
  }

  undo(): void {
    this.travel(() => this.notebook.undo() || void toast("Nothing to undo. Ctrl+Z in a cell undoes typing."));
  }

  redo(): void {
    this.travel(() => this.notebook.redo());
  }

  draw(count = Infinity): void {
    this.views = this.notebook.cells.slice(0, count).map((cell) => {
      if (!this.known.has(cell)) this.known.set(cell, new CellView(cell, this.context));
      return this.known.get(cell)!;
    });
    setChildren(
      this.element,
      this.views.map(({ element }) => element),
    );
  }

  /** Swaps the static code for editors one by one, so that the page stays responsive meanwhile. */
  async mountEditors(): Promise<void> {
    for (const view of this.views) {
      if (!view.isCode) continue;
      await view.mountEditor();
      await new Promise((resolve) => setTimeout(resolve));
    }
  }

  private travel(step: () => boolean | undefined): void {
    const before = this.views;
    if (!step()) return;
    this.changed();
    (this.views.find((view, index) => view !== before[index]) ?? this.views.at(-1))?.element.focus();
  }

  private insert(cell: Cell, index: number, replaced = 0): CellView {
    this.notebook.splice(index, replaced, cell);
    this.changed();
    this.views[index].element.focus();
    return this.views[index];
  }

  private changed(): void {
    this.draw();
    this.onChange();
    for (const view of this.views) if (view.isCode) void view.mountEditor();
  }
}
