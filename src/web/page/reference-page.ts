import { TwosampleError } from "../../numerics/error.js";
import { referenceHref, type Field, type ReferenceEntry } from "../reference.js";
import { notebookHref, type Site, type SiteEntry } from "../site.js";
import { showView } from "./chrome.js";
import { h } from "./dom.js";
import { keepFitted } from "./fit.js";
import { codeBlock, docParagraphs, docText, loadReference } from "./reference-entry.js";
import { safeInline } from "./safe-html.js";

const ROLES = { proposed: "Proposed in", comparator: "A point of comparison in", tool: "Used in" };

/** The page of one exported name, or with no name the list of all. */
export async function showReference(name: string, site: Site): Promise<void> {
  const reference = await loadReference();
  const entry = reference.find((candidate) => candidate.name === name);
  if (name && !entry) throw new TwosampleError(`The library has nothing named ${name}.`);
  const main = h(
    "main",
    { class: "prose reference" },
    ...(entry ? entryPage(entry, site) : indexPage(reference, site)),
  );
  showView(name || "Reference", h("div", { class: "layout" }, main));
  keepFitted(main);
}

function indexPage(reference: ReferenceEntry[], site: Site): HTMLElement[] {
  const groups = new Map<string, ReferenceEntry[]>();
  for (const entry of reference) {
    const other = entry.module === "twosample" ? "Data, distributions and simulation" : "Display, figures and controls";
    const title = lessonOf(entry, site)?.title ?? entry.procedure?.notebook ?? other;
    groups.set(title, [...(groups.get(title) ?? []), entry]);
  }
  const item = ({ name, doc, procedure }: ReferenceEntry): HTMLElement[] => [
    h("dt", {}, h("a", { href: referenceHref(name) }, name)),
    h("dd", {}, ...docText(procedure?.summary ?? doc.split(/(?<=\.)\s+(?=[A-Z`])/)[0])),
  ];
  return [
    h("h1", {}, "Reference"),
    ...[...groups].flatMap(([title, entries]) => [
      h("h2", {}, ...safeInline(title)),
      h("dl", {}, ...entries.flatMap(item)),
    ]),
  ];
}

function entryPage(entry: ReferenceEntry, site: Site): (HTMLElement | undefined)[] {
  const { name, module, signature, doc, examples, procedure } = entry;
  const lesson = lessonOf(entry, site);
  const link = lesson && h("a", { href: notebookHref(lesson.file) }, ...safeInline(lesson.title));
  return [
    h("a", { class: "breadcrumb", href: referenceHref("") }, "Reference"),
    h("h1", {}, name),
    procedure && h("p", { class: "lead" }, procedure.summary),
    codeBlock(`import { ${name} } from "${module}";\n\n${signature}`),
    ...docParagraphs(doc),
    procedure && link && h("p", {}, `${ROLES[procedure.role]} `, link, "."),
    ...fieldList("Arguments", entry.arguments),
    ...fieldList("Options", entry.options),
    ...fieldList("Members", entry.members),
    ...fieldList("Result", entry.result),
    ...(examples.length > 0 ? [h("h2", {}, "Example"), ...examples.map(codeBlock)] : []),
  ];
}

function fieldList(title: string, fields: Field[]): HTMLElement[] {
  const item = ({ name, type, about, default: fallback }: Field): HTMLElement[] => [
    h("dt", {}, name),
    h("dd", {}, ...docText(about), h("small", {}, type, fallback !== undefined && `; default ${fallback}`)),
  ];
  return fields.length > 0 ? [h("h2", {}, title), h("dl", {}, ...fields.flatMap(item))] : [];
}

function lessonOf({ procedure }: ReferenceEntry, site: Site): SiteEntry | undefined {
  return procedure && site.notebooks.find(({ file }) => file === `${procedure.notebook}.ipynb`);
}
