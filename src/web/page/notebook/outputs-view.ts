import type { Control, ControlValue } from "../../../notebook/host.js";
import type { Output } from "../../../notebook/ipynb.js";
import { outputForm, type OutputForm } from "../../render/output.js";
import { controlOf } from "../../controls.js";
import { ControlView } from "./control-view.js";
import { h, setChildren } from "../dom.js";
import { safeHtml, safeMarkdown } from "../safe-html.js";

export interface ControlValues {
  get(label: string): ControlValue | undefined;
  set(label: string, value: ControlValue): void;
}

/** A cell's outputs. Those that a rerun leaves the same keep their elements. */
export class OutputsView {
  readonly element = h("div", { class: "outputs" });
  private drawn = new Map<string, HTMLElement>();
  private readonly controls = new Map<string, ControlView>();

  constructor(private readonly values: ControlValues) {}

  show(outputs: Output[]): void {
    const drawn = new Map<string, HTMLElement>();
    const elements = outputs.map((output, index) => {
      const control = controlOf(output);
      if (control) return this.controlElement(control);
      const form = outputForm(output);
      const identity = `${index} ${form.kind} ${form.content}`;
      const element = this.drawn.get(identity) ?? draw(form);
      drawn.set(identity, element);
      return element;
    });
    this.drawn = drawn;
    setChildren(this.element, [...new Set(elements)]);
  }

  private controlElement(control: Control): HTMLElement {
    const { kind, label } = control;
    const view =
      this.controls.get(`${kind} ${label}`) ?? new ControlView(control, (value) => this.values.set(label, value));
    this.controls.set(`${kind} ${label}`, view);
    view.update(control, this.values.get(label));
    return view.element;
  }
}

function draw({ kind, content, description }: OutputForm): HTMLElement {
  const safe = kind === "markdown" ? safeMarkdown(content) : safeHtml(content);
  const figure = kind === "figure" ? safe.querySelector("svg") : null;
  if (figure) {
    // A screen reader gets one picture with a description, and not Plot's label for each mark.
    for (const part of figure.querySelectorAll("[aria-label]")) part.removeAttribute("aria-label");
    figure.role = "img";
    figure.ariaLabel ||= description ?? "Figure";
  }
  return h("div", { class: `output output-${kind}` }, safe);
}
