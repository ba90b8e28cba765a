import { referenceHref } from "../reference.js";
import { notebookHref, scopeOf, titleOf, type Site, type SiteEntry } from "../site.js";
import { button, showView } from "./chrome.js";
import { ask } from "./dialog.js";
import { h } from "./dom.js";
import { localOrigin } from "./notebook/origin.js";
import { showNotebook } from "./notebook/page.js";
import { newNotebook, openFileButton, type ShowUnstored } from "./open-local.js";
import { safeInline } from "./safe-html.js";
import { editedNames, editsKey, readEdits, writeEdits } from "./store/edits.js";
import { deleteLocal, listLocal, LOCAL, type LocalNotebook } from "./store/local-notebooks.js";

const LEAD =
  "Statistical tests for comparing samples, each derived step by step and run on real data. " +
  "Move a control or change a line of code, and the page follows.";

/** Lists the notebooks under the question that each answers, then those kept only in this browser. */
export async function showHome(site: Site): Promise<void> {
  const edited = editedNames(scopeOf(site));
  const groups = new Map<string, HTMLElement[]>();
  for (const entry of site.notebooks) {
    const question = entry.question ?? "Notebooks";
    groups.set(question, [...(groups.get(question) ?? []), siteItem(entry, edited.includes(entry.file))]);
  }
  const showUnstored: ShowUnstored = (local, problem) => showNotebook({ ...localOrigin(local), problem }, site);
  const header = h(
    "header",
    {},
    h("h1", {}, site.folder?.name ?? "Are these samples different?"),
    h(
      "p",
      { class: "lead" },
      site.folder ? `The notebooks in this folder${groups.size > 0 ? "." : ": none yet."}` : LEAD,
    ),
    h(
      "div",
      { class: "actions" },
      h("a", { class: "button", href: "?data" }, "Test your own data"),
      button("New notebook", () => newNotebook(showUnstored)),
      ...openFileButton(showUnstored),
      h("a", { class: "button", href: referenceHref("") }, "Reference"),
      h("a", { class: "button", href: "?ledger" }, "Ledger"),
    ),
  );
  const main = h("main", { class: "home" }, header, ...[...groups].map(([title, items]) => section(title, items)));
  showView("twosample", main);

  const orphans = edited.filter((name) => !site.notebooks.some(({ file }) => file === name));
  const locals = await listLocal().catch(() => []);
  const kept = [
    ...locals.sort((a, b) => b.created - a.created).map(localItem),
    ...orphans.map((file) => siteItem({ file, title: file, summary: "Your edits to a notebook that is gone." }, true)),
  ];
  if (kept.length > 0) main.append(section("Kept in this browser", kept));
}

function section(title: string, items: HTMLElement[]): HTMLElement {
  return h("section", { class: "question" }, h("h2", {}, title), h("ul", {}, ...items));
}

function siteItem({ file, title, summary }: SiteEntry, isEdited: boolean): HTMLElement {
  return h(
    "li",
    {},
    h("span", { class: "lesson-number" }, /^\d{1,3}(?=\D)/.exec(file)?.[0]),
    h("a", { href: notebookHref(file), title: file }, ...safeInline(title)),
    isEdited && h("span", { class: "badge" }, "Edited"),
    summary && h("p", {}, ...safeInline(summary)),
  );
}

function localItem(local: LocalNotebook): HTMLElement {
  const key = editsKey(LOCAL, local.id);
  const remove = async (): Promise<void> => {
    const warning = `${local.file} and your edits to it will be removed from this browser.`;
    if ((await ask("Remove this notebook?", warning, ["Cancel", "Remove"])) !== "Remove") return;
    await deleteLocal(local.id);
    writeEdits(key, undefined);
    item.remove();
  };
  const created = new Date(local.created).toLocaleString("en-GB", { dateStyle: "long", timeStyle: "short" });
  const item = h(
    "li",
    {},
    h("a", { href: `?local=${local.id}` }, ...safeInline(currentTitle(local, key))),
    h("p", {}, `${local.file}, ${created} `, button("Remove", remove, "quiet")),
  );
  return item;
}

function currentTitle({ file, text }: LocalNotebook, key: string): string {
  try {
    return titleOf(readEdits(key) ?? JSON.parse(text)) ?? file;
  } catch {
    return file;
  }
}
