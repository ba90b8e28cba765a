import { rmSync, symlinkSync } from "node:fs";

/** tslab and editors find packages only in node_modules, so the checkout is linked there under its own name. */
export function linkSelf(): void {
  rmSync("node_modules/twosample", { force: true });
  symlinkSync(process.cwd(), "node_modules/twosample", "junction");
}
