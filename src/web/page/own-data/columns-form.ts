import type { ColumnKind } from "../../../tables/columns.js";
import type { Selection } from "../../../tables/groups.js";
import { button } from "../chrome.js";
import { h } from "../dom.js";
import { field, isTicked, listIn, menu, tickBox } from "./fields.js";

/** A table with more columns than this is offered "all numeric columns" instead of a box for each. */
const MOST_BOXES = 60;
const MOST_IN_MENU = 300;

export interface ColumnsForm {
  element: HTMLElement;
  read(): Selection;
  /** Offers these groups to be kept or left out. */
  showGroups(names: string[]): void;
}

/** Which columns are the groups and the values. It starts from a guess, which the reader can see and change. */
export function columnsForm(columns: ColumnKind[], isGroupPerFile: boolean, changed: () => void): ColumnsForm {
  const offered = columns.filter(({ kind }, j) => j < MOST_IN_MENU || kind !== "numbers");
  const choices = offered.map(({ name }, k) => [String(k), name] as const);
  const nameIn = (select: HTMLSelectElement): string | undefined => offered[parseInt(select.value)]?.name;
  const numeric = columns.filter(({ kind }) => kind === "numbers");
  const guess =
    offered.find(({ mayGroup, kind }) => mayGroup && kind === "text") ?? offered.find(({ mayGroup }) => mayGroup);
  const fallback = numeric.length > 1 && numeric.length <= 10 ? "wide" : "none";

  const group = menu(
    [["none", "None: one sample"], ["wide", "Each column is a group"], ...choices],
    isGroupPerFile ? "none" : guess ? String(offered.indexOf(guess)) : fallback,
  );
  const [cluster, response] = [0, 1].map(() => menu([["none", "None"], ...choices], "none"));
  const order = h("input", { type: "text" });
  const boxes = columns.length > MOST_BOXES ? [] : columns.map(({ name, kind }) => tickBox(name, kind === "numbers"));
  const typed = h("input", { type: "text", placeholder: `All ${numeric.length} numeric columns` });
  const values =
    boxes.length > 0
      ? h("fieldset", {}, h("legend", {}, "Values"), ...boxes)
      : field("Values", typed, "Names with commas, or first..last");
  const kept = h("fieldset", { hidden: true });
  let names: string[] = [];
  let isReversed = false;

  const roles = [
    !isGroupPerFile && field("Groups", group),
    field("Clusters", cluster, "Such as litter or patient"),
    field("Response", response, "Only to compare regressions"),
    field("Order", order, "Of categories, lowest first: none, mild, severe"),
  ];
  const element = h("div", {}, h("div", { class: "fields" }, ...roles), values, kept);
  element.addEventListener("change", ({ target }) => {
    if (target === group || (group.value === "wide" && !kept.contains(target as Node)))
      [names, isReversed] = [[], false];
    changed();
  });

  return {
    element,
    read() {
      const parts = { group: nameIn(group), cluster: nameIn(cluster), response: nameIn(response) };
      const isTaken = (j: number): boolean => Object.values(parts).includes(columns[j].name);
      boxes.forEach((box, j) => (box.hidden = isTaken(j)));
      const ticked = columns.filter((_, j) => boxes[j] && isTicked(boxes[j]) && !isTaken(j)).map(({ name }) => name);
      const only = names.filter((_, g) => isTicked(kept.querySelectorAll("label")[g]));
      return {
        ...parts,
        wide: group.value === "wide",
        value: boxes.length > 0 ? ticked : listIn(typed),
        order: listIn(order),
        only: isReversed ? only.reverse() : only.length < names.length ? only : undefined,
      };
    },
    showGroups(found) {
      if (found.length === names.length && found.every((name, g) => name === names[g])) return;
      names = found;
      const swap = (): void => {
        isReversed = !isReversed;
        changed();
      };
      kept.hidden = names.length < 2;
      kept.replaceChildren(
        h("legend", {}, "Groups to keep"),
        ...names.map((name) => tickBox(name, true)),
        isGroupPerFile ? "" : button("Reverse their order", swap, "quiet"),
      );
    },
  };
}
