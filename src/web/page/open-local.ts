// Starts a notebook that lives in this browser.
import { checkNotebookSize, parseNotebook } from "../parse-notebook.js";
import { ask } from "./dialog.js";
import { h, messageOf } from "./dom.js";
import { blankNotebook, NotebookDocument, randomId, serialise } from "./notebook/document.js";
import { putLocal, type LocalNotebook } from "./store/local-notebooks.js";

/** Shows a notebook in place of the present view, for when the browser cannot keep it. */
export type ShowUnstored = (local: LocalNotebook, problem: string) => unknown;

/** Stores a notebook and goes to it. `trusted` is for code that the page itself wrote. */
export async function openLocal(file: string, text: string, trusted: boolean, fallback?: ShowUnstored): Promise<void> {
  const local: LocalNotebook = { version: 1, id: randomId(), file, created: Date.now(), trusted, text };
  try {
    await putLocal(local);
    location.assign(`?local=${local.id}`);
  } catch (error) {
    const advice = "From the home page it can still be opened, without being kept.";
    await (fallback?.(local, messageOf(error)) ??
      ask("The notebook cannot be kept", `${messageOf(error)} ${advice}`, ["Close"]));
  }
}

export function newNotebook(fallback?: ShowUnstored): Promise<void> {
  const blank = new NotebookDocument(blankNotebook(), undefined);
  blank.splice(0, 0, blank.newCell("markdown", "# Untitled notebook"), blank.newCell("code"));
  return openLocal("untitled.ipynb", serialise(blank.toNotebook()), true, fallback);
}

/** A button that opens a file of the reader's choice, with its hidden input. */
export function openFileButton(fallback?: ShowUnstored): HTMLElement[] {
  const input = h("input", { type: "file", accept: ".ipynb", hidden: true, "aria-label": "Notebook file" });
  input.addEventListener("change", async () => {
    const file = input.files?.[0];
    if (!file) return;
    try {
      checkNotebookSize(file.name, file.size);
      const text = await file.text();
      parseNotebook(file.name, text);
      await openLocal(file.name, text, false, fallback);
    } catch (error) {
      await ask("This cannot be opened", messageOf(error), ["Close"]);
    }
    input.value = "";
  });
  return [h("button", { onclick: () => input.click() }, "Open .ipynb"), input];
}
