import { createRequire } from "node:module";
import { join } from "node:path";
import { packageRoot } from "./package.js";

/** The packages besides our own that cells can import from any folder. */
export const DEPENDENCIES = ["@observablehq/plot", "ml-matrix", "jstat"];

/** A `require` that takes this package and its dependencies from this installation, and the rest from `fallback`. */
export function cellRequire(fallback: (id: string) => unknown): (id: string) => unknown {
  const ours = createRequire(join(packageRoot(), "package.json"));
  const isOurs = (id: string): boolean =>
    ["twosample", ...DEPENDENCIES].some((name) => `${id}/`.startsWith(`${name}/`));
  return (id) => (isOurs(id) ? ours(id) : fallback(id));
}
