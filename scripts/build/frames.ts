// danfojs-node installs only with our `overrides`, which do not reach users, so it ships bundled as twosample/frames.
import { build, type Plugin } from "esbuild";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { licenceNotices } from "./notices.js";

// The package's other entry points run into an import cycle.
const DANFO = "node_modules/danfojs-node/dist/danfojs-base";
const OUT = "dist/frames";
const NAMES = [
  ...["DataFrame", "Series", "concat", "merge", "getDummies", "dateRange", "toDateTime"],
  ...["LabelEncoder", "OneHotEncoder", "MinMaxScaler", "StandardScaler"],
].join(", ");

/** Writes one ES module for Node and the browser, with its types and licences. */
export async function buildFrames(): Promise<void> {
  rmSync(OUT, { recursive: true, force: true });
  const { metafile } = await build({
    stdin: { contents: `export { ${NAMES} } from "./${DANFO}/index.js";`, resolveDir: "." },
    outfile: `${OUT}/index.js`,
    bundle: true,
    format: "esm",
    platform: "browser",
    target: "es2022",
    minify: true,
    keepNames: true,
    define: { process: "undefined" },
    plugins: [standIns],
    legalComments: "external",
    banner: { js: "// Danfo.js and its dependencies. Their licences are in LICENSES.txt, beside this file." },
    metafile: true,
    logLevel: "warning",
  });
  const legal = `${OUT}/index.js.LEGAL.txt`;
  writeFileSync(`${OUT}/LICENSES.txt`, `${licenceNotices(metafile)}\n${readFileSync(legal, "utf8")}`);
  rmSync(legal);
  copyDeclarations("index.d.ts", new Set());
  writeFileSync(`${OUT}/index.d.ts`, `export { ${NAMES} } from "./danfo/index.js";\n`);
}

const standIns: Plugin = {
  name: "stand-ins",
  setup(bundler) {
    const replace = (filter: RegExp, file: string): void => {
      const path = resolve("scripts/build/frames", file);
      bundler.onResolve({ filter }, ({ importer }) => (importer === path ? undefined : { path }));
    };
    replace(/^@tensorflow\/tfjs-node$/, "tensorflow.js");
    replace(/^mathjs$/, "mathjs.js");
    replace(/danfojs-base\/plotting$/, "plotting.js");
  },
};

/** Copies a declaration file and those that it imports. Types from other packages, all minor options, lose detail. */
function copyDeclarations(file: string, copied: Set<string>): void {
  if (copied.has(file)) return;
  copied.add(file);
  const text = readFileSync(join(DANFO, file), "utf8")
    .replace(/^import \{(.*)\} from ["'][^.].*$/gm, (_, names: string) => {
      return names.replace(/\s*(\w+)\s*,?/g, "type $1 = Record<string, any>;\n");
    })
    .replace(/(^import .* from |\bimport\()["'](\.[^"']*)["']/gm, (_, start: string, path: string) => {
      const target = join(dirname(file), path.replace(/^.*danfojs-base\//, `${relativeRoot(file)}/`));
      const isFolder = !existsSync(join(DANFO, `${target}.d.ts`));
      const module = isFolder ? join(target, "index") : target;
      copyDeclarations(`${module}.d.ts`, copied);
      return `${start}"${relativeRoot(file)}/${module.replaceAll("\\", "/")}.js"`;
    });
  const destination = join(OUT, "danfo", file);
  mkdirSync(dirname(destination), { recursive: true });
  writeFileSync(destination, text);
}

/** The way from a file's folder up to the top one. */
function relativeRoot(file: string): string {
  return dirname(file)
    .replace(/[^/\\.][^/\\]*/g, "..")
    .replaceAll("\\", "/");
}
