import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TwosampleError } from "../../numerics/error.js";
import type { Site } from "../../web/site.js";
import { DATA_FILE, dataFolder, isNotebookName, loadNotebook, notebooksIn, pageFolder } from "./folders.js";
import { describeSite, searchIndex } from "./listing.js";

/** Writes the page, the data sets and the notebooks of `from` as a static site. Returns how many notebooks. */
export async function exportSite(out: string, from: string): Promise<number> {
  const files = notebooksIn(from);
  if (files.length === 0) throw new TwosampleError(`${from} has no .ipynb files.`);
  // A damaged notebook stops the export before anything is written.
  for (const file of files) loadNotebook(join(from, file));
  const contents = files.map((file) => readFileSync(join(from, file)));
  const [site, index] = [await describeSite(from), await searchIndex(from)];

  clearEarlierExport(out);
  cpSync(pageFolder(), out, { recursive: true });
  for (const folder of ["notebooks", "data"]) mkdirSync(join(out, folder), { recursive: true });
  files.forEach((file, i) => writeFileSync(join(out, "notebooks", file), contents[i]));
  for (const file of readdirSync(dataFolder())) {
    if (DATA_FILE.test(file)) cpSync(join(dataFolder(), file), join(out, "data", file));
  }
  writeFileSync(join(out, "search.json"), JSON.stringify(index));
  writeFileSync(join(out, "site.json"), JSON.stringify(site));
  return files.length;
}

/** Removes the notebooks that an earlier export listed, so that one withdrawn since is no longer published. */
function clearEarlierExport(out: string): void {
  if (!existsSync(out)) return;
  if (!statSync(out).isDirectory()) throw new TwosampleError(`${out} is a file. Name a folder.`);
  if (readdirSync(out).every((name) => name.startsWith("."))) return;
  if (!["site.json", "sandbox.html"].every((name) => existsSync(join(out, name)))) {
    throw new TwosampleError(`${out} holds other files. Name a new folder, an empty one or an earlier export.`);
  }
  const { notebooks } = JSON.parse(readFileSync(join(out, "site.json"), "utf8")) as Site;
  for (const { file } of notebooks) if (isNotebookName(file)) rmSync(join(out, "notebooks", file), { force: true });
}
