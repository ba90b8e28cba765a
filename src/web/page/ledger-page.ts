import { formatComputed, formatTotals, type LedgerRow, type PaperLedger } from "../../notebook/ledger.js";
import { notebookHref, type Site } from "../site.js";
import { showView } from "./chrome.js";
import { h } from "./dom.js";
import { fetchFile } from "./fetch-file.js";
import { field, menu } from "./own-data/fields.js";

const LEAD =
  "Each row is a number that a paper prints, beside ours. It is reproduced if it agrees to the printed digits or, " +
  "if it was simulated, within four Monte Carlo standard errors. Otherwise the row says why not.";

const FILTERS = [
  ["", "All numbers"],
  ["differs", "Those that differ"],
  ["unavailable", "Those that cannot be computed"],
] as const;

/** Which of the papers' numbers the lessons reproduce. */
export async function showLedger(site: Site): Promise<void> {
  const papers: PaperLedger[] = await (await fetchFile("ledger.json")).json();
  const filter = menu([...FILTERS], "");
  const list = h("div");
  const draw = (): void => list.replaceChildren(...papers.flatMap((paper) => paperView(paper, filter.value, site)));
  filter.addEventListener("change", draw);
  draw();
  const main = h(
    "main",
    { class: "prose ledger" },
    h("h1", {}, "The ledger"),
    h("p", {}, LEAD),
    h("p", { class: "lead" }, `In all: ${formatTotals(papers.flatMap(({ rows }) => rows))}.`),
    field("Show", filter),
    list,
  );
  showView("The ledger", h("div", { class: "layout" }, main));
}

function paperView({ paper, file, citation, rows }: PaperLedger, status: string, site: Site): HTMLElement[] {
  const shown = rows.filter((row) => !status || row.status === status);
  if (shown.length === 0) return [];
  const hasLesson = site.notebooks.some((entry) => entry.file === file);
  const head = ["Quantity", "Where", "Printed", "Computed", "Status"].map((name, j) =>
    h("th", { class: (j === 2 || j === 3) && "number" }, name),
  );
  const table = h("table", {}, h("thead", {}, h("tr", {}, ...head)), h("tbody", {}, ...shown.flatMap(rowView)));
  return [
    h(
      "details",
      { open: status !== "" },
      h("summary", {}, `${paper} ${citation.split(/\. /)[0]}`, h("small", {}, formatTotals(rows))),
      h("p", {}, `${citation} `, hasLesson && h("a", { href: notebookHref(file) }, "Open the lesson")),
      h("div", { class: "table-frame", tabindex: 0, role: "region", "aria-label": `Paper ${paper}` }, table),
    ),
  ];
}

/** A run of rows with one reason gives it once, after the last. */
function rowView(row: LedgerRow, index: number, rows: LedgerRow[]): HTMLElement[] {
  const numbers = [row.printed, formatComputed(row)].map((text) => h("td", { class: "number" }, text));
  const cells = [h("td", {}, row.label), h("td", {}, row.where), ...numbers, h("td", {}, row.status)];
  const line = h("tr", { "data-status": row.status }, ...cells);
  if (!row.reason || row.reason === rows[index + 1]?.reason) return [line];
  return [line, h("tr", { class: "reason" }, h("td", { colspan: 5 }, row.reason))];
}
