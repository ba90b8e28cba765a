import type { Notebook } from "../../../notebook/ipynb.js";
import { TwosampleError } from "../../../numerics/error.js";
import { parseNotebook } from "../../parse-notebook.js";
import { scopeOf, type Site } from "../../site.js";
import { messageOf } from "../dom.js";
import { fetchFile } from "../fetch-file.js";
import { blankNotebook } from "./document.js";
import { editsKey } from "../store/edits.js";
import { getLocal, LOCAL, type LocalNotebook } from "../store/local-notebooks.js";
import { readText } from "../store/storage.js";
import { isTrusted } from "../store/trust.js";

/** A notebook as it was before the reader's edits, and where it came from. */
export interface Origin {
  file: string;
  notebook: Notebook;
  editsKey: string;
  /** Whether it may run without asking. */
  trusted: boolean;
  /** The version of the file on the server's disk. */
  etag?: string;
  /** Set if it lives in this browser and not on the site. */
  local?: LocalNotebook;
  /** What went wrong in loading or storing it, short of keeping it from opening. */
  problem?: string;
}

export async function siteOrigin(file: string, loadingSite: Promise<Site>): Promise<Origin> {
  const loading = fetchNotebook(file);
  const [site] = await Promise.all([loadingSite, loading.catch(() => {})]);
  const key = editsKey(scopeOf(site), file);
  try {
    const { notebook, etag } = await loading;
    return { file, notebook, etag, editsKey: key, trusted: await isTrusted(notebook, site) };
  } catch (error) {
    // Edits outlive their original.
    if (readText(key) === undefined) throw error;
    return { file, notebook: blankNotebook(), editsKey: key, trusted: true, problem: messageOf(error) };
  }
}

export async function storedOrigin(id: string): Promise<Origin> {
  const local = await getLocal(id);
  if (local) return localOrigin(local);
  throw new TwosampleError("This notebook is not in this browser. A link carries no code: ask for the .ipynb file.");
}

export function localOrigin(local: LocalNotebook): Origin {
  const { file, text, id, trusted } = local;
  return { file, notebook: parseNotebook(file, text), editsKey: editsKey(LOCAL, id), trusted, local };
}

async function fetchNotebook(file: string): Promise<{ notebook: Notebook; etag?: string }> {
  if (/[/\\]/.test(file) || !/\.ipynb$/i.test(file)) throw new TwosampleError(`${file} is not a notebook's file name.`);
  const response = await fetchFile(`notebooks/${encodeURIComponent(file)}`);
  return { notebook: parseNotebook(file, await response.text()), etag: response.headers.get("etag") ?? undefined };
}
