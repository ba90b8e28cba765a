import { referenceHref } from "../../reference.js";
import type { Site } from "../../site.js";
import { button, menuButton, showView, toggleTheme } from "../chrome.js";
import { ask, toast } from "../dialog.js";
import { h, nextPaint } from "../dom.js";
import { keepFitted } from "../fit.js";
import { newNotebook, openFileButton } from "../open-local.js";
import { CellList } from "./cell-list.js";
import { addToolbars } from "./cell-toolbar.js";
import type { CellView } from "./cell-view.js";
import { plainText } from "./contents.js";
import { sourceOf } from "./document.js";
import { Keeper } from "./keeper.js";
import { bindKeys, showKeys, strokeOf } from "./keys.js";
import { readLink } from "./link.js";
import { Navigation } from "./navigation.js";
import { Notices } from "./notices.js";
import type { Origin } from "./origin.js";
import { pinControls } from "./pinned-controls.js";
import { Runner } from "./runner.js";
import { save } from "./save.js";
import { StatusView } from "./status-view.js";

/** Enough to fill a window. They are painted before the rest is drawn. */
const OPENING_CELLS = 6;

/** Draws a notebook with its stored outputs, then brings it to life. */
export function showNotebook(origin: Origin, site: Site): Promise<void> {
  return new NotebookPage(origin, site).show();
}

class NotebookPage {
  private readonly notices = new Notices();
  private readonly status = new StatusView(
    () => this.runner.stop(),
    () => this.runAll(),
  );
  private readonly keeper: Keeper;
  private readonly runner: Runner;
  private readonly list: CellList;
  private readonly navigation: Navigation;

  constructor(
    private readonly origin: Origin,
    private readonly site: Site,
  ) {
    this.keeper = new Keeper(origin, this.notices, () => this.reset());
    const { document: notebook } = this.keeper;
    this.runner = new Runner(readLink().controls, {
      codeViews: () => this.codeViews(),
      originalSources: () => new Set(notebook.original.cells.map(sourceOf)),
      mayRun: () => this.mayRun(),
      state: (state) => this.status.show(state, state === "idle" && this.hasStoppedCells()),
      failed: (message) => this.notices.show("kernel", `The notebook cannot run. ${message}`),
      controlsChanged: () => this.navigation.updateAddress(),
    });
    const context = {
      get: (label: string) => this.runner.controls.get(label),
      set: this.runner.move.bind(this.runner),
      codeCells: () => this.codeViews().map(({ cell }) => sourceOf(cell)),
      typed: () => this.keeper.store(),
      proseChanged: () => this.navigation.contents.refresh(),
    };
    this.list = new CellList(notebook, context, () => {
      this.keeper.store();
      this.navigation.refresh();
      this.runner.update();
    });
    this.navigation = new Navigation(this.list, () => this.runner.validControls());
  }

  async show(): Promise<void> {
    const { list, navigation, runner, keeper } = this;
    list.draw(OPENING_CELLS);
    const adders = [
      button("+ Code", () => list.add("code").edit()),
      button("+ Text", () => list.add("markdown").edit()),
    ];
    const main = h("main", {}, this.notices.element, list.element, h("div", { class: "actions add-cell" }, ...adders));
    const layout = h("div", { class: "layout" }, navigation.contents.element, main, navigation.slides.element);
    const heading = list.element.querySelector(".prose h1");
    const saveButton = this.site.folder ? [button("Save", () => this.save(), "save")] : [];
    const tools = [keeper.badge, this.status.element, navigation.viewSwitch(), ...saveButton];
    showView(heading ? plainText(heading) : this.origin.file, layout, tools, this.menu());
    if (navigation.opensAtTop() && keeper.document.cells.length > OPENING_CELLS) await nextPaint();
    list.draw();
    navigation.start();
    keepFitted(list.element);
    addToolbars(list, runner);
    bindKeys(list, runner);
    pinControls(list, (key) => runner.dependantsOf(key));
    this.listen();

    runner.update(this.codeViews());
    // Stored outputs of an untouched notebook are not stale while they are first recomputed.
    list.element.classList.toggle("pristine", !keeper.document.isEdited() && runner.controls.size === 0);
    void list.mountEditors();
  }

