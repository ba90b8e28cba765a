import { TwosampleError } from "../numerics/error.js";
import { currentHost, REPRODUCTION_MIME } from "./host.js";
import { readPrinted } from "./printed.js";
import { gridBundle } from "./table.js";

/** A simulated proportion, as `simulate` reports it. */
export interface SimulatedRate {
  rate: number;
  replicates: number;
}

/** One number that a paper prints, and ours. */
export interface ReproductionRow {
  label: string;
  /** Where the paper prints it, such as "Table 2". */
  where: string;
  /** As printed, such as "0.585", "15.9%" or "<0.001". Its digits set the tolerance. */
  printed: string;
  computed?: number | SimulatedRate;
  /** The number of runs behind a proportion that the paper simulated, or of resamples behind its p-value. */
  paperReplicates?: number;
  /** The Monte Carlo errors of ours and of the paper's, when the number is not a proportion. */
  standardError?: number;
  paperStandardError?: number;
  /** Why the two are known to disagree. */
  differs?: string;
  /** Why it cannot be computed. */
  unavailable?: string;
}

/** A row of the ledger. `changed` arises only after a reader has edited a cell or moved a control. */
export interface LedgerRow {
  label: string;
  where: string;
  printed: string;
  computed: number | null;
  status: "reproduced" | "differs" | "unavailable" | "failed" | "changed";
  reason?: string;
}

/** How many Monte Carlo standard errors, ours and the paper's combined, two numbers may differ by. */
const ALLOWED_ERRORS = 4;

const MARKS = {
  reproduced: "✓ reproduced",
  differs: "≠ differs",
  unavailable: "unavailable",
  failed: "✗ failed",
  changed: "setting changed",
};

/**
 * Shows printed numbers beside ours, and throws if one disagrees without a stated reason.
 *
 * @example reproduce([{ label: "p-value", where: "Section 9", printed: "0.063", computed: 4 / 63 }])
 */
export function reproduce(rows: readonly ReproductionRow[]): void {
  const host = currentHost();
  const judged = rows.map((row) => judge(row, host.isAltered?.() ?? false));
  const ledger = judged.map(({ entry }) => entry);
  const reasons = [...new Set(ledger.flatMap(({ reason }) => reason ?? []))];
  const cells = judged.map(({ entry: { label, where, printed, status, reason }, shown }) => {
    const footnote = reason === undefined ? "" : ` (${reasons.indexOf(reason) + 1})`;
    return [label, where, printed, shown, MARKS[status] + footnote];
  });
  const bundle = gridBundle(["Quantity", "Where", "Printed", "Computed", "Status"], cells, {
    className: "twosample-reproduction",
    maxRows: Infinity,
    statuses: ledger.map(({ status }) => status),
    notes: reasons.map((reason, k) => `(${k + 1}) ${reason}`),
  });
  host.display({ ...bundle, [REPRODUCTION_MIME]: { version: 1, rows: ledger } });

  const failures = judged.filter(({ entry }) => entry.status === "failed");
  if (failures.length === 0) return;
  const list = failures.map(({ entry, shown }) => `${entry.label} is ${shown}, printed as ${entry.printed}`);
  throw new TwosampleError(`Not reproduced: ${list.join("; ")}. Find the cause, or give it as the row's "differs".`);
}

function judge(row: ReproductionRow, isAltered: boolean): { entry: LedgerRow; shown: string } {
  const { label, where, printed: text, unavailable, differs } = row;
  const fields = { label, where, printed: text };
  if (unavailable)
    return { entry: { ...fields, computed: null, status: "unavailable", reason: unavailable }, shown: "" };

  const printed = readPrinted(text);
  const value = typeof row.computed === "object" ? row.computed?.rate : row.computed;
  if (typeof value !== "number" || Number.isNaN(value)) {
    throw new TwosampleError(`The row "${label}" needs a number as computed, or a reason as unavailable.`);
  }
  const { ours, combined } = monteCarloErrors(row, value, printed.value);
  const shown = printed.show(value, ours);
  // The last digits of a double vary between JavaScript engines, and stored outputs must not.
  const entry = { ...fields, computed: Number(value.toPrecision(8)) };
  if (printed.matches(value, ALLOWED_ERRORS * combined)) return { entry: { ...entry, status: "reproduced" }, shown };
  if (differs) return { entry: { ...entry, status: "differs", reason: differs }, shown };
  if (!isAltered) return { entry: { ...entry, status: "failed" }, shown };
  return { entry: { ...entry, status: "changed", reason: "An edit or a control has changed the setting." }, shown };
}

function monteCarloErrors(row: ReproductionRow, value: number, printed: number): { ours: number; combined: number } {
  const { computed, paperReplicates, standardError = 0, paperStandardError = 0 } = row;
  const binomial = (rate: number, runs?: number): number => (runs ? Math.sqrt((rate * (1 - rate)) / runs) : 0);
  if (paperReplicates !== undefined && !(printed >= 0 && printed <= 1)) {
    throw new TwosampleError(`The row "${row.label}" has paperReplicates, so it must be a proportion or end in "%".`);
  }
  const replicates = typeof computed === "object" ? computed.replicates : undefined;
  // Both errors are taken at the pooled rate, so that a count of zero on one side does not pass for certainty.
  const weight = replicates && paperReplicates ? replicates / (replicates + paperReplicates) : 0.5;
  const pooled = weight * value + (1 - weight) * printed;
  return {
    ours: binomial(value, replicates) || standardError,
    combined: Math.hypot(
      binomial(pooled, replicates) || standardError,
      binomial(pooled, paperReplicates) || paperStandardError,
    ),
  };
}
