import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist", "cli.js");

/** Runs the built command line and returns `{ status, stdout, stderr }`. */
export function twosample(args, { cli = CLI, env = {}, ...options } = {}) {
  const settings = { encoding: "utf8", timeout: 100_000, env: { ...process.env, ...env }, ...options };
  return spawnSync(process.execPath, [cli, ...args], settings);
}

/** An empty folder outside the checkout, with a space in its name, removed after the file's tests or at `when`. */
export function scratchFolder(when = afterAll) {
  const folder = mkdtempSync(join(tmpdir(), "twosample test "));
  when(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
