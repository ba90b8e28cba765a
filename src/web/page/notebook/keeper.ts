import { button } from "../chrome.js";
import { h, messageOf } from "../dom.js";
import { fingerprint, readEdits, writeEdits, type Edits } from "../store/edits.js";
import { putLocal } from "../store/local-notebooks.js";
import { readText, writeText } from "../store/storage.js";
import { rememberTrust } from "../store/trust.js";
import { NotebookDocument, serialise } from "./document.js";
import type { Notices } from "./notices.js";
import type { Origin } from "./origin.js";

/** Keeps the reader's edits in the browser, and says how they stand to the original. */
export class Keeper {
  readonly document: NotebookDocument;
  readonly badge = h("span", { class: "badge", title: "Your edits are kept in this browser" }, "Edited");
  trusted: boolean;
  /** The fingerprint of the original on which the edits began. */
  private base: string;
  private isAtRisk = false;
  /** Set while the store holds edits that we cannot read, and so must not overwrite. */
  private isLocked = false;

  constructor(
    readonly origin: Origin,
    private readonly notices: Notices,
    private readonly reset: () => unknown,
  ) {
    const edits = this.read();
    this.document = new NotebookDocument(origin.notebook, edits?.cells);
    this.base = edits?.base ?? fingerprint(origin.notebook.cells);
    this.trusted = origin.trusted && edits?.trusted !== false;
    if (origin.problem)
      notices.show("origin", `${origin.problem} Download the notebook to keep it.`, this.downloadButton());
    this.showState();
    addEventListener("beforeunload", (event) => this.isAtRisk && event.preventDefault());
  }

  /** Whether the original has changed since the edits began. */
  isOutdated(): boolean {
    return this.document.isEdited() && this.base !== fingerprint(this.document.original.cells);
  }

  store(): void {
    const { cells, original } = this.document;
    const isEdited = this.document.isEdited();
    if (!isEdited) this.base = fingerprint(original.cells);
    this.showState();
    this.isAtRisk = isEdited && (this.isLocked || (!!this.origin.local && !!this.origin.problem));
    if (this.isLocked) return;
    try {
      writeEdits(
        this.origin.editsKey,
        isEdited ? { version: 1, base: this.base, trusted: this.trusted, cells } : undefined,
      );
      this.notices.hide("storage");
    } catch (error) {
      this.isAtRisk = isEdited;
      const text = `${messageOf(error)} Your edits are not being kept: download the notebook before you leave.`;
      this.notices.show("storage", text, this.downloadButton());
    }
  }

  /** The notebook as it stands is now the original. */
  saved(notebook: Origin["notebook"]): void {
    this.document.original = notebook;
    this.base = fingerprint(notebook.cells);
    this.notices.hide("origin");
    this.store();
  }

  async trust(): Promise<void> {
    this.trusted = true;
    if (this.document.isEdited()) this.store();
    const { local } = this.origin;
    // If this cannot be stored, the reader is only asked again next time.
    await (local ? putLocal({ ...local, trusted: true }).catch(() => {}) : rememberTrust(this.document.original));
  }

  /** Takes over edits made in another tab, which this tab's next keystroke would otherwise overwrite. */
  followOtherTabs(onChange: () => void): void {
    addEventListener("storage", ({ key }) => {
      if (key !== this.origin.editsKey) return;
      const edits = this.read();
      if (this.isLocked || this.isAtRisk) return;
      // The other tab has reset or saved. After a save, the original that this tab holds is no longer the file's.
      if (!edits) return location.reload();
      this.base = edits.base;
      // Code that the other tab has not been allowed to run is not run here either.
      this.trusted &&= edits.trusted;
      this.document.replaceAll(edits.cells);
      this.showState();
      onChange();
    });
  }

  download(): void {
    download(this.origin.file, serialise(this.document.toNotebook()));
  }

  private read(): Edits | undefined {
    try {
      return readEdits(this.origin.editsKey);
    } catch (error) {
      this.isLocked = true;
      const discard = (): void => {
        this.isLocked = false;
        writeText(this.origin.editsKey, undefined);
        this.notices.hide("unreadable");
        this.store();
      };
      this.notices.show(
        "unreadable",
        `${messageOf(error)} They are left as they are, and new edits are not kept until you discard them.`,
        button("Download them", () => download("edits.json", readText(this.origin.editsKey) ?? "")),
        button("Discard them", discard),
      );
      return undefined;
    }
  }

  private showState(): void {
    this.badge.hidden = !this.document.isEdited();
    if (!this.isOutdated() || this.origin.problem) return this.notices.hide("outdated");
    const keep = (): void => {
      this.notices.element.querySelector<HTMLElement>('[data-notice="outdated"]')!.hidden = true;
    };
    this.notices.show(
      "outdated",
      "The original has changed since you edited this notebook. You are looking at your version.",
      button("Keep mine", keep),
      this.downloadButton(),
      button("Reset to the original", this.reset),
    );
  }

  private downloadButton(): HTMLElement {
    return button("Download", () => this.download());
  }
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
