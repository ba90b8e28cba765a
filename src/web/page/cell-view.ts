import { joinLines, type Cell } from "../../notebook/ipynb.js";
import type { Progress } from "../../numerics/progress.js";
import type { Outcome } from "../protocol.js";
import { highlight } from "../render/highlight.js";
import { h } from "./dom.js";
import type { createEditor } from "./editor.js";
import { OutputsView, type ControlValues } from "./outputs-view.js";
import { safeMarkdown } from "./safe-html.js";

export class CellView {
  readonly element: HTMLElement;
  readonly original: string;
  private readonly source = h("div", { class: "source" });
  private readonly note = h("div", { class: "cell-note" });
  private readonly outputs: OutputsView;
  private draft: string;

  constructor(
    readonly key: string,
    readonly cell: Cell,
    values: ControlValues,
    private readonly onRun: () => void,
  ) {
    this.original = this.draft = joinLines(cell.source);
    this.outputs = new OutputsView(values);
    this.element = h("div", { class: "cell", "data-type": cell.cell_type, "data-tags": cell.metadata.tags?.join(" ") });
    if (cell.cell_type !== "code") {
      this.element.append(h("div", { class: "prose" }, safeMarkdown(this.draft)));
      return;
    }
    this.source.innerHTML = `<pre>${highlight(this.draft)}</pre>`;
    this.element.append(this.source, this.note, this.outputs.element);
    this.outputs.show(cell.outputs ?? []);
  }

  mountEditor(create: typeof createEditor): void {
    const editor = create({ source: this.draft, onChange: (text) => (this.draft = text), onRun: () => this.run() });
    this.source.replaceChildren(editor.dom, h("button", { class: "run", onclick: () => this.run() }, "Run"));
  }

  run(source = this.draft): void {
    this.cell.source = source;
    this.onRun();
  }

  running(progress?: Progress): void {
    this.element.dataset.state = "running";
    if (progress)
      this.note.replaceChildren(h("progress", { max: progress.total, value: progress.done }), progress.label);
  }

  finished(outcome: Outcome): void {
    this.element.dataset.state = outcome.state === "blocked" ? "blocked" : "current";
    this.note.textContent =
      outcome.state === "blocked" ? `Waiting for ${outcome.name}, whose cell did not finish.` : "";
    if (outcome.state === "unchanged") return;
    this.element.toggleAttribute("data-cell-error", outcome.state === "failed");
    if (outcome.state === "blocked") return;
    this.element.dataset.runs = String(Number(this.element.dataset.runs ?? 0) + 1);
    this.outputs.show((this.cell.outputs = outcome.outputs));
  }
}
