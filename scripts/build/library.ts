import { build } from "esbuild";
import { rmSync } from "node:fs";

/** Output name in dist/, and its source. */
const entryPoints: Record<string, string> = {
  index: "src/index.ts",
  notebook: "src/notebook/index.ts",
  "read-data": "src/tables/read-data.ts",
  "read-data.node": "src/tables/read-data.node.ts",
  "start-worker": "src/simulation/start-worker.ts",
  "start-worker.node": "src/simulation/start-worker.node.ts",
  "simulation-worker": "src/simulation/worker.ts",
  "simulation-worker.node": "src/simulation/worker.node.ts",
  cli: "src/cli/main.ts",
  "jupyter-server": "src/kernel/jupyter/server-thread.ts",
};

/** Bundles the sources into a few files that share their chunks: Node loads those far faster than hundreds. */
export async function buildLibrary(): Promise<void> {
  rmSync("dist/chunks", { recursive: true, force: true });
  await build({
    entryPoints,
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    target: "es2022",
    packages: "external",
    // package.json's "imports" picks the Node or browser version of these when the package is loaded.
    external: ["#*"],
    tsconfigRaw: {},
    logLevel: "warning",
  });
}
