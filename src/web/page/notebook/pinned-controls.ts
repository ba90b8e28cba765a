import type { CellList } from "./cell-list.js";

/** The share of the window that pinned controls may cover. */
const ROOM = 0.25;

/**
 * Code often stands between a control and its figure. So a control that has scrolled away is pinned under the top
 * bar for as long as an output that depends on it, in the same section, is still to come or in view.
 */
export function pinControls(list: CellList, dependantsOf: (key: string) => string[]): void {
  const update = (): void => {
    const ceiling = document.querySelector(".top-bar")?.getBoundingClientRect().bottom ?? 0;
    const pinned = new Map<HTMLElement, string>();
    let top = ceiling;
    list.views.forEach((view, index) => {
      const slots = view.element.querySelectorAll<HTMLElement>(".control-slot");
      if (slots.length === 0) return;
      const end = endOfInfluence(list, index, dependantsOf(view.key));
      for (const slot of slots) {
        const { top: place, left, width, height } = slot.getBoundingClientRect();
        const isNeeded = height > 0 && place < top && end > top + 3 * height;
        if (!isNeeded || top + height > ceiling + ROOM * innerHeight) continue;
        pinned.set(slot, `height: ${height}px; --top: ${top}px; --left: ${left}px; --width: ${width}px`);
        top += height;
      }
    });
    for (const slot of list.element.querySelectorAll<HTMLElement>(".control-slot")) {
      slot.classList.toggle("pinned", pinned.has(slot));
      slot.style.cssText = pinned.get(slot) ?? "";
    }
  };
  addEventListener("scroll", update, { passive: true });
  new ResizeObserver(() => requestAnimationFrame(update)).observe(list.element);
}

function endOfInfluence({ views }: CellList, index: number, dependants: string[]): number {
  let last = views[index];
  for (const view of views.slice(index + 1)) {
    if (!view.isCode && view.element.querySelector("h1, h2, h3")) break;
    if (dependants.includes(view.key) && view.element.querySelector(".output")) last = view;
  }
  return last.element.getBoundingClientRect().bottom;
}
