import { h } from "./dom.js";

/** The bar at the top of every view. */
export function topBar(...tools: HTMLElement[]): HTMLElement {
  const brand = h("a", { class: "brand", href: "./" }, h("img", { src: "icon.svg", alt: "" }), "twosample");
  return h("header", { class: "top-bar" }, brand, h("div", { class: "tools" }, ...tools));
}
