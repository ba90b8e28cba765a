import { CONTROL_MIME, type Control, type ControlValue } from "../notebook/host.js";
import type { Cell, Output } from "../notebook/ipynb.js";
import { isRecord } from "./parse-notebook.js";

/** The control that an output describes, if it is one that we know. */
export function controlOf(output: Output): Control | undefined {
  const control = "data" in output && isRecord(output.data) ? output.data[CONTROL_MIME] : undefined;
  if (!isRecord(control) || control.version !== 1 || typeof control.label !== "string") return undefined;
  const isValid =
    control.kind === "toggle" ||
    (control.kind === "select" && Array.isArray(control.options)) ||
    (control.kind === "slider" && [control.min, control.max, control.step, control.value].every(Number.isFinite));
  return isValid ? (control as Control) : undefined;
}

export function controlsOf({ outputs = [] }: Cell): Control[] {
  return outputs.flatMap((output) => controlOf(output) ?? []);
}

/** Whether a control can take this value. One from a link, or from before an edit, may not fit. */
export function accepts(control: Control, value: unknown): value is ControlValue {
  switch (control.kind) {
    case "slider":
      return typeof value === "number" && value >= control.min && value <= control.max && isOnStep(control, value);
    case "select":
      return control.options.includes(value as string | number);
    case "toggle":
      return typeof value === "boolean";
  }
}

function isOnStep({ min, step }: { min: number; step: number }, value: number): boolean {
  const steps = (value - min) / step;
  return Math.abs(steps - Math.round(steps)) < 1e-6;
}
