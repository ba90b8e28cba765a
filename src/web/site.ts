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
}

export function describeNotebook(file: string, notebook: Notebook): SiteEntry {
  const { question, summary } = notebook.metadata.twosample ?? {};
  const text = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
  return { file, title: titleOf(notebook) ?? file, question: text(question), summary: text(summary) };
}

/** The first heading, as Markdown. */
export function titleOf({ cells }: Notebook): string | undefined {
  const prose = cells.filter((cell) => cell.cell_type === "markdown").map((cell) => joinLines(cell.source));
  return /^#{1,6} +(.+)$/m.exec(prose.join("\n"))?.[1].trim();
}

/** A notebook's address, relative to the site. */
export function notebookHref(file: string): string {
  return `?notebook=${encodeURIComponent(file)}`;
}
