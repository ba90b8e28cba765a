import { h } from "../dom.js";

/** Messages above the notebook that stay until their cause is gone. */
export class Notices {
  readonly element = h("div", { class: "notices" });
  private readonly shown = new Map<string, HTMLElement>();

  show(name: string, text: string, ...actions: HTMLElement[]): void {
    if (this.shown.get(name)?.firstChild?.textContent === text) return;
    this.hide(name);
    const notice = h("div", { class: "notice", role: "alert", "data-notice": name }, h("p", {}, text), ...actions);
    this.shown.set(name, notice);
    this.element.append(notice);
  }

  hide(name: string): void {
    this.shown.get(name)?.remove();
    this.shown.delete(name);
  }
}
