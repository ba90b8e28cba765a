import { h } from "../dom.js";

let lastId = 0;

/** A control under its label. */
export function field(label: string, control: HTMLElement, hint?: string): HTMLElement {
  control.id = `field-${++lastId}`;
  return h("div", { class: "field" }, h("label", { for: control.id }, label), control, hint && h("small", {}, hint));
}

/** A menu of `[value, text]` pairs. */
export function menu(choices: (readonly [string, string])[], chosen: string): HTMLSelectElement {
  return h("select", {}, ...choices.map(([value, text]) => h("option", { value, selected: value === chosen }, text)));
}

export function tickBox(
  label: string,
  checked: boolean,
  type: "checkbox" | "radio" = "checkbox",
  name?: string,
): HTMLLabelElement {
  return h("label", { class: "tick" }, h("input", { type, checked, name }), label);
}

export function isTicked(box: Element): boolean {
  return box.querySelector("input")!.checked;
}

/** The items of a list typed with commas, or undefined if there are none. */
export function listIn({ value }: HTMLInputElement): string[] | undefined {
  const items = value.split(",").map((item) => item.trim());
  return items.some(Boolean) ? items.filter(Boolean) : undefined;
}
