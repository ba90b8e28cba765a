// Makes the packages that lessons import visible from any folder, to the type checker and at run time.
import { existsSync, unwatchFile, watchFile } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Converter } from "tslab/dist/converter.js";
import { packageRoot } from "./package.js";
import { fromTslab, tslabManifest } from "./tslab.js";

const DEPENDENCIES = ["@observablehq/plot", "ml-matrix", "jstat"];

/** A `require` that takes this package and its dependencies from this installation, and the rest from `fallback`. */
export function cellRequire(fallback: (id: string) => unknown): (id: string) => unknown {
  const ours = createRequire(join(packageRoot(), "package.json"));
  const isOurs = (id: string): boolean =>
    ["twosample", ...DEPENDENCIES].some((name) => `${id}/`.startsWith(`${name}/`));
  return (id) => (isOurs(id) ? ours(id) : fallback(id));
}

let current: { folder: string; converter: Converter } | undefined;

/** tslab's type checker for the working folder. It keeps no cell's state and is slow to start, so sessions share it. */
export function sharedConverter(): Converter {
  const folder = process.cwd();
  if (current?.folder !== folder) {
    const { createConverter } = fromTslab("./dist/converter.js");
    if (current) current.converter.close();
    else redirectCompilerFiles();
    current = { folder, converter: createConverter() };
  }
  return current.converter;
}

/** tslab takes no compiler options, so its file system is made to show our packages in ./node_modules. */
function redirectCompilerFiles(): void {
  const { sys } = fromTslab("@tslab/typescript-for-tslab");
  const real = { ...sys };
  const manifest = join(packageRoot(), "package.json");
  const folders = new Map([
    ["twosample", packageRoot()],
    // tslab's copy, since the one in the reader's project may be too new for tslab's TypeScript.
    ["@types/node", packageFolder("@types/node", tslabManifest())],
    ...DEPENDENCIES.map((name) => [name, packageFolder(name, manifest)] as const),
  ]);
  let modules = "";
  // The converter asks for the working folder once, as it starts.
  sys.getCurrentDirectory = () => {
    const folder = process.cwd().replaceAll("\\", "/");
    modules = `${folder.replace(/\/$/, "")}/node_modules/`;
    return folder;
  };

  const redirect = (path: string): string | undefined => {
    if (!path.startsWith(modules)) return undefined;
    const [, name, rest = ""] = /^((?:@[^/]+\/)?[^/]*)(.*)$/.exec(path.slice(modules.length)) ?? [];
    const target = folders.get(name);
    return target && target + rest;
  };
  // A type reached through a package's own node_modules cannot be named in the declarations that link cells.
  const isNested = (path: string): boolean => !!redirect(path) && path.includes("/node_modules", modules.length);
  const isScope = (path: string): boolean => path === `${modules}@types` || path === `${modules}@observablehq`;

  sys.fileExists = (path) => !isNested(path) && real.fileExists(redirect(path) ?? path);
  sys.directoryExists = (path) => isScope(path) || (!isNested(path) && real.directoryExists(redirect(path) ?? path));
  sys.realpath = (path) => (redirect(path) ? path : (real.realpath?.(path) ?? path));
  sys.readFile = (path, encoding) => {
    const text = real.readFile(redirect(path) ?? path, encoding);
    return text && path.startsWith(`${modules}twosample/`) ? forTypeScript5(text) : text;
  };
  // Every package under @types would otherwise be read and checked for each cell, imported or not.
  sys.getDirectories = (path) => (path.endsWith("/node_modules/@types") ? ["node"] : real.getDirectories(path));

  // Only the reader's own modules are watched, and never so as to keep the process alive.
  const unwatched = { close: (): void => {} };
  sys.watchDirectory = () => unwatched;
  sys.watchFile = (path, changed) => {
    if (path.includes("/node_modules/") || !/\.[jt]sx?$/.test(path) || !existsSync(path)) return unwatched;
    const listener = (): void => changed(path, 1);
    watchFile(path, { persistent: false, interval: 500 }, listener);
    return { close: () => unwatchFile(path, listener) };
  };
}

/** Without `export {}` a cell's variable may have a type that we do not export. Typed arrays became generic in 5.7. */
function forTypeScript5(declarations: string): string {
  const open = /^export (?!\{\};)/m.test(declarations) ? declarations.replace(/^export \{\};$/m, "") : declarations;
  return open.replace(/(\dArray)<(?:Shared)?ArrayBuffer(?:Like)?>/g, "$1");
}

/** Found by Node's search path, since a package's `exports` may hide its package.json. */
function packageFolder(name: string, from: string): string {
  const candidates = (createRequire(from).resolve.paths(name) ?? []).map((modules) => join(modules, name));
  return candidates.find((folder) => existsSync(folder)) ?? join(dirname(from), "node_modules", name);
}
