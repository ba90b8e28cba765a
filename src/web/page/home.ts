import { notebookHref, type Site, type SiteEntry } from "../site.js";
import { topBar } from "./chrome.js";
import { h } from "./dom.js";
import { safeInline } from "./safe-html.js";

/** Lists the notebooks under the question that each answers. */
export function showHome(site: Site): void {
  const groups = new Map<string, SiteEntry[]>();
  for (const entry of site.notebooks) {
    const question = entry.question ?? "Notebooks";
    groups.set(question, [...(groups.get(question) ?? []), entry]);
  }
  const sections = [...groups].map(([question, entries]) =>
    h("section", { class: "question" }, h("h2", {}, question), h("ul", {}, ...entries.map(listItem))),
  );
  const lead =
    "Statistical tests for comparing samples, each derived step by step and run on real data. " +
    "Move a control or change a line of code, and the page follows.";
  const header = h("header", {}, h("h1", {}, "Are these samples different?"), h("p", { class: "lead" }, lead));
  document.body.append(topBar(), h("main", { class: "home" }, header, ...sections));
}

function listItem({ file, title, summary }: SiteEntry): HTMLElement {
  return h(
    "li",
    {},
    h("span", { class: "lesson-number" }, /^\d+/.exec(file)?.[0]),
    h("a", { href: notebookHref(file), title: file }, ...safeInline(title)),
    summary && h("p", {}, ...safeInline(summary)),
  );
}
