import { describeValue } from "../inference/format.js";
import { numeric, readOptions, required, requireNumber, type OptionsOf } from "../inference/options.js";
import { TwosampleError } from "../numerics/error.js";
import { CONTROL_MIME, currentHost, type Control, type ControlValue } from "./host.js";
import { paragraph } from "./html.js";

const sliderOptions = {
  min: required(numeric(undefined, {}, "The least value.")),
  max: required(numeric(undefined, {}, "The greatest value.")),
  value: numeric(undefined, {}, "Where it starts; min by default."),
  step: numeric(undefined, { above: 0 }, "1 if min, max and value are whole, otherwise a hundredth of the range."),
};

/**
 * A number that the reader sets: a live slider in the page, and `value` in Jupyter.
 *
 * @example const n = slider("Sample size", { min: 5, max: 200, value: 20 })
 */
export function slider(label: string, options: OptionsOf<typeof sliderOptions>): number {
  const settings = readOptions(options, sliderOptions);
  const { min, max, value = min } = settings;
  requireNumber(max, "max", { above: min });
  requireNumber(value, "value", { min, max });
  const step = settings.step ?? ([min, max, value].every(Number.isInteger) ? 1 : (max - min) / 100);
  const allows = (given: ControlValue): boolean => typeof given === "number" && given >= min && given <= max;
  return show({ version: 1, kind: "slider", label, min, max, step, value }, `${min} to ${max}`, allows);
}

/**
 * One of some values, which the reader picks: a live menu in the page, and `value` (or the first) in Jupyter.
 *
 * @example const method = select("Method", { options: ["exact", "asymptotic"] })
 */
export function select<const Choice extends string | number>(
  label: string,
  settings: { options: readonly Choice[]; value?: Choice },
): Choice {
  const options = settings?.options;
  if (!Array.isArray(options) || options.length === 0) {
    throw new TwosampleError('select needs a list of options, as in select("Method", { options: ["a", "b"] }).');
  }
  const { value = options[0] } = settings;
  const choices = options.map(describeValue).join(", ");
  const allows = (given: ControlValue): boolean => options.includes(given);
  if (!allows(value)) throw new TwosampleError(`value must be one of ${choices}, but is ${describeValue(value)}.`);
  return show({ version: 1, kind: "select", label, options: [...options], value }, choices, allows);
}

/**
 * A switch: a live checkbox in the page, and `value` (or false) in Jupyter.
 *
 * @example const logScale = toggle("Log scale", { value: true })
 */
export function toggle(label: string, { value = false }: { value?: boolean } = {}): boolean {
  const allows = (given: ControlValue): boolean => typeof given === "boolean";
  if (!allows(value)) throw new TwosampleError(`value must be true or false, but is ${describeValue(value)}.`);
  return show({ version: 1, kind: "toggle", label, value }, "true or false", allows);
}

function show<Value>(control: Control, range: string, allows: (given: ControlValue) => boolean): Value {
  if (typeof control.label !== "string" || control.label === "") {
    throw new TwosampleError(`A control's first argument is its label, but is ${describeValue(control.label)}.`);
  }
  const host = currentHost();
  const given = host.controlValue?.(control);
  const value = given !== undefined && allows(given) ? given : control.value;
  const hint = `${control.label}: ${value}. To change it, edit its value (${range}) and run this cell and the next.`;
  host.display({ "text/plain": hint, "text/html": paragraph("note", hint), [CONTROL_MIME]: { ...control, value } });
  return value as Value;
}
