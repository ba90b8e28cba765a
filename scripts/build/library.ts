import { build, type Metafile } from "esbuild";
import { readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { licenceNotices } from "./notices.js";

/** Output name in dist/, and its source. package.json's "exports" and "imports" pick the Node or the browser set. */
const NODE: Record<string, string> = {
  index: "src/index.ts",
  notebook: "src/notebook/index.ts",
  "read-data.node": "src/tables/read-data.node.ts",
  "start-worker.node": "src/simulation/start-worker.node.ts",
  "simulation-worker.node": "src/simulation/worker.node.ts",
  cli: "src/cli/main.ts",
  "jupyter-server": "src/kernel/jupyter/server-thread.ts",
};
const BROWSER: Record<string, string> = {
  "index.browser": "src/index.ts",
  "notebook.browser": "src/notebook/index.ts",
  "read-data": "src/tables/read-data.ts",
  "start-worker": "src/simulation/start-worker.ts",
  "simulation-worker": "src/simulation/worker.ts",
};

/** Loading any CommonJS package makes Node start a parser for it, so the two that load with the library are bundled. */
const BUNDLED = ["jstat", "fastest-levenshtein"];

/**
 * Bundles the sources twice. Node gets a few large chunks, which it loads in half the time. A user's bundler gets about
 * one per paper, so that it can leave out whole papers: esbuild splits by entry point, so each folder's index is made one.
 */
export async function buildLibrary(): Promise<void> {
  const parts = readdirSync("src/methods", { recursive: true, encoding: "utf8" })
    .filter((file) => /[/\\]index\.ts$/.test(file))
    .map((file, k) => [`parts/${k}`, `src/methods/${file}`]);

  rmSync("dist/chunks", { recursive: true, force: true });
  await bundle({ ...BROWSER, ...Object.fromEntries(parts) }, "chunks/browser");
  rmSync("dist/parts", { recursive: true });
  writeFileSync("dist/LICENSES.txt", licenceNotices(await bundle(NODE, "chunks/node")));
}

async function bundle(entryPoints: Record<string, string>, chunkFolder: string): Promise<Metafile> {
  const { dependencies, optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const packages = Object.keys({ ...dependencies, ...optionalDependencies }).filter((name) => !BUNDLED.includes(name));
  const { metafile } = await build({
    entryPoints,
    outdir: "dist",
    chunkNames: `${chunkFolder}/[name]-[hash]`,
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "neutral",
    mainFields: ["module", "main"],
    target: "es2022",
    external: ["#*", "node:*", ...packages],
    tsconfigRaw: {},
    metafile: true,
    logLevel: "warning",
  });
  return metafile;
}