  private listen(): void {
    addEventListener("keydown", (event) => {
      if (strokeOf(event) !== "Ctrl+S") return;
      event.preventDefault();
      void this.save();
    });
    this.keeper.followOtherTabs(() => {
      this.list.draw();
      this.navigation.refresh();
      void this.list.mountEditors();
      // Half-typed code is not run while the reader is in the other tab.
      if (document.hasFocus()) this.runner.update();
      else onfocus = () => ((onfocus = null), this.runner.update());
    });
    // For tests and scripts that drive the page. Cells run elsewhere, and cannot see it.
    const setSource = async (index: number, source: string): Promise<void> => {
      await this.list.views[index].setSource(source);
      this.runner.run([this.list.views[index]]);
    };
    Object.assign(window, { twosample: { notebook: () => this.keeper.document.toNotebook(), setSource } });
  }

  private menu(): HTMLElement {
    const { list, runner, keeper } = this;
    return menuButton(
      [this.navigation.viewSwitch()],
      [
        button("Restart and run all", () => this.runAll()),
        button("Reset the controls", () => runner.resetControls()),
        button("Undo a change to the cells", () => list.undo()),
        button("Redo", () => list.redo()),
        button("Reset to the original", () => this.reset()),
      ],
      [
        !this.origin.local && button("Copy link", () => this.copyLink()),
        button("Download .ipynb", () => keeper.download()),
        button("Print", () => print()),
      ],
      [button("New notebook", () => newNotebook()), ...openFileButton()],
      [
        h("a", { class: "button", href: referenceHref("") }, "Reference"),
        button("Keyboard shortcuts", () => showKeys(list, runner)),
        button("Light or dark", toggleTheme),
      ],
    );
  }

  private codeViews(): CellView[] {
    return this.list.views.filter(({ isCode }) => isCode);
  }

  private hasStoppedCells(): boolean {
    return this.list.element.querySelector('[data-state="stopped"]') !== null;
  }

  /** The one gate before the kernel. */
  private mayRun(): boolean {
    this.list.element.classList.remove("pristine");
    this.notices.hide("kernel");
    if (this.keeper.trusted) return true;
    const trust = (): void => {
      void this.keeper.trust();
      this.notices.hide("trust");
      this.runAll();
    };
    const text =
      "This notebook has not been run: its code may be someone else's. You are looking at its stored outputs.";
    this.notices.show("trust", text, button("Run this notebook", trust, "primary"));
    this.status.showUntrusted();
    return false;
  }

  private runAll(): void {
    this.runner.stop();
    this.runner.run(this.list.views);
    if (this.codeViews().length === 0) this.runner.update();
  }

  private async reset(): Promise<void> {
    const { document: notebook } = this.keeper;
    if (!notebook.isEdited()) return toast("This notebook has no edits.");
    const warning = "Your edits will be discarded. Until you leave the page, Undo brings them back.";
    if ((await ask("Reset to the original?", warning, ["Cancel", "Reset"])) !== "Reset") return;
    this.runner.controls.clear();
    this.list.replaceAll(notebook.original.cells);
    this.runner.run(this.list.views);
  }

  private async save(): Promise<void> {
    if (!this.site.folder) return this.keeper.download();
    await save(this.keeper, this.site.folder.id);
  }

  private async copyLink(): Promise<void> {
    const link = this.navigation.link();
    const caveat = this.keeper.document.isEdited() ? " It does not carry your edits." : "";
    try {
      await navigator.clipboard.writeText(link);
      toast(`Copied a link to this section, with the controls as they are.${caveat}`);
    } catch {
      const input: HTMLInputElement = h("input", {
        type: "text",
        value: link,
        readonly: true,
        onfocus: () => input.select(),
      });
      await ask("Copy this link", h("label", {}, `It restores this section and the controls.${caveat}`, input), [
        "Close",
      ]);
    }
  }
}
