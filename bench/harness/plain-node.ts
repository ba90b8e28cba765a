import { buildSync } from "esbuild";
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const HERE = fileURLToPath(new URL(".", import.meta.url));

/**
 * Runs a TypeScript module in a fresh Node process, as a user's program would run, and returns what it prints. It is
 * compiled first, because a loader in the same process adds to its memory and slows its typed arrays.
 */
export function runInPlainNode(source: string): string {
  // Inside the project, so that the compiled module finds the packages.
  const folder = mkdtempSync(join(HERE, ".run-"));
  const outfile = join(folder, "task.mjs");
  try {
    const stdin = { contents: source, resolveDir: HERE };
    buildSync({
      stdin,
      outfile,
      bundle: true,
      format: "esm",
      packages: "external",
      external: ["#*"],
      platform: "node",
      tsconfigRaw: {},
      logLevel: "silent",
    });
    const child = spawnSync(process.execPath, [outfile], { encoding: "utf8", maxBuffer: Infinity });
    checkExit(child);
    return child.stdout;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function checkExit({ error, status, signal, stderr }: SpawnSyncReturns<string>): void {
  if (error) throw error;
  if (status !== 0) throw new Error(stderr.trim().slice(-2000) || `The process ended with ${signal ?? status}.`);
}
