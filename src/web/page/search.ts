import { referenceHref } from "../reference.js";
import { searchIn, type Passage, type SearchHit, type SearchIndex } from "../search-index.js";
import { notebookHref } from "../site.js";
import { openDialog } from "./dialog.js";
import { h, messageOf } from "./dom.js";
import { fetchFile } from "./fetch-file.js";
import { loadReference } from "./reference-entry.js";

const MOST_HITS = 40;

/** Searches the prose and code of every notebook, and the reference. */
export async function openSearch(): Promise<void> {
  if (document.querySelector("dialog[open]")) return;
  const input = h("input", {
    type: "search",
    "aria-label": "Search",
    placeholder: "Search the notebooks and the reference",
  });
  const count = h("p", { role: "status" });
  const list = h("ol", { class: "hits" });
  const dialog = openDialog("Search", input, count, list);
  dialog.classList.add("search");
  dialog.addEventListener("keydown", (event) => {
    const stops = [input, ...list.querySelectorAll("a")];
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) stops[stops.indexOf(document.activeElement as HTMLAnchorElement) + step]?.focus();
    else if (event.key === "Enter" && event.target === input) stops[1]?.click();
    else if (event.key === "Escape") dialog.close();
    else return;
    event.preventDefault();
  });
  list.addEventListener("click", () => dialog.close());
  try {
    const passages = await loadPassages();
    const search = (): void => {
      const hits = searchIn(passages, input.value);
      list.replaceChildren(...hits.slice(0, MOST_HITS).map(listItem));
      const shown = hits.length > MOST_HITS ? `, of which the first ${MOST_HITS} are shown` : "";
      count.textContent =
        input.value.trim() && `${hits.length || "No"} ${hits.length === 1 ? "match" : "matches"}${shown}`;
    };
    input.addEventListener("input", search);
    search();
  } catch (error) {
    count.textContent = messageOf(error);
  }
}

async function loadPassages(): Promise<Passage[]> {
  const [index, reference] = await Promise.all([
    fetchFile("search.json").then((response) => response.json() as Promise<SearchIndex>),
    loadReference(),
  ]);
  return [
    ...reference.map(({ name, doc, procedure }) => ({
      href: referenceHref(name),
      place: "Reference",
      heading: name,
      text: `${procedure?.summary ?? ""} ${doc}`.replaceAll("`", ""),
    })),
    ...index.flatMap(({ file, title, cells }) =>
      cells.map(({ anchor, heading, text }) => ({
        href: `${notebookHref(file)}#${anchor}`,
        place: title,
        heading,
        text,
      })),
    ),
  ];
}

function listItem({ href, place, heading, excerpt }: SearchHit): HTMLElement {
  const parts = excerpt.map((part, index) => (index % 2 === 1 ? h("mark", {}, part) : part));
  const where = h("span", { class: "hit-place" }, h("strong", {}, heading), heading !== place && ` ${place}`);
  return h("li", {}, h("a", { href }, where, h("span", {}, ...parts)));
}
