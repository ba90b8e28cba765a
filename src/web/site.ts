// What a site says about its notebooks. The server makes it on request, and `export` writes it as site.json.
import { joinLines, type Notebook } from "../notebook/ipynb.js";

export interface SiteEntry {
  file: string;
  title: string;
  question?: string;
  summary?: string;
}

export interface Site {
  notebooks: SiteEntry[];
  /** Set when the notebooks are in a folder of the reader's, to which the page can save. */
  folder?: {
    name: string;
    /** Tells it from other folders served at the same address. */
    id: string;
    /** The `codeDigest` of each lesson that the package ships. */
    lessonDigests: string[];
  };
}

export const TOKEN_HEADER = "x-twosample-token";

/** The name under which the browser keeps edits to a site's notebooks. */
export function scopeOf(site: Site): string {
  return site.folder?.id ?? "site";
}

/** The SHA-256 of a notebook's code. */
export async function codeDigest({ cells }: Notebook): Promise<string> {
  const code = cells.filter((cell) => cell.cell_type === "code").map((cell) => joinLines(cell.source));
  const digest = await crypto.subtle.digest("SHA-256", new TextEncoder().encode(JSON.stringify(code)));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

export function describeNotebook(file: string, notebook: Notebook): SiteEntry {
  const { question, summary } = notebook.metadata.twosample ?? {};
  const text = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
  return { file, title: titleOf(notebook) ?? file, question: text(question), summary: text(summary) };
}

/** The first heading, as Markdown. */
export function titleOf({ cells }: Pick<Notebook, "cells">): string | undefined {
  const prose = cells.filter((cell) => cell.cell_type === "markdown").map((cell) => joinLines(cell.source));
  return /^#{1,6} +(.+)$/m.exec(prose.join("\n"))?.[1].trim();
}

/** A notebook's address, relative to the site. */
export function notebookHref(file: string): string {
  return `?notebook=${encodeURIComponent(file)}`;
}
