import { h } from "./dom.js";

const PATHS = {
  run: "M5 3l8 5-8 5z",
  edit: "M3 13l.7-3L11 2.7 13.3 5 6 12.3z",
  up: "M8 13V3M4 7l4-4 4 4",
  down: "M8 3v10M4 9l4 4 4-4",
  remove: "M3 4.5h10M6 4.5V2.5h4v2M4.5 4.5l.5 9h6l.5-9",
  search: "M7 12A5 5 0 107 2a5 5 0 000 10zM11 11l3 3",
  menu: "M2.5 4h11M2.5 8h11M2.5 12h11",
  theme: "M8 14A6 6 0 108 2a6 6 0 000 12zM8 2v12M8 5h5M8 8h6M8 11h5",
  previous: "M10 3L5 8l5 5",
  next: "M6 3l5 5-5 5",
};

export function iconButton(
  icon: keyof typeof PATHS,
  label: string,
  onclick?: () => unknown,
  keys?: string,
): HTMLButtonElement {
  const button = h("button", {
    class: "icon",
    "aria-label": label,
    title: keys ? `${label} (${keys})` : label,
    onclick,
  });
  button.innerHTML = `<svg viewBox="0 0 16 16" aria-hidden="true"><path d="${PATHS[icon]}"/></svg>`;
  return button;
}
