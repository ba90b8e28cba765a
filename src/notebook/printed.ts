import { describeValue } from "../inference/format.js";
import { TwosampleError } from "../numerics/error.js";
import { clamp } from "../numerics/summary.js";

/** A number as a paper prints it, such as "0.585", "15.9%", "2e-5" or "<0.001". */
export interface Printed {
  value: number;
  /** Whether a value rounds to what is printed, or is within `slack` of one that does. */
  matches(computed: number, slack?: number): boolean;
  /** A value in the same unit with one digit more, or with its Monte Carlo error, to two digits of that. */
  show(computed: number, error?: number): string;
}

const PRINTED = /^([<>≤≥])? ?([-+]?(?=\.?\d)\d*(?:\.(\d*))?)(?:e([-+]?\d+))? ?(%)?$/i;

export function readPrinted(text: string): Printed {
  const match = typeof text === "string" ? PRINTED.exec(text.replaceAll("−", "-").trim()) : null;
  if (match === null) {
    throw new TwosampleError(
      `A printed number is a string such as "0.585", "15.9%" or "<0.001", so that its digits set the tolerance; ` +
        `this is ${describeValue(text)}.`,
    );
  }
  const [, relation, digits, decimals = "", exponent, percent = ""] = match;
  const perUnit = percent ? 100 : 1;
  const value = Number(`${digits}e${exponent ?? 0}`) / perUnit;
  // A value exactly half-way may be printed either way, and in binary it lands a hair to one side.
  const halfUnit = ((0.5 + 1e-6) * 10 ** (Number(exponent ?? 0) - decimals.length)) / perUnit;
  return {
    value,
    matches(computed, slack = 0) {
      if (relation === "<" || relation === "≤") return computed <= value + slack;
      if (relation === ">" || relation === "≥") return computed >= value - slack;
      return Math.abs(computed - value) <= halfUnit + slack;
    },
    show(computed, error = 0) {
      const scaled = computed * perUnit;
      if (error > 0 && exponent === undefined) {
        const places = clamp(1 - Math.floor(Math.log10(error * perUnit)), 0, 20);
        return `${scaled.toFixed(places)}${percent} ± ${(error * perUnit).toFixed(places)}${percent}`;
      }
      if (error > 0) return `${this.show(computed)} ± ${this.show(error)}`;
      if (exponent !== undefined) return scaled.toExponential(decimals.length + 1) + percent;
      const fixed = scaled.toFixed(decimals.length + 1);
      const isHidden = Number(fixed) === 0 && Math.abs(scaled) > 1e-12;
      return (isHidden ? scaled.toExponential(1) : fixed.replace(/^-(?=[0.]+$)/, "")) + percent;
    },
  };
}
