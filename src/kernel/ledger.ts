import { REPRODUCTION_MIME } from "../notebook/host.js";
import type { Cell } from "../notebook/ipynb.js";
import type { NotebookRun } from "./run-notebook.js";

const STATUSES = ["reproduced", "differs", "unavailable", "failed"] as const;

/** A number printed in a paper, beside ours. */
export interface LedgerRow {
  paper: string;
  label: string;
  where: string;
  printed: string | null;
  computed: unknown;
  status: (typeof STATUSES)[number];
  reason?: string;
}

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

function cellRows(cell: Cell): Omit<LedgerRow, "paper">[] {
  return (cell.outputs ?? []).flatMap((output) => {
    const bundle = "data" in output ? output.data[REPRODUCTION_MIME] : undefined;
    return (bundle as { rows: Omit<LedgerRow, "paper">[] } | undefined)?.rows ?? [];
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

export function formatTotals(rows: LedgerRow[]): string {
  return STATUSES.map((status) => `${rows.filter((row) => row.status === status).length} ${status}`).join(", ");
}

/** At least one digit more than the paper prints, so that its rounding can be seen. */
function formatComputed({ computed, printed }: LedgerRow): string {
  if (typeof computed !== "number") return String(computed ?? "");
  const digits = String(printed ?? "")
    .replace(/\D/g, "")
    .replace(/^0+/, "").length;
  const [scale, unit] = String(printed).endsWith("%") ? [100, "%"] : [1, ""];
  return `${Number((scale * computed).toPrecision(Math.min(17, Math.max(4, digits + 1))))}${unit}`;
}
