import type { EditorView } from "@codemirror/view";
import { splitLines, type Cell } from "../../../notebook/ipynb.js";
import type { Progress } from "../../../numerics/progress.js";
import type { Outcome } from "../../protocol.js";
import { withAttachments } from "../../render/attachments.js";
import { h } from "../dom.js";
import { fitWideContent } from "../fit.js";
import { codeBlock } from "../reference-entry.js";
import { safeMarkdown } from "../safe-html.js";
import { sourceOf } from "./document.js";
import { OutputsView, type ControlValues } from "./outputs-view.js";

export interface CellContext extends ControlValues {
  typed(): void;
  proseChanged(): void;
  codeCells(): string[];
}

let count = 0;

/** One cell on the page. `cell.source` follows every keystroke; the kernel gets `committed`, which follows Run. */
export class CellView {
  readonly key = String(++count);
  readonly element: HTMLElement;
  readonly isCode: boolean;
  committed: string;
  private readonly source = h("div", { class: "source" });
  private readonly prose = h("div", { class: "prose" });
  private readonly note = h("div", { class: "cell-note" });
  private readonly outputs: OutputsView;
  private editor: Promise<EditorView> | undefined;

  constructor(
    readonly cell: Cell,
    private readonly context: CellContext,
  ) {
    this.isCode = cell.cell_type === "code";
    this.committed = sourceOf(cell);
    this.outputs = new OutputsView(context);
    const tags = cell.metadata?.tags;
    this.element = h("div", {
      class: "cell",
      role: "group",
      tabindex: 0,
      "aria-label": this.isCode ? "Code cell" : "Text cell",
      "data-type": cell.cell_type,
      "data-tags": Array.isArray(tags) && tags.join(" "),
    });
    if (this.isCode) {
      this.source.append(codeBlock(this.committed));
      this.element.append(
        this.foldButton(),
        this.source,
        h("div", { class: "results" }, this.note, this.outputs.element),
      );
      this.showOutputs();
    } else if (cell.cell_type === "markdown") {
      this.element.append(this.source, this.prose);
      this.showProse();
    } else {
      const caption = `A cell of type “${cell.cell_type}”, kept as it is.`;
      this.element.append(h("div", { class: "foreign" }, h("p", {}, caption), h("pre", {}, this.committed)));
    }
  }

  mountEditor(): Promise<EditorView> {
    return (this.editor ??= import("../editor/editor.js").then(async ({ createEditor }) => {
      const editor = await createEditor({
        source: () => sourceOf(this.cell),
        isCode: this.isCode,
        codeCells: () => this.context.codeCells(),
        onChange: (text) => this.typed(text),
      });
      this.source.replaceChildren(editor.dom);
      return editor;
    }));
  }

  async edit(): Promise<void> {
    if (!this.isCode && this.cell.cell_type !== "markdown") return this.element.focus();
    const editor = await this.mountEditor();
    this.element.classList.add("open");
    editor.focus();
  }

  async setSource(source: string): Promise<void> {
    const editor = await this.mountEditor();
    editor.dispatch({ changes: { from: 0, to: editor.state.doc.length, insert: source } });
  }

  /** Takes what was typed as the cell's source, and says whether that changed it. */
  commit(): boolean {
    const before = this.committed;
    this.committed = sourceOf(this.cell);
    delete this.element.dataset.draft;
    if (this.cell.cell_type === "markdown") {
      if (this.source.contains(document.activeElement)) this.element.focus();
      this.element.classList.remove("open");
    }
    return this.committed !== before;
  }

  showOutputs(): void {
    this.outputs.show(this.cell.outputs ?? []);
    if (this.element.isConnected) fitWideContent(this.outputs.element);
  }

  /** The outputs stay, marked as stale. `stopped` means that no run is on its way. */
  waiting(state: "queued" | "running" | "stopped", progress?: Progress): void {
    this.element.dataset.state = state;
    this.element.toggleAttribute("data-stale", true);
    this.outputs.element.ariaBusy = String(state !== "stopped");
    const bar =
      progress && h("progress", { max: progress.total || 1, value: progress.done, "aria-label": progress.label });
    const text = { queued: "Stale", running: progress?.label ?? "Running", stopped: "Stale: not run" }[state];
    this.note.replaceChildren(h("span", { class: "chip" }, text, bar));
  }

  finished(outcome: Outcome): void {
    const isBlocked = outcome.state === "blocked";
    this.element.dataset.state = isBlocked ? "blocked" : "current";
    this.element.toggleAttribute("data-stale", isBlocked);
    this.outputs.element.ariaBusy = null;
    this.note.replaceChildren(
      isBlocked ? h("p", {}, "Waiting for ", h("code", {}, outcome.name), ", whose cell did not finish.") : "",
    );
    if (outcome.state === "unchanged") return;
    this.element.toggleAttribute("data-cell-error", outcome.state === "failed");
    if (outcome.state === "blocked") {
      this.cell.outputs = this.cell.outputs?.filter((output) => output.output_type !== "error") ?? [];
    } else {
      this.element.dataset.runs = String(Number(this.element.dataset.runs ?? 0) + 1);
      this.cell.outputs = outcome.outputs;
    }
    this.showOutputs();
  }

  private typed(text: string): void {
    this.cell.source = splitLines(text);
    this.element.toggleAttribute("data-draft", text !== this.committed);
    if (!this.isCode) this.showProse();
    this.context.typed();
  }

  private showProse(): void {
    const source = withAttachments(sourceOf(this.cell), this.cell.attachments);
    this.prose.replaceChildren(source.trim() ? safeMarkdown(source) : h("p", { class: "empty" }, "Empty text cell"));
    if (!this.element.isConnected) return;
    fitWideContent(this.prose);
    this.context.proseChanged();
  }

  private foldButton(): HTMLElement {
    const toggle = (): void => void (fold.ariaExpanded = String(this.element.classList.toggle("unfolded")));
    const fold = h("button", { class: "fold", "aria-expanded": "false", onclick: toggle }, "Code");
    return fold;
  }
}
