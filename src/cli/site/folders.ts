// Where a site's files are on disk. The server reads them from there, and `export` copies them.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { packageRoot } from "../../kernel/package.js";
import type { Notebook } from "../../notebook/ipynb.js";
import { TwosampleError } from "../../numerics/error.js";
import { checkNotebookSize, parseNotebook } from "../../web/parse-notebook.js";

export const DATA_FILE = /^[\w-][\w.-]*\.(csv|csv\.gz|json)$/;

export const lessonsFolder = (): string => join(packageRoot(), "notebooks");
export const dataFolder = (): string => join(packageRoot(), "data");

export function pageFolder(): string {
  const folder = join(packageRoot(), "dist", "web");
  if (!existsSync(join(folder, "index.html"))) throw new TwosampleError("The page is not built. Run `npm run build`.");
  return folder;
}

/** A plain file name that ends in .ipynb and is not hidden. */
export function isNotebookName(name: string): boolean {
  return /^[^./\\:\0][^/\\\0]*\.ipynb$/i.test(name) && (sep === "/" || !name.includes(":"));
}

export function notebooksIn(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return [];
  return readdirSync(folder)
    .filter((name) => notebookInside(folder, name))
    .sort((a, b) => a.localeCompare(b, "en", { numeric: true }));
}

/** The real path of a file, unless it is missing or, once links are followed, outside the folder. */
export function fileInside(folder: string, path: string): string | undefined {
  try {
    const real = realpathSync(join(folder, path));
    return real.startsWith(join(realpathSync(folder), sep)) && statSync(real).isFile() ? real : undefined;
  } catch {
    return undefined;
  }
}

/** The same for a notebook, which a link must not make of some other kind of file. */
export function notebookInside(folder: string, name: string): string | undefined {
  const path = isNotebookName(name) ? fileInside(folder, name) : undefined;
  return path && isNotebookName(basename(path)) ? path : undefined;
}

export function loadNotebook(path: string): Notebook {
  checkNotebookSize(basename(path), statSync(path).size);
  return parseNotebook(basename(path), readFileSync(path, "utf8"));
}

/** What a command's argument names: a folder, a notebook in one, or a lesson. With no folder, the lessons are meant. */
export function findTarget(name: string | undefined): { folder?: string; file?: string } {
  if (name === undefined) return {};
  if (existsSync(name)) {
    const path = realpathSync(resolve(name));
    if (statSync(path).isDirectory()) return { folder: path };
    if (isNotebookName(basename(path))) return { folder: dirname(path), file: basename(path) };
    throw new TwosampleError(`${name} is not an .ipynb file. \`twosample convert\` makes one from Markdown.`);
  }
  const prefixes = [`${name}.`, `${name.padStart(2, "0")}-`];
  const file = notebooksIn(lessonsFolder()).find((f) => f === name || prefixes.some((start) => f.startsWith(start)));
  if (!file) throw new TwosampleError(`There is no folder, notebook or lesson named ${name}.`);
  return { file };
}
