import type { Control, ControlValue } from "../../../notebook/host.js";
import { accepts } from "../../controls.js";
import { h } from "../dom.js";

let count = 0;

/** A labelled native input. It outlives reruns of its cell, so a drag is never cut short. */
export class ControlView {
  readonly element: HTMLElement;
  private readonly input: HTMLInputElement | HTMLSelectElement;
  private readonly readout = h("span", { class: "control-value", "aria-hidden": "true" });

  constructor(
    private control: Control,
    onMove: (value: ControlValue) => void,
  ) {
    const id = `control-${++count}`;
    const type = control.kind === "slider" ? "range" : "checkbox";
    this.input = control.kind === "select" ? h("select", { id }) : h("input", { id, type });
    this.input.addEventListener("input", () => {
      this.showValue();
      onMove(this.value());
    });
    const label = h("label", { for: id }, control.label);
    const box = h("div", { class: `control control-${control.kind}` }, label, this.input, this.readout);
    this.element = h("div", { class: "control-slot" }, box);
  }

  /** Follows the cell's latest description, and the reader's value if it still fits. */
  update(control: Control, moved: ControlValue | undefined): void {
    this.control = control;
    const value = accepts(control, moved) ? moved : control.value;
    const input = this.input as HTMLInputElement;
    if (control.kind === "toggle") input.checked = value === true;
    else if (control.kind === "slider") {
      Object.assign(input, { min: control.min, max: control.max, step: control.step });
      if (input.valueAsNumber !== value) input.value = String(value);
    } else {
      const select = this.input as HTMLSelectElement;
      const labels = control.options.map(String);
      if (JSON.stringify([...select.options].map(({ value }) => value)) !== JSON.stringify(labels)) {
        select.replaceChildren(...labels.map((label) => h("option", { value: label }, label)));
      }
      select.selectedIndex = control.options.indexOf(value as string | number);
    }
    this.showValue(value);
  }

  private value(): ControlValue {
    if (this.control.kind === "select") return this.control.options[(this.input as HTMLSelectElement).selectedIndex];
    const input = this.input as HTMLInputElement;
    return this.control.kind === "slider" ? input.valueAsNumber : input.checked;
  }

  private showValue(value = this.value()): void {
    if (this.control.kind === "slider") this.readout.textContent = String(value);
  }
}
