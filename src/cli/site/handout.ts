import { mkdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { writeAtomically } from "../../kernel/files.js";
import { packageRoot } from "../../kernel/package.js";
import type { Notebook } from "../../notebook/ipynb.js";
import type * as handout from "../../web/render/handout.js";
import { pageFolder } from "./folders.js";

/** Where `writeHandout` puts the notebook at `path`. */
export function handoutPath(folder: string, path: string): string {
  return join(folder, basename(path).replace(/\.\w+$/, ".html"));
}

/** Writes a notebook and its outputs as one HTML file that needs no other. */
export async function writeHandout(folder: string, path: string, notebook: Notebook): Promise<void> {
  const assets = join(pageFolder(), "assets");
  const { renderHandout }: typeof handout = await import(pathToFileURL(join(packageRoot(), "dist", "handout.js")).href);
  const css = readFileSync(join(assets, "page.css"), "utf8").replace(
    /url\("?\.\/([^")]+\.woff2)"?\)/g,
    (_, font: string) => `url(data:font/woff2;base64,${readFileSync(join(assets, font), "base64")})`,
  );
  mkdirSync(folder, { recursive: true });
  writeAtomically(handoutPath(folder, path), renderHandout(notebook, css));
}
