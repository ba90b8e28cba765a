import type { MimeBundle } from "./host.js";

const BUNDLE = Symbol.for("twosample.bundle");

/** Something to show. It appears when it is a cell's last expression, or is passed to `display`. */
export interface Displayable {
  toString(): string;
}

export function displayable(bundle: MimeBundle): Displayable {
  const toString = (): string => bundle["text/plain"];
  return { [BUNDLE]: bundle, toString, [Symbol.for("nodejs.util.inspect.custom")]: toString } as Displayable;
}

export function bundleOf(value: object): MimeBundle | undefined {
  return (value as { [BUNDLE]?: MimeBundle })[BUNDLE];
}
