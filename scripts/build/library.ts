import { build } from "esbuild";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { licenceNotices } from "./notices.js";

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

/** Loading any CommonJS package makes Node start a parser for it, so the two that load with the library are bundled. */
const BUNDLED = ["jstat", "fastest-levenshtein"];

/**
 * Bundles the sources into chunks of about a paper each. Node loads those far faster than hundreds of files, and a
 * user's bundler can still leave out whole papers. esbuild splits by entry point, so each folder's index is made one.
 */
export async function buildLibrary(): Promise<void> {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const packages = Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !BUNDLED.includes(name));
  const parts = readdirSync("src/methods", { recursive: true, encoding: "utf8" })
    .filter((file) => /[/\\]index\.ts$/.test(file))
    .map((file, k) => [`parts/${k}`, `src/methods/${file}`]);

  rmSync("dist/chunks", { recursive: true, force: true });
  const { metafile } = await build({
    entryPoints: { ...entryPoints, ...Object.fromEntries(parts) },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    mainFields: ["module", "main"],
    target: "es2022",
    // package.json's "imports" picks the Node or browser version of the "#" modules when the package is loaded.
    external: ["#*", "node:*", ...packages],
    tsconfigRaw: {},
    metafile: true,
    logLevel: "warning",
  });
  rmSync("dist/parts", { recursive: true });
  writeFileSync("dist/LICENSES.txt", licenceNotices(metafile));
}
