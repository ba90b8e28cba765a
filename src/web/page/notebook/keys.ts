// Jupyter's keys. A cell is in edit mode while its editor has the focus, and in command mode while it has it itself.
import { ask } from "../dialog.js";
import { h } from "../dom.js";
import type { CellList } from "./cell-list.js";
import type { CellView } from "./cell-view.js";
import type { Runner } from "./runner.js";

interface Shortcut {
  /** A comma joins two strokes in a row. */
  keys: string[];
  does: string;
  act(view: CellView): unknown;
  whileEditing?: boolean;
}

function shortcuts(list: CellList, runner: Runner): Shortcut[] {
  const select = (view: CellView, step: number): void => list.neighbour(view, step)?.element.focus();
  const canRearrange = (): boolean => document.body.dataset.view === "explore";
  const runAndAdvance = (view: CellView): unknown => {
    runner.run([view]);
    return (
      canRearrange() &&
      (list.neighbour(view, 1)?.element.focus() ?? (view === list.views.at(-1) && list.add("code").edit()))
    );
  };
  const runAndAdd = (view: CellView): unknown => (runner.run([view]), canRearrange() && list.add("code", view).edit());
  return [
    { keys: ["Shift+Enter"], does: "Run, and go to the next cell", act: runAndAdvance, whileEditing: true },
    { keys: ["Ctrl+Enter"], does: "Run", act: (view) => runner.run([view]), whileEditing: true },
    { keys: ["Alt+Enter"], does: "Run, and add a cell below", act: runAndAdd, whileEditing: true },
    {
      keys: ["Escape"],
      does: "Leave the editor, to use the keys below",
      act: (view) => view.element.focus(),
      whileEditing: true,
    },
    { keys: ["Enter"], does: "Edit", act: (view) => view.edit() },
    { keys: ["Up", "K"], does: "Go to the cell above", act: (view) => select(view, -1) },
    { keys: ["Down", "J"], does: "Go to the cell below", act: (view) => select(view, 1) },
    { keys: ["A"], does: "Add a cell above", act: (view) => list.add("code", view, 0) },
    { keys: ["B"], does: "Add a cell below", act: (view) => list.add("code", view) },
    { keys: ["M"], does: "Make it a text cell", act: (view) => list.convert(view, "markdown") },
    { keys: ["Y"], does: "Make it a code cell", act: (view) => list.convert(view, "code") },
    { keys: ["Ctrl+Shift+Up"], does: "Move it up", act: (view) => list.move(view, -1) },
    { keys: ["Ctrl+Shift+Down"], does: "Move it down", act: (view) => list.move(view, 1) },
    { keys: ["X"], does: "Cut it", act: (view) => (list.copy(view), list.remove(view)) },
    { keys: ["C"], does: "Copy it", act: (view) => list.copy(view) },
    { keys: ["V"], does: "Paste below", act: (view) => list.paste(view) },
    { keys: ["D, D"], does: "Delete it", act: (view) => list.remove(view) },
    { keys: ["Z", "Ctrl+Z"], does: "Undo a change to the cells", act: () => list.undo() },
    { keys: ["Shift+Z", "Ctrl+Shift+Z"], does: "Redo it", act: () => list.redo() },
    { keys: ["I, I"], does: "Stop", act: () => runner.stop() },
    { keys: ["0, 0"], does: "Restart and run all", act: () => (runner.stop(), runner.run(list.views)) },
    { keys: ["H"], does: "Show these keys", act: () => showKeys(list, runner) },
  ];
}

const OTHER_KEYS = [
  { keys: ["Ctrl+S"], does: "Save, or download" },
  { keys: ["Ctrl+K"], does: "Search" },
  { keys: ["Ctrl+Space"], does: "Complete a name; Tab or Enter accepts" },
  { keys: ["F1"], does: "Show the documentation of the name at the cursor" },
];

export function bindKeys(list: CellList, runner: Runner): void {
  const all = shortcuts(list, runner);
  let previous = "";
  list.element.addEventListener("focusin", () => (previous = ""));
  list.element.addEventListener("keydown", (event) => {
    const view = list.viewAt(event.target);
    const isEditing = (event.target as Element).matches(".cm-content");
    const isCommand = event.target === view?.element && document.body.dataset.view === "explore";
    if (!view || event.defaultPrevented || !(isEditing || isCommand)) return;
    const stroke = strokeOf(event);
    const found = all.find(({ keys }) => keys.includes(stroke) || keys.includes(`${previous}, ${stroke}`));
    previous = found || event.repeat ? "" : stroke;
    if (!found || (isEditing && !found.whileEditing)) return;
    event.preventDefault();
    found.act(view);
  });
}

export function showKeys(list: CellList, runner: Runner): Promise<unknown> {
  const rows = [...OTHER_KEYS, ...shortcuts(list, runner)].flatMap(({ keys, does }) => [
    h("dt", {}, ...keys.map((key) => h("kbd", {}, key))),
    h("dd", {}, does),
  ]);
  return ask("Keyboard shortcuts", h("dl", { class: "keys", tabindex: 0 }, ...rows), ["Close"]);
}

/** Such as "Ctrl+Shift+Up". On a Mac, Command counts as Ctrl. */
export function strokeOf({ key, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent): string {
  const name = key.length === 1 ? key.toUpperCase() : key.replace("Arrow", "");
  return [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && "Shift", name].filter(Boolean).join("+");
}
