import { button } from "../chrome.js";
import { h } from "../dom.js";
import { iconButton } from "../icons.js";
import type { CellList } from "./cell-list.js";
import type { CellView } from "./cell-view.js";
import type { Runner } from "./runner.js";

/** Gives a cell its toolbar when the pointer or the focus first enters it. */
export function addToolbars(list: CellList, runner: Runner): void {
  const equipped = new WeakSet<CellView>();
  const equip = ({ target }: Event): void => {
    const view = list.viewAt(target);
    if (!view || equipped.has(view)) return;
    equipped.add(view);
    view.element.append(toolbar(view, list, runner));
  };
  list.element.addEventListener("pointerover", equip);
  list.element.addEventListener("focusin", equip);
  list.element.addEventListener("dblclick", ({ target }) => {
    const isProse = (target as Element).matches(".prose :not(summary)");
    if (isProse && document.body.dataset.view === "explore") void list.viewAt(target)?.edit();
  });
}

function toolbar(view: CellView, list: CellList, runner: Runner): HTMLElement {
  const editOrShow = (): unknown => (view.element.matches(".open") ? runner.run([view]) : view.edit());
  const buttons = [
    view.isCode
      ? iconButton("run", "Run cell", () => runner.run([view]), "Shift+Enter")
      : iconButton("edit", "Edit text", editOrShow, "Enter"),
    iconButton("up", "Move up", () => list.move(view, -1), "Ctrl+Shift+↑"),
    iconButton("down", "Move down", () => list.move(view, 1), "Ctrl+Shift+↓"),
    button("+ Code", () => list.add("code", view).edit()),
    button("+ Text", () => list.add("markdown", view).edit()),
    iconButton("remove", "Delete cell", () => list.remove(view), "D, D"),
  ];
  // One stop for Tab, and arrows within.
  for (const other of buttons.slice(1)) other.tabIndex = -1;
  const onkeydown = ({ key, target }: KeyboardEvent): void => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[key];
    if (step) buttons[buttons.indexOf(target as HTMLButtonElement) + step]?.focus();
  };
  return h("div", { class: "cell-toolbar", role: "toolbar", "aria-label": "Cell", onkeydown }, ...buttons);
}
