// Builds the page, a static site, into dist/web.
import { build, type BuildOptions, type Plugin } from "esbuild";
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { licenceNotices } from "./notices.js";

const OUT = "dist/web";

const common: BuildOptions = {
  outdir: `${OUT}/assets`,
  bundle: true,
  platform: "browser",
  target: "es2022",
  tsconfigRaw: {},
  metafile: true,
  logLevel: "warning",
};

export async function buildWeb(): Promise<void> {
  rmSync(`${OUT}/assets`, { recursive: true, force: true });
  mkdirSync(`${OUT}/assets`, { recursive: true });
  for (const file of ["index.html", "sandbox.html", "icon.svg"]) copyFileSync(`src/web/${file}`, `${OUT}/${file}`);
  copyFileSync("dist/frames/index.js", `${OUT}/assets/frames.js`);
  const bundles = await Promise.all([
    build({ ...common, entryPoints: { page: "src/web/page/main.ts" }, format: "esm", splitting: true, minify: true }),
    build({
      ...common,
      entryPoints: { page: "src/web/styles/page.css" },
      loader: { ".woff2": "file" },
      plugins: [woff2Only],
      minify: true,
    }),
    // One classic script, as the worker starts from a blob. Names are kept, since cells print them.
    build({
      ...common,
      entryPoints: { worker: "src/web/worker/main.ts", "own-data": "src/web/own-data/worker.ts" },
      format: "iife",
      minifyWhitespace: true,
      plugins: [workerImports],
    }),
    // For `run --html`. It brings its Markdown and math with it, so that users need not install them.
    build({
      ...common,
      entryPoints: { handout: "src/web/render/handout.ts" },
      outdir: "dist",
      format: "esm",
      minify: true,
    }),
  ]);
  const outputs = Object.assign({}, ...bundles.map(({ metafile }) => metafile!.outputs));
  const notices = [readFileSync("LICENSE", "utf8"), licenceNotices({ inputs: {}, outputs })];
  writeFileSync(`${OUT}/LICENSES.txt`, [...notices, readFileSync("dist/frames/LICENSES.txt", "utf8")].join("\n\n"));
}

/** KaTeX lists each font in three formats, and every browser reads the first. */
const woff2Only: Plugin = {
  name: "woff2-only",
  setup(bundler) {
    bundler.onLoad({ filter: /katex\.min\.css$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replace(/,url\([^)]*\.(woff|ttf)\) format\("\w+"\)/g, ""),
      loader: "css",
    }));
  },
};

const workerImports: Plugin = {
  name: "worker-imports",
  setup(bundler) {
    bundler.onResolve({ filter: /^#read-data$/ }, () => ({ path: resolve("src/web/worker/files.ts") }));
    bundler.onResolve({ filter: /^#start-worker$/ }, () => ({ path: resolve("src/web/worker/start-worker.ts") }));
  },
};
