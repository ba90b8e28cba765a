// What surrounds every view: the top bar, the theme and the place for messages.
import { h } from "./dom.js";
import { iconButton } from "./icons.js";
import { openSearch } from "./search.js";
import { readSetting, writeSetting } from "./store/storage.js";

/** Replaces the page with a view. `tools` go in the top bar. */
export function showView(title: string, content: HTMLElement, tools: HTMLElement[] = [], menu?: HTMLElement): void {
  const main = content.querySelector("main") ?? content;
  const skip = (event: Event): void => {
    event.preventDefault();
    main.tabIndex = -1;
    main.focus();
  };
  document.title = title === "twosample" ? title : `${title} · twosample`;
  document.body.replaceChildren(
    h(
      "header",
      { class: "top-bar" },
      h("a", { class: "skip-link", href: "#", onclick: skip }, "Skip to the text"),
      h(
        "a",
        { class: "brand", href: "./", "aria-label": "twosample" },
        h("img", { src: "icon.svg", alt: "" }),
        h("span", {}, "twosample"),
      ),
      h(
        "div",
        { class: "tools" },
        ...tools,
        iconButton("search", "Search", openSearch, "Ctrl+K"),
        menu ?? iconButton("theme", "Light or dark", toggleTheme),
      ),
    ),
    content,
    h("div", { class: "toasts", role: "status" }),
  );
}

export function applyTheme(): void {
  const theme = readSetting("theme");
  if (theme === "light" || theme === "dark") document.documentElement.dataset.theme = theme;
}

/** Switching back to the system's theme follows the system again. */
export function toggleTheme(): void {
  const { dataset } = document.documentElement;
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  dataset.theme = (dataset.theme ?? system) === "dark" ? "light" : "dark";
  if (dataset.theme === system) delete dataset.theme;
  writeSetting("theme", dataset.theme);
}

/** A button that opens groups of commands. */
export function menuButton(...groups: (HTMLElement | false)[][]): HTMLElement {
  const close = ({ target }: Event): void => {
    if ((target as Element).closest("button, a")) menu.hidePopover();
  };
  const sections = groups.map((items) => h("div", { class: "menu-group" }, ...items));
  const menu = h("div", { id: "menu", class: "menu", popover: true }, ...sections);
  // It closes first, so that a command which moves the focus has the last word.
  menu.addEventListener("click", close, { capture: true });
  const button = iconButton("menu", "Menu");
  button.setAttribute("popovertarget", "menu");
  return h("div", {}, button, menu);
}

export function button(label: string, onclick: () => unknown, className?: string): HTMLButtonElement {
  return h("button", { class: className, onclick: () => onclick() }, label);
}
