import type { ControlValue } from "../../notebook/host.js";
import { joinLines, type Notebook } from "../../notebook/ipynb.js";
import { CellView } from "./cell-view.js";
import { topBar } from "./chrome.js";
import { Contents, plainText } from "./contents.js";
import { controlOf } from "./control-view.js";
import { h } from "./dom.js";
import { Session } from "./session.js";

const STATES = { starting: "Starting", busy: "Running", idle: "Live" };

/** Draws a notebook as it was stored, then brings it to life. */
export async function showNotebook(notebook: Notebook): Promise<void> {
  const status = h("span", { class: "status", "data-kernel": "starting" }, STATES.starting);
  const stop = h("button", { onclick: () => session.stop() }, "Stop");
  const session = new Session(new Map(), {
    state: (state) => {
      status.dataset.kernel = state;
      status.textContent = STATES[state];
      stop.disabled = state === "idle";
    },
    queued: (key) => (views[+key].element.dataset.state = views[+key].element.dataset.state ? "queued" : ""),
    running: (key, progress) => views[+key].running(progress),
    finished: (key, outcome) => views[+key].finished(outcome),
    failed: (message) => (status.textContent = message),
  });
  const update = (run: CellView[]): void =>
    session.update(
      code.map(({ key, cell, original }) => ({
        key,
        source: joinLines(cell.source),
        edited: joinLines(cell.source) !== original,
      })),
      run.map(({ key }) => key),
    );
  const values = {
    get: (label: string) => session.controls.get(label),
    set: (label: string, value: ControlValue) => {
      session.controls.set(label, value);
      update(code.filter(({ cell }) => cell.outputs?.some((output) => controlOf(output)?.label === label)));
    },
  };
  const views: CellView[] = notebook.cells.map(
    (cell, i) => new CellView(`${i}`, cell, values, () => update([views[i]])),
  );
  const code = views.filter(({ cell }) => cell.cell_type === "code");
  const article = h("main", { class: "notebook" }, ...views.map(({ element }) => element));
  const contents = new Contents(article);
  contents.refresh();
  document.title = plainText(article.querySelector("h1") ?? h("p", {}, "Notebook"));
  document.body.append(topBar(status, stop), h("div", { class: "layout" }, contents.element, article));
  document.getElementById(decodeURIComponent(location.hash.slice(1)))?.scrollIntoView();
  update(code);
  Object.assign(window, {
    twosample: { notebook: () => notebook, setSource: (i: number, text: string) => views[i].run(text) },
  });
  const { createEditor } = await import("./editor.js");
  for (const view of code) view.mountEditor(createEditor);
}
