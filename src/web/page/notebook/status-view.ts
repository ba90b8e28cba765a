import { button } from "../chrome.js";
import { h } from "../dom.js";
import type { KernelState } from "./session.js";

const LABELS = { starting: "Starting", busy: "Running", idle: "Live" };

/** What the kernel is doing, with the button that stops it or, after a stop, resumes. */
export class StatusView {
  private readonly label = h("span", { class: "status" });
  private readonly stop: HTMLButtonElement;
  private readonly resume: HTMLButtonElement;
  readonly element: HTMLElement;

  constructor(stop: () => void, runAll: () => void) {
    this.stop = button("Stop", stop);
    this.resume = button("Run all", runAll);
    this.element = h("div", { class: "tools" }, this.label, this.stop, this.resume);
    this.show("starting", false);
  }

  show(state: KernelState, isStopped: boolean): void {
    this.label.dataset.kernel = state;
    this.label.textContent = isStopped ? "Stopped" : LABELS[state];
    this.label.classList.toggle("off", isStopped);
    this.stop.disabled = state === "idle";
    this.stop.hidden = isStopped;
    this.resume.hidden = !isStopped;
  }

  showUntrusted(): void {
    this.show("idle", false);
    this.label.textContent = "Not run";
    this.label.classList.add("off");
  }
}
