import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { citations } from "../../src/methods/papers.js";
import type { Notebook } from "../../src/notebook/ipynb.js";
import { cellRows, type PaperLedger } from "../../src/notebook/ledger.js";

/** Gathers the ledger for the page from the lessons' stored outputs, which the tests keep current. */
export function buildLedger(): void {
  const papers = readdirSync("notebooks")
    .filter((file) => file.slice(0, 2) in citations)
    .sort()
    .map((file): PaperLedger => {
      const paper = file.slice(0, 2);
      const { cells } = JSON.parse(readFileSync(`notebooks/${file}`, "utf8")) as Notebook;
      return {
        paper,
        file,
        citation: citations[paper],
        rows: cells.flatMap(cellRows).map((row) => ({ paper, ...row })),
      };
    });
  mkdirSync("dist/web", { recursive: true });
  writeFileSync("dist/web/ledger.json", JSON.stringify(papers));
}
