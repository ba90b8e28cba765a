// tslab's type checker, made to find the packages that lessons import from any folder.
import { existsSync, unwatchFile, watchFile } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import type { Converter } from "tslab/dist/converter.js";
import { DEPENDENCIES } from "./cell-require.js";
import { packageRoot } from "./package.js";
import { fromTslab, tslabManifest } from "./tslab.js";

/** Reading Node's declarations takes longer than checking a whole lesson, so "brief" knows only `COMMON_GLOBALS`. */
export type NodeTypes = "brief" | "full";

const COMMON_GLOBALS = `
declare var console: Record<"log" | "info" | "warn" | "error", (...values: any[]) => void>;
declare var performance: { now(): number };
declare function structuredClone<T>(value: T): T;`;

const checkers = new Map<NodeTypes, { folder: string; converter: Converter }>();
/** Which checker is reading files. They share one file system. */
let reading: { nodeTypes: NodeTypes; folder: string; modules: string };

/** The checker for cells in a folder. It keeps no cell's state and is slow to start, so sessions share it. */
export function typeChecker(folder: string, nodeTypes: NodeTypes): Converter {
  if (!reading) redirectCompilerFiles();
  // From inside node_modules, where the installed lessons are, TypeScript cannot name any package's types.
  const slashed = folder.replaceAll("\\", "/").replace(/\/node_modules\/.*/, "");
  reading = { nodeTypes, folder: slashed, modules: `${slashed.replace(/\/$/, "")}/node_modules/` };
  const known = checkers.get(nodeTypes);
  if (known?.folder === folder) return known.converter;
  known?.converter.close();
  const converter = fromTslab("./dist/converter.js").createConverter();
  checkers.set(nodeTypes, { folder, converter });
  return converter;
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
  sys.getCurrentDirectory = () => reading.folder;

  const redirect = (path: string): string | undefined => {
    if (!path.startsWith(reading.modules)) return undefined;
    const [, name, rest = ""] = /^((?:@[^/]+\/)?[^/]*)(.*)$/.exec(path.slice(reading.modules.length)) ?? [];
    const target = folders.get(name);
    return target && target + rest;
  };
  // A type reached through a package's own node_modules cannot be named in the declarations that link cells.
  const isNested = (path: string): boolean =>
    !!redirect(path) && path.includes("/node_modules", reading.modules.length);
  const isScope = (path: string): boolean =>
    path === `${reading.modules}@types` || path === `${reading.modules}@observablehq`;

  sys.fileExists = (path) => !isNested(path) && real.fileExists(redirect(path) ?? path);
  sys.directoryExists = (path) => isScope(path) || (!isNested(path) && real.directoryExists(redirect(path) ?? path));
  sys.realpath = (path) => (redirect(path) ? path : (real.realpath?.(path) ?? path));
  sys.readFile = (path, encoding) => {
    if (reading.nodeTypes === "brief" && path.startsWith(`${reading.modules}@types/node/`) && path.endsWith(".d.ts"))
      return COMMON_GLOBALS;
    const text = real.readFile(redirect(path) ?? path, encoding);
    return text && path.startsWith(`${reading.modules}twosample/`) ? forTypeScript5(text) : text;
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
