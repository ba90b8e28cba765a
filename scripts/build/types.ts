import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";

/** Writes the declarations of the public entry points. Type errors are left to `npm run lint`. */
export function buildTypes(): void {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.types.json"], { stdio: "inherit" });
}
