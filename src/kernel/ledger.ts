import { cellRows, formatComputed, formatTotals, type LedgerRow } from "../notebook/ledger.js";
import type { NotebookRun } from "./run-notebook.js";

/** The rows of every `reproduce` in a run, and a failed row for each cell that failed without giving one. */
export function ledgerRows(paper: string, { notebook, failures }: NotebookRun): LedgerRow[] {
  return notebook.cells.flatMap((cell, index) => {
    const rows = cellRows(cell).map((row): LedgerRow => ({ paper, ...row, computed: row.computed ?? null }));
    const failure = failures.find((each) => each.index === index);
    if (!failure || rows.some((row) => row.status === "failed")) return rows;
    const where = `cell ${index + 1}`;
    const reason = failure.traceback.join(" ").replace(/\s+/g, " ");
    return [...rows, { paper, label: "A cell failed", where, printed: null, computed: null, status: "failed", reason }];
  });
}

/** One paper's rows as an aligned table, with each reason under its row and the totals last. */
export function formatLedger(title: string, rows: LedgerRow[]): string {
  const table = [
    ["Status", "Printed", "Computed", "Where", "What"],
    ...rows.map((row) => [row.status, row.printed ?? "", formatComputed(row), row.where, row.label].map(String)),
  ];
  const widths = table[0].map((_, column) => Math.max(...table.map((cells) => cells[column].length)));
  const lines = table.flatMap((cells, i) => {
    const line = `  ${cells.map((text, column) => text.padEnd(widths[column])).join("  ")}`.trimEnd();
    const reason = rows[i - 1]?.reason;
    // A run of rows with one reason gives it once, after the last.
    return reason && reason !== rows[i]?.reason ? [line, `${" ".repeat(widths[0] + 4)}${reason}`] : [line];
  });
  return [title, ...lines, `  ${formatTotals(rows)}`].join("\n");
}
