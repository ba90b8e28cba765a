// The papers' printed numbers beside ours, as notebooks store them. The command line and the page both show them.
import { REPRODUCTION_MIME } from "./host.js";
import type { Cell } from "./ipynb.js";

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

export interface PaperLedger {
  paper: string;
  /** Its lesson. */
  file: string;
  citation: string;
  rows: LedgerRow[];
}

/** The rows of each `reproduce` among a cell's outputs. */
export function cellRows(cell: Cell): Omit<LedgerRow, "paper">[] {
  return (cell.outputs ?? []).flatMap((output) => {
    const bundle = "data" in output ? output.data[REPRODUCTION_MIME] : undefined;
    return (bundle as { rows: Omit<LedgerRow, "paper">[] } | undefined)?.rows ?? [];
  });
}

export function formatTotals(rows: LedgerRow[]): string {
  const count = (status: string): number => rows.filter((row) => row.status === status).length;
  return STATUSES.map((status) => `${count(status)} ${status.replace("differs", "differing")}`).join(", ");
}

/** At least one digit more than the paper prints, so that its rounding can be seen. */
export function formatComputed({ computed, printed }: LedgerRow): string {
  if (typeof computed !== "number") return String(computed ?? "");
  const digits = String(printed ?? "")
    .replace(/\D/g, "")
    .replace(/^0+/, "").length;
  const [scale, unit] = String(printed).endsWith("%") ? [100, "%"] : [1, ""];
  return `${Number((scale * computed).toPrecision(Math.min(17, Math.max(4, digits + 1))))}${unit}`;
}
